#pragma once

#include <QWidget>
#include <vector>

#include "ui/views/view_card.h"

namespace ecophase::ui {

/// Arranges the views that the system has enough variables for: the first across the top, and the
/// others side by side below it.
class ViewArea : public QWidget {
public:
    explicit ViewArea(Document& document);

    void set_scene(const Scene& scene);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();

    std::vector<ViewCard*> cards_;
    std::vector<ViewCard*> shown_;
};

}  // namespace ecophase::ui

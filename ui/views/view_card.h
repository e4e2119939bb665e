#pragma once

#include <QWidget>

#include "ui/views/figure.h"

namespace ecophase::ui {

class ViewForm;
class ViewHeader;

/// A figure under its title and controls.
class ViewCard : public QWidget {
    Q_OBJECT

public:
    /// The prefix tells two cards of one kind apart, in the names of their parts.
    ViewCard(ViewKind kind, Document& document, const QString& prefix = {});

    [[nodiscard]] ViewKind kind() const { return kind_; }
    void set_scene(const Scene& scene);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ViewKind kind_;
    ViewHeader* header_;
    /// May be null.
    ViewForm* form_ = nullptr;
    Figure* figure_;
};

}  // namespace ecophase::ui

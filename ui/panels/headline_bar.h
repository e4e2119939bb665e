#pragma once

#include <QWidget>

#include "ui/jobs/scene.h"
#include "ui/text/page.h"

namespace ecophase::ui {

/// The verdict above the plots. Its height is fixed, so the plots stay put as the words change.
class HeadlineBar : public QWidget {
    Q_OBJECT

public:
    HeadlineBar();

    void set_scene(const Scene& scene);
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] Page compose(const Theme& theme) const;

    QString headline_;
    QString advice_;
    QString caveats_;
    bool advice_fresh_ = false;
    bool alarming_ = false;
};

}  // namespace ecophase::ui

#include "ui/window/presenter.h"

#include <QAction>
#include <QMenuBar>
#include <QScreen>
#include <QToolBar>

#include "ui/style/theme.h"

namespace ecophase::ui {

Presenter::Presenter(QMainWindow& window)
    : QObject(&window),
      window_(window),
      present_(new QAction(tr("&Present"), this)),
      dark_(new QAction(tr("&Dark theme"), this)) {
    present_->setObjectName("present");
    present_->setCheckable(true);
    present_->setShortcuts({Qt::Key_F5, Qt::Key_F11});
    present_->setToolTip(tr("Full screen, with large type (F5)"));
    dark_->setObjectName("dark");
    dark_->setCheckable(true);
    dark_->setChecked(Theme::of(window).dark);
    dark_->setShortcut(QKeySequence("Ctrl+D"));
    connect(present_, &QAction::toggled, this, &Presenter::switch_over);
    connect(dark_, &QAction::toggled, this, &Presenter::restyle);
}

Presenter::~Presenter() {
    if (present_->isChecked()) apply_theme(Theme(dark_->isChecked()));
}

void Presenter::switch_over(bool presenting) {
    if (presenting) before_ = window_.windowState();
    window_.menuBar()->setVisible(!presenting);
    for (QToolBar* bar : window_.findChildren<QToolBar*>()) bar->setVisible(!presenting);
    restyle();
    window_.setWindowState(presenting ? Qt::WindowFullScreen : before_);
}

void Presenter::restyle() const {
    // Type takes the same share of every screen: 18 pixels on one of 1366 by 768.
    const QSize screen = window_.screen()->size();
    const double large = std::max(1.2, std::min(screen.width() / 985.0, screen.height() / 555.0));
    apply_theme(Theme(dark_->isChecked(), present_->isChecked() ? large : 1));
}

}  // namespace ecophase::ui

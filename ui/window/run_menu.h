#pragma once

#include <QMenu>

#include "ui/document/document.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

/// Playing, pinning, and changes in mid-run.
class RunMenu : public QMenu {
    Q_OBJECT

public:
    RunMenu(Document& document, NoticeBar& notices, QWidget& window);

    /// Those that are shown as buttons too.
    [[nodiscard]] const QList<QAction*>& buttons() const { return buttons_; }

private:
    QList<QAction*> buttons_;
};

}  // namespace ecophase::ui

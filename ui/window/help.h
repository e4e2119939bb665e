#pragma once

#include <QIcon>
#include <QMenu>

namespace ecophase::ui {

QIcon program_icon();

/// The pages of the manual, which are built into the program, and the About box.
class HelpMenu : public QMenu {
    Q_OBJECT

public:
    explicit HelpMenu(QWidget& window);

    /// By its name under docs/.
    void show_page(const QString& page);

private:
    void show_about();
};

}  // namespace ecophase::ui

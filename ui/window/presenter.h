#pragma once

#include <QMainWindow>

namespace ecophase::ui {

/// The theme, and full screen with large type.
class Presenter : public QObject {
    Q_OBJECT

public:
    explicit Presenter(QMainWindow& window);
    Presenter(const Presenter&) = delete;
    Presenter& operator=(const Presenter&) = delete;
    ~Presenter() override;

    /// Both are switches.
    [[nodiscard]] QAction* present() const { return present_; }
    [[nodiscard]] QAction* dark() const { return dark_; }

private:
    void switch_over(bool presenting);
    void restyle() const;

    QMainWindow& window_;
    QAction* present_;
    QAction* dark_;
    Qt::WindowStates before_;
};

}  // namespace ecophase::ui

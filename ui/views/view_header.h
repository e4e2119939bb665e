#pragma once

#include <QWidget>

#include "ui/jobs/scene.h"
#include "ui/views/controls.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QMenu;
class QToolButton;

namespace ecophase::ui {

/// The title and the controls of a view. Nothing is ever squeezed: what does not fit moves into
/// the view's menu.
class ViewHeader : public QWidget {
    Q_OBJECT

public:
    /// Its parts are named after `name`.
    ViewHeader(ViewKind kind, Document& document, QString name);

    /// The scene must have results.
    void set_scene(const Scene& scene);

protected:
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Something in the row that can give way.
    struct Part {
        QWidget* widget;
        /// Parts give way from the lowest rank up.
        int rank;
        /// False while it has nothing to do.
        std::function<bool()> wanted;
        bool fits = true;
    };

    QToolButton* add_button(const QString& name, const QString& text, const QString& tip);
    void add_parts();
    void fill_menu();
    void choose(const Choice& choice, const std::string& key);
    void set_flag(const Toggle& toggle, bool on);
    [[nodiscard]] bool offers(const Choice& choice) const;
    [[nodiscard]] bool has_given_way(const QWidget* widget) const;
    void fit();
    void shrink_commands(bool shrunk);

    ViewKind kind_;
    Document& document_;
    QString name_;
    Controls controls_;
    Scene scene_;
    QHBoxLayout* row_;
    QLabel* title_;
    QMenu* menu_;
    QToolButton* menu_button_ = nullptr;
    QToolButton* maximiser_ = nullptr;
    /// Only a view that is there on request has one.
    QToolButton* closer_ = nullptr;
    /// One for each of the controls' own. A toggle with no button has null.
    std::vector<QComboBox*> choosers_;
    std::vector<QToolButton*> command_buttons_;
    std::vector<QToolButton*> toggle_buttons_;
    std::vector<Part> parts_;
    /// What `fit` last found wanted.
    std::vector<bool> fitted_for_;
};

}  // namespace ecophase::ui

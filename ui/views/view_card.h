#pragma once

#include <QWidget>
#include <vector>

#include "ui/views/controls.h"
#include "ui/views/figure.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QToolButton;

namespace ecophase::ui {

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
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// `shown` says when the button is there.
    QToolButton* add_button(const QString& name, const QString& text, const QString& tip,
                            std::function<bool(const Scene&)> shown);
    void add_toggle(const Toggle& toggle);
    void add_chooser(const Choice& choice);
    void add_controls(const Controls& controls);
    void add_maximiser();
    void fit_header();

    ViewKind kind_;
    Document& document_;
    Figure* figure_;
    QHBoxLayout* header_;
    QLabel* title_;
    QToolButton* maximiser_ = nullptr;
    std::shared_ptr<const System> system_;
    /// Each brings one control up to date. Its flag says that the system has changed.
    std::vector<std::function<void(const Scene&, bool)>> updates_;
};

}  // namespace ecophase::ui

#pragma once

#include <QWidget>
#include <vector>

#include "ui/views/figure.h"

class QCheckBox;
class QComboBox;
class QHBoxLayout;
class QLabel;
class QToolButton;

namespace ecophase::ui {

/// A figure under its title and controls.
class ViewCard : public QWidget {
    Q_OBJECT

public:
    ViewCard(ViewKind kind, Document& document);

    [[nodiscard]] ViewKind kind() const { return kind_; }
    void set_scene(const Scene& scene);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QToolButton* add_button(const QString& name, const QString& text, const QString& tip);
    void add_axis_choosers();
    void choose_axis(std::size_t axis, const std::string& variable);
    void show_axes(const Scene& scene);

    ViewKind kind_;
    Document& document_;
    Figure* figure_;
    QHBoxLayout* header_;
    std::vector<QComboBox*> axes_;
    std::shared_ptr<const System> listed_;
    QCheckBox* logarithmic_ = nullptr;
    QToolButton* clear_ = nullptr;
    QToolButton* close_up_ = nullptr;
    QToolButton* fit_ = nullptr;
};

}  // namespace ecophase::ui

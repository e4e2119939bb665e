#include "ui/views/view_card.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

#include "ui/style/marks.h"

namespace ecophase::ui {

ViewCard::ViewCard(ViewKind kind, Document& document)
    : kind_(kind),
      document_(document),
      figure_(make_figure(kind, &document).release()),
      header_(new QHBoxLayout) {
    figure_->setObjectName(qt(std::string(name_of(kind))));
    figure_->setAccessibleName(title_of(kind));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(3, 5, 3, 3);
    column->setSpacing(2);
    column->addLayout(header_);
    column->addWidget(figure_, 1);
    column->setSizeConstraint(QLayout::SetNoConstraint);

    auto* title = new QLabel(title_of(kind));
    QFont bold;
    bold.setWeight(QFont::DemiBold);
    title->setFont(bold);
    header_->setContentsMargins(11, 0, 4, 0);
    header_->setSpacing(4);
    header_->addWidget(title);
    header_->addSpacing(4);
    if (kind == ViewKind::Time) {
        logarithmic_ = new QCheckBox(tr("Logarithmic"));
        logarithmic_->setObjectName("logarithmic");
        header_->addWidget(logarithmic_);
        connect(logarithmic_, &QCheckBox::clicked, this, [this](bool on) {
            document_.change_views([on](Views& views) {
                views.logarithmic = on;
                views.zooms.erase(ViewKind::Time);
            });
        });
    } else {
        add_axis_choosers();
    }
    header_->addStretch();
    if (kind == ViewKind::Plane) {
        clear_ =
            add_button("clear", tr("Clear"), tr("Remove the orbits that were started by a click"));
        connect(clear_, &QToolButton::clicked, &document_, &Document::clear_starts);
    }
    if (!axes_.empty()) {
        close_up_ = add_button("close-up", tr("Close-up"),
                               tr("Fit both phase portraits to the later part of the run"));
        close_up_->setCheckable(true);
        connect(close_up_, &QToolButton::clicked, this, [this](bool on) {
            document_.change_views([on](Views& views) { views.close_up = on; });
        });
    }
    fit_ = add_button("fit", tr("Fit"), tr("Undo the zoom (Home)"));
    header_->addStrut(fit_->sizeHint().height());
    connect(fit_, &QToolButton::clicked, this, [this] {
        document_.change_views([this](Views& views) {
            views.zooms.erase(kind_);
            if (kind_ == ViewKind::Space) views.camera = {};
        });
    });
}

QToolButton* ViewCard::add_button(const QString& name, const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setObjectName(figure_->objectName() + '-' + name);
    button->setText(text);
    button->setAutoRaise(true);
    button->setToolTip(tip);
    header_->addWidget(button);
    button->hide();
    return button;
}

void ViewCard::add_axis_choosers() {
    for (std::size_t k = 0; k < variables_needed(kind_); ++k) {
        auto* chooser = axes_.emplace_back(new QComboBox);
        chooser->setObjectName(QString("%1-axis-%2").arg(figure_->objectName()).arg(k));
        chooser->setAccessibleName(tr("%1, axis %2").arg(title_of(kind_)).arg(k + 1));
        chooser->setToolTip(k == 0                             ? tr("Across")
                            : k + 1 == variables_needed(kind_) ? tr("Up")
                                                               : tr("Into the picture"));
        chooser->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        chooser->setMinimumWidth(40);
        chooser->view()->setMinimumWidth(90);
        header_->addWidget(chooser);
        connect(chooser, &QComboBox::activated, this,
                [this, k] { choose_axis(k, axes_[k]->currentData().toString().toStdString()); });
    }
}

/// Choosing a variable that another axis has swaps the two.
void ViewCard::choose_axis(std::size_t axis, const std::string& variable) {
    document_.change_views([&](Views& views) {
        std::vector<std::string>& wanted = kind_ == ViewKind::Plane ? views.plane : views.space;
        std::vector<std::string> names;
        for (const std::size_t i : axis_variables(*listed_, wanted, axes_.size()))
            names.push_back(listed_->names()[i]);
        std::ranges::replace(names, variable, std::string(names.at(axis)));
        names[axis] = variable;
        wanted = names;
        views.zooms.erase(kind_);
    });
}

void ViewCard::show_axes(const Scene& scene) {
    const System& system = *scene.results->system;
    const bool other_system = std::exchange(listed_, scene.results->system).get() != &system;
    const Indices chosen = axis_variables(
        system, kind_ == ViewKind::Plane ? scene.views.plane : scene.views.space, axes_.size());
    for (std::size_t k = 0; k < chosen.size(); ++k) {
        if (other_system) {
            axes_[k]->clear();
            for (std::size_t i = 0; i < system.size(); ++i)
                axes_[k]->addItem(qt(system.variable(i).symbol), qt(system.names()[i]));
        }
        if (other_system) {
            int widest = 0;
            for (int item = 0; item < axes_[k]->count(); ++item)
                widest =
                    std::max(widest, fontMetrics().horizontalAdvance(axes_[k]->itemText(item)));
            axes_[k]->setMaximumWidth(std::min(widest, 80) + 36);
        }
        axes_[k]->setCurrentIndex(static_cast<int>(chosen[k]));
    }
}

void ViewCard::set_scene(const Scene& scene) {
    figure_->set_scene(scene);
    if (!scene.results) return;
    show_axes(scene);
    if (logarithmic_ != nullptr) logarithmic_->setChecked(scene.views.logarithmic);
    if (clear_ != nullptr) clear_->setVisible(!scene.results->extra_orbits.empty());
    fit_->setVisible(kind_ == ViewKind::Space ? scene.views.camera != Camera()
                                              : scene.views.zooms.contains(kind_));
    if (close_up_ == nullptr) return;
    close_up_->setChecked(scene.views.close_up);
    close_up_->setVisible(fit_->isHidden());
}

void ViewCard::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    painter.fillRect(rect(), theme.desk);
    draw_plate(painter, rect(), 7, theme.paper, theme.rule);
}

}  // namespace ecophase::ui

#include "ui/views/view_card.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

#include <QMouseEvent>
#include "ui/panels/glyph_button.h"
#include "ui/style/marks.h"
#include "ui/views/view_table.h"

namespace ecophase::ui {
namespace {

void fit_chooser(QComboBox& chooser, const Theme& theme) {
    const QFontMetrics type(theme.font());
    int widest = 0;
    for (int k = 0; k < chooser.count(); ++k)
        widest = std::max(widest, type.horizontalAdvance(chooser.itemText(k)));
    chooser.setMaximumWidth(std::min(widest, 4 * type.height()) + 30);
    chooser.view()->setMinimumWidth(widest + 40);
}

void fill_chooser(QComboBox& chooser, const std::vector<Choice::Option>& options) {
    chooser.clear();
    for (const Choice::Option& option : options) {
        chooser.addItem(option.text, qt(option.key));
        if (!option.tip.isEmpty())
            chooser.setItemData(chooser.count() - 1, plain_tip(option.tip), Qt::ToolTipRole);
    }
    fit_chooser(chooser, Theme::of(chooser));
}

}  // namespace

ViewCard::ViewCard(ViewKind kind, Document& document, const QString& prefix)
    : kind_(kind),
      document_(document),
      figure_(row_of(kind).make_figure(&document).release()),
      header_(new QHBoxLayout),
      title_(new QLabel(title_of(kind))) {
    figure_->setObjectName(prefix + qt(std::string(name_of(kind))));
    figure_->setAccessibleName(title_of(kind));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(3, 5, 3, 3);
    column->setSpacing(2);
    column->addLayout(header_);
    column->addWidget(figure_, 1);
    column->setSizeConstraint(QLayout::SetNoConstraint);

    QFont bold;
    bold.setWeight(QFont::DemiBold);
    title_->setFont(bold);
    title_->setContentsMargins(0, 0, 4, 0);
    header_->setContentsMargins(11, 0, 2, 0);
    header_->setSpacing(2);
    header_->addWidget(title_);
    add_controls(row_of(kind).controls());
    add_maximiser();
}

void ViewCard::add_maximiser() {
    maximiser_ = new GlyphButton(figure_->objectName() + "-maximise",
                                 {Glyph::Maximise, tr("Maximise: %1").arg(title_of(kind_))},
                                 {{Glyph::Restore, tr("Show the other views again")}});
    header_->addWidget(maximiser_);
    updates_.emplace_back([this](const Scene& scene, bool) {
        maximiser_->setChecked(scene.views.maximised == kind_);
    });
    connect(maximiser_, &QToolButton::clicked, this, [this](bool on) {
        document_.change_views(
            [&](Views& views) { views.maximised = on ? std::optional(kind_) : std::nullopt; });
    });
}

void ViewCard::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->position().y() < figure_->y()) maximiser_->click();
}

void ViewCard::add_controls(const Controls& controls) {
    for (const Choice& choice : controls.choices) add_chooser(choice);
    header_->addStretch();
    for (const Command& command : controls.commands) {
        connect(add_button(command.name, command.text, command.tip, command.shown),
                &QToolButton::clicked, this, [this, act = command.act] { act(document_); });
    }
    for (const Toggle& toggle : controls.toggles) add_toggle(toggle);

    const bool camera = controls.camera;
    QToolButton* fit = add_button(
        "fit", tr("Fit"), tr("Undo the zoom (Home)"), [this, camera](const Scene& scene) {
            return camera ? scene.views.camera != Camera() : scene.views.zooms.contains(kind_);
        });
    header_->addStrut(fit->sizeHint().height());
    connect(fit, &QToolButton::clicked, this, [this, camera] {
        document_.change_views([&](Views& views) {
            views.zooms.erase(kind_);
            if (camera) views.camera = {};
        });
    });
}

QToolButton* ViewCard::add_button(const QString& name, const QString& text, const QString& tip,
                                  std::function<bool(const Scene&)> shown) {
    auto* button = new QToolButton;
    button->setObjectName(figure_->objectName() + '-' + name);
    button->setText(text);
    button->setToolTip(tip);
    button->setAutoRaise(true);
    header_->addWidget(button);
    button->hide();
    updates_.emplace_back([this, button, shown = std::move(shown)](const Scene& scene, bool) {
        if (button->isHidden() != shown(scene)) return;
        button->setVisible(shown(scene));
        fit_header();
    });
    return button;
}

void ViewCard::add_toggle(const Toggle& toggle) {
    const auto flag = toggle.flag;
    QToolButton* button =
        add_button(toggle.name, toggle.text, toggle.tip, [](const Scene&) { return true; });
    button->setCheckable(true);
    updates_.emplace_back([=](const Scene& scene, bool) { button->setChecked(scene.views.*flag); });
    connect(button, &QToolButton::clicked, this, [this, flag](bool on) {
        document_.change_views([&](Views& views) {
            views.*flag = on;
            views.zooms.erase(kind_);
        });
    });
}

void ViewCard::add_chooser(const Choice& choice) {
    auto* chooser = new QComboBox;
    chooser->setObjectName(figure_->objectName() + '-' + choice.name);
    chooser->setAccessibleName(title_of(kind_) + ": " + choice.purpose);
    chooser->setToolTip(choice.purpose);
    chooser->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    chooser->setMaxVisibleItems(24);
    chooser->setMinimumWidth(40);
    header_->addWidget(chooser);
    updates_.emplace_back([=, this](const Scene& scene, bool other_system) {
        if (other_system) {
            fill_chooser(*chooser, choice.options(*system_));
            const std::optional<Analysis> analysis = traits_of(kind_).analysis;
            chooser->setVisible(chooser->count() > 0 &&
                                (!analysis || applies(*system_, *analysis)));
        }
        chooser->setCurrentIndex(
            std::max(0, chooser->findData(qt(choice.current(*system_, scene.views)))));
    });
    connect(chooser, &QComboBox::activated, this, [=, this] {
        document_.change_views([&](Views& views) {
            choice.choose(*system_, views, chooser->currentData().toString().toStdString());
            views.zooms.erase(kind_);
        });
    });
}

void ViewCard::set_scene(const Scene& scene) {
    figure_->set_scene(scene, scene.results ? why_blank(kind_, scene) : QString());
    if (!scene.results) return;
    const bool other_system =
        std::exchange(system_, scene.results->system) != scene.results->system;
    for (const auto& bring_up_to_date : updates_) bring_up_to_date(scene, other_system);
    if (other_system) fit_header();
}

/// In a narrow card the controls matter more than the title.
void ViewCard::fit_header() {
    header_->invalidate();
    const int needed = header_->sizeHint().width() +
                       (title_->isHidden() ? title_->sizeHint().width() + header_->spacing() : 0);
    title_->setVisible(needed + 4 <= width());
}

void ViewCard::changeEvent(QEvent* event) {
    if (event->type() != QEvent::FontChange) return;
    for (QComboBox* chooser : findChildren<QComboBox*>()) fit_chooser(*chooser, Theme::of(*this));
}

void ViewCard::resizeEvent(QResizeEvent* /*event*/) { fit_header(); }

void ViewCard::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    draw_plate(painter, rect(), 7, theme.paper, theme.rule);
}

}  // namespace ecophase::ui

#include "ui/window/workspace.h"

#include <QSettings>
#include <QStackedWidget>
#include <QVBoxLayout>

#include "ui/editor/editor_panel.h"
#include "ui/panels/headline_bar.h"
#include "ui/panels/lesson_panel.h"
#include "ui/panels/side_panel.h"
#include "ui/panels/sliders_panel.h"
#include "ui/views/view_area.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {
namespace {

QWidget* on_the_desk(QLayout* layout) {
    auto* widget = new QWidget;
    widget->setBackgroundRole(QPalette::AlternateBase);
    widget->setAutoFillBackground(true);
    widget->setLayout(layout);
    layout->setSpacing(0);
    return widget;
}

}  // namespace

Workspace::Workspace(Document& document, Pipeline& pipeline, LessonPlayer& lessons)
    : lessons_(lessons),
      side_(new SidePanel(document, pipeline)),
      lesson_(new LessonPanel(lessons)),
      editor_(new EditorPanel(document, pipeline)),
      right_(new QStackedWidget) {
    setChildrenCollapsible(false);
    QWidget* centre = make_centre(document, pipeline);
    addWidget(make_left(document, pipeline));
    addWidget(centre);
    right_->addWidget(side_);
    right_->addWidget(lesson_);
    right_->addWidget(editor_);
    addWidget(right_);
    connect(editor_, &EditorPanel::active_changed, this, &Workspace::arrange);
    connect(findChild<SidePanel*>(), &SidePanel::infections_wanted, editor_,
            &EditorPanel::begin_with_infections);
    setStretchFactor(1, 1);
    connect(&lessons, &LessonPlayer::changed, this, &Workspace::arrange);
    connect(this, &QSplitter::splitterMoved, this, [this] {
        if (!presenting_ && !editor_->active()) widths_ = {sizes()[0], sizes()[2]};
    });
}

QWidget* Workspace::make_left(Document& document, Pipeline& pipeline) {
    sliders_ = new SlidersPanel(document);
    connect(&pipeline, &Pipeline::updated, sliders_,
            [this, &pipeline] { sliders_->set_scene(pipeline.scene()); });
    auto* left = new QWidget;
    auto* column = new QVBoxLayout(left);
    column->setContentsMargins(0, 0, 0, 5);
    column->setSpacing(0);
    column->addWidget(sliders_, 1);
    auto* inset = new QVBoxLayout;
    inset->setContentsMargins(6, 4, 6, 0);
    for (const ViewKind kind : all_views) {
        if (traits_of(kind).place != ViewTraits::Place::Inset) continue;
        ViewCard* card = insets_.emplace_back(new ViewCard(kind, document, "small-"));
        card->hide();
        inset->addWidget(card);
        connect(&pipeline, &Pipeline::updated, card, [card, kind, &pipeline] {
            const Scene& scene = pipeline.scene();
            if (!scene.results) return;
            card->setVisible(
                !scene.views.maximised &&
                std::ranges::count(visible_views(*scene.results->system, scene.views), kind) > 0);
            card->set_scene(scene);
        });
    }
    column->addLayout(inset);
    return left;
}

QWidget* Workspace::make_centre(Document& document, Pipeline& pipeline) {
    auto* headline = new HeadlineBar;
    auto* views = new ViewArea(document);
    connect(&pipeline, &Pipeline::updated, views, [&pipeline, headline, views] {
        headline->set_scene(pipeline.scene());
        views->set_scene(pipeline.scene());
    });
    auto* column = new QVBoxLayout;
    column->setContentsMargins(4, 2, 4, 5);
    column->addWidget(headline);
    column->addWidget(views, 1);
    QWidget* centre = on_the_desk(column);
    notices_ = new NoticeBar(*centre);
    return centre;
}

void Workspace::set_presenting(bool presenting) {
    presenting_ = presenting;
    setFocus();
    arrange();
}

void Workspace::arrange() {
    const bool teaching = lessons_.lesson() != nullptr;
    if (teaching && right_->currentWidget() != lesson_) setFocus();
    sliders_->set_brief(presenting_ || teaching);
    right_->setCurrentWidget(teaching            ? lesson_
                             : editor_->active() ? static_cast<QWidget*>(editor_)
                                                 : side_);
    right_->setVisible(teaching || editor_->active() || !presenting_);
    set_widths();
}

void Workspace::set_widths() {
    const Theme theme = Theme::of(*this);
    const int left = presenting_ ? theme.whole_px(232) : widths_[0];
    int right = presenting_ ? theme.whole_px(265) : widths_[1];
    if (editor_->active()) right = std::max(right, width() * 34 / 100);
    if (right_->isHidden()) right = 0;
    setSizes({left, width() - left - right - 2 * handleWidth(), right});
    for (ViewCard* card : insets_)
        card->setFixedHeight(
            std::min(theme.whole_px(presenting_ ? 215 : 200), height() * 45 / 100));
}

void Workspace::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    set_widths();
}

void Workspace::save_layout(QSettings& settings) const {
    settings.setValue("left", widths_[0]);
    settings.setValue("right", widths_[1]);
    settings.setValue("tab", side_->currentIndex());
}

void Workspace::restore_layout(const QSettings& settings) {
    widths_ = {settings.value("left", widths_[0]).toInt(),
               settings.value("right", widths_[1]).toInt()};
    side_->setCurrentIndex(settings.value("tab").toInt());
    set_widths();
}

}  // namespace ecophase::ui

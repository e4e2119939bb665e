#include "ui/window/view_menu.h"

#include <QActionGroup>

#include "ui/views/figure.h"

namespace ecophase::ui {

ViewMenu::ViewMenu(Document& document, const Pipeline& pipeline, QWidget& window)
    : QMenu(tr("&View"), &window), document_(document) {
    for (const ViewKind kind : all_views) add_toggle(kind, pipeline);
    addSeparator();
    add_map_sizes();
}

void ViewMenu::add_toggle(ViewKind kind, const Pipeline& pipeline) {
    QAction* action =
        addAction(title_of(kind), QKeySequence(QString("Ctrl+%1").arg(toggles_.size() + 1)));
    toggles_ << action;
    action->setObjectName("show-" + qt(std::string(name_of(kind))));
    action->setCheckable(true);
    const auto refresh = [action, kind, &pipeline] {
        const Scene& scene = pipeline.scene();
        if (!scene.results) return;
        action->setEnabled(scene.results->system->size() >= variables_needed(kind));
        action->setChecked(
            std::ranges::count(visible_views(*scene.results->system, scene.views), kind) > 0);
    };
    connect(&pipeline, &Pipeline::updated, action, refresh);
    connect(action, &QAction::triggered, this, [this, kind, refresh](bool on) {
        document_.change_views([&](Views& views) {
            views.shown.insert(kind);
            if (!on) views.shown.erase(kind);
        });
        refresh();
    });
}

void ViewMenu::add_map_sizes() {
    QMenu* menu = addMenu(tr("Cells of the &map"));
    auto* group = new QActionGroup(menu);
    for (const std::size_t cells : {64U, 128U, 256U, 512U}) {
        QAction* action = menu->addAction(QString("%1 × %1").arg(cells), this, [this, cells] {
            document_.change_views([cells](Views& views) { views.map_cells = cells; });
        });
        action->setCheckable(true);
        group->addAction(action);
        connect(menu, &QMenu::aboutToShow, action, [this, action, cells] {
            action->setChecked(document_.session().views.map_cells == cells);
        });
    }
}

}  // namespace ecophase::ui

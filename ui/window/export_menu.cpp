#include "ui/window/export_menu.h"

#include <QFileDialog>

#include "ui/export/data_export.h"
#include "ui/export/figure_export.h"
#include "ui/views/figure.h"

namespace ecophase::ui {

ExportMenu::ExportMenu(Pipeline& pipeline, NoticeBar& notices, QWidget& window)
    : QMenu(tr("&Export"), &window), pipeline_(pipeline), notices_(notices) {
    using Path = std::filesystem::path;
    for (const ViewKind view : all_views) {
        QAction* action = add_export(qt(std::string(name_of(view))), tr("%1…").arg(title_of(view)),
                                     {"png", "svg", "pdf", "csv"}, [this, view](const Path& path) {
                                         export_view(pipeline_.scene(), {view}, path);
                                     });
        connect(this, &QMenu::aboutToShow, action, [this, action, view] {
            const Scene& scene = pipeline_.scene();
            action->setEnabled(
                scene.results &&
                std::ranges::count(visible_views(*scene.results->system, scene.views), view) > 0);
        });
    }
    add_export("window", tr("The whole window…"), {"png"},
               [&window](const Path& path) { write_png(window.grab().toImage(), path); });
    addSeparator();
    add_export("orbit", tr("The orbit as CSV…"), {"csv"},
               [this](const Path& path) { export_orbit(pipeline_.scene(), path); });
    add_export("equilibria", tr("The equilibria as CSV or LaTeX…"), {"csv", "tex"},
               [this](const Path& path) { export_equilibria(pipeline_.scene(), path); });
}

QAction* ExportMenu::add_export(const QString& name, const QString& text,
                                const QStringList& endings, const Writer& writer) {
    QAction* action = addAction(text, this, [=, this] { ask_and_write(name, endings, writer); });
    action->setObjectName("export-" + name);
    return action;
}

void ExportMenu::ask_and_write(const QString& name, const QStringList& endings,
                               const Writer& writer) {
    if (!pipeline_.scene().results) return;
    QStringList filters;
    for (const QString& ending : endings)
        filters << QString("%1 (*.%2)").arg(ending == "tex" ? "LaTeX" : ending.toUpper(), ending);
    auto* dialog = new QFileDialog(parentWidget(), tr("Export"), folder_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setNameFilters(filters);
    dialog->setDefaultSuffix(endings[0]);
    dialog->selectFile(
        QString("%1-%2.%3").arg(qt(pipeline_.scene().results->model().name), name, endings[0]));
    connect(dialog, &QFileDialog::filterSelected, dialog, [=](const QString& filter) {
        dialog->setDefaultSuffix(endings.value(filters.indexOf(filter)));
    });
    connect(dialog, &QFileDialog::fileSelected, this, [this, writer](const QString& file) {
        folder_ = QFileInfo(file).absolutePath();
        pipeline_.finish();
        if (pipeline_.scene().study() != nullptr &&
            notices_.attempt([&] { writer(QFileInfo(file).filesystemFilePath()); })) {
            notices_.inform(tr("Saved %1").arg(QDir::toNativeSeparators(file)));
        }
    });
    dialog->open();
}

}  // namespace ecophase::ui

#include "ui/window/export_menu.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>
#include <QSettings>

#include "ui/export/data_export.h"
#include "ui/export/figure_dialog.h"
#include "ui/style/theme.h"
#include "ui/views/view_table.h"

namespace ecophase::ui {

ExportMenu::ExportMenu(Pipeline& pipeline, NoticeBar& notices, QWidget& window)
    : QMenu(tr("&Export"), &window), pipeline_(pipeline), notices_(notices) {
    using Path = std::filesystem::path;
    for (const ViewKind view : all_views) {
        QAction* action =
            addAction(tr("%1…").arg(title_of(view)), this, [this, view] { ask_for_figure(view); });
        action->setObjectName("export-" + qt(std::string(name_of(view))));
        connect(this, &QMenu::aboutToShow, action, [this, action, view] {
            const Scene& scene = pipeline_.scene();
            const std::optional<Analysis> analysis = traits_of(view).analysis;
            action->setEnabled(
                scene.results && (!analysis || applies(*scene.results->system, *analysis)) &&
                std::ranges::count(visible_views(*scene.results->system, scene.views), view) > 0);
        });
    }
    add_export("window", tr("The whole window…"), {{"PNG", {"png"}}},
               [&window](const Path& path) { write_png(window.grab().toImage(), path); });
    addSeparator();
    add_export("orbit", tr("The orbit as CSV…"), {{"CSV", {"csv"}}}, [this](const Path& path) {
        export_orbit(pipeline_.scene(), path, options_.dialect);
    });
    add_export(
        "equilibria", tr("The equilibria as CSV or LaTeX…"), {{"CSV", {"csv"}}, {"LaTeX", {"tex"}}},
        [this](const Path& path) { export_equilibria(pipeline_.scene(), path, options_.dialect); });
    QAction* semicolons = addAction(tr("CSV with &semicolons and decimal commas"));
    semicolons->setObjectName("semicolons");
    semicolons->setCheckable(true);
    connect(semicolons, &QAction::toggled, this,
            [this](bool on) { options_.dialect = on ? CsvDialect::Semicolon : CsvDialect::Comma; });
    connect(semicolons, &QAction::triggered, this,
            [](bool on) { QSettings().setValue("semicolons", on); });
    semicolons->setChecked(QSettings().value("semicolons").toBool());
}

void ExportMenu::add_export(const QString& name, const QString& text,
                            const std::vector<FileKind>& kinds, const Writer& writer) {
    addAction(text, this, [=, this] {
        ask_and_write(name, kinds, writer);
    })->setObjectName("export-" + name);
}

void ExportMenu::ask_for_figure(ViewKind view) {
    if (!pipeline_.scene().results) return;
    options_.view = view;
    auto* dialog = new FigureDialog(pipeline_, options_, parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] { options_ = dialog->options(); });
    connect(dialog, &FigureDialog::copy_wanted, this, [this, view] { copy_figure(view); });
    connect(dialog, &FigureDialog::save_wanted, this, [this, view] {
        ask_and_write(qt(std::string(name_of(view))),
                      {{"PNG", {"png"}},
                       {"SVG", {"svg"}},
                       {"PDF", {"pdf"}},
                       {tr("Its data as CSV"), {"csv"}}},
                      [this](const std::filesystem::path& path) {
                          export_view(pipeline_.scene(), options_, path);
                      });
    });
    dialog->open();
}

void ExportMenu::copy_figure(ViewKind view) {
    options_.view = view;
    pipeline_.finish();
    if (pipeline_.scene().results && notices_.attempt([this] {
            QGuiApplication::clipboard()->setImage(render_figure(pipeline_.scene(), options_));
        })) {
        notices_.inform(tr("%1: copied as a picture.").arg(title_of(view)));
    }
}

void ExportMenu::ask_and_write(const QString& name, const std::vector<FileKind>& kinds,
                               const Writer& writer) {
    if (!pipeline_.scene().results) return;
    ask_file_to_save(*parentWidget(), tr("Export"),
                     qt(pipeline_.scene().results->model().name) + '-' + name, kinds,
                     [this, writer](const QString& file) {
                         pipeline_.finish();
                         if (pipeline_.scene().study() != nullptr &&
                             notices_.attempt([&] { writer(to_path(file)); })) {
                             notices_.inform(tr("Saved %1").arg(QDir::toNativeSeparators(file)));
                         }
                     });
}

}  // namespace ecophase::ui

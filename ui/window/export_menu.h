#pragma once

#include <QMenu>

#include "ui/export/figure_export.h"
#include "ui/export/sweep_dialog.h"
#include "ui/jobs/lesson_player.h"
#include "ui/jobs/pipeline.h"
#include "ui/window/file_dialogs.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

/// Asks how and where to write a figure, a table, a film or a web page, and says how it went.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Pipeline& pipeline, const LessonPlayer& lessons, NoticeBar& notices,
               QWidget& window);

    /// To the clipboard, with the options that were used last.
    void copy_figure(ViewKind view);
    void ask_for_figure(ViewKind view);

private:
    using Writer = std::function<void(const std::filesystem::path&)>;

    QAction* add_export(const QString& name, const QString& text,
                        const std::vector<FileKind>& kinds, const Writer& writer);
    void copy();
    void add_lesson_pages(const LessonPlayer& lessons);
    void ask_for_sweep(SweepDialog::Kind kind);
    /// For what takes long: it shows its progress, and can be cancelled.
    void ask_and_work(const QString& name, const FileKind& kind,
                      const std::function<void(const std::filesystem::path&, const Watch&)>& work);
    /// What was typed for one figure says nothing of another model's, or of other panels.
    void start_figure(ViewKind view);
    void ask_and_write(const QString& name, const std::vector<FileKind>& kinds,
                       const Writer& writer);

    Pipeline& pipeline_;
    NoticeBar& notices_;
    std::shared_ptr<const Model> options_for_;
    FigureOptions options_{.size = {1890, 1181}, .resolution = 300};
};

}  // namespace ecophase::ui

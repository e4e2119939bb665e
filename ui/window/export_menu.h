#pragma once

#include <QMenu>

#include "ui/export/figure_export.h"
#include "ui/jobs/pipeline.h"
#include "ui/window/file_dialogs.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

/// Asks how and where to write a figure or a table, and says how it went.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Pipeline& pipeline, NoticeBar& notices, QWidget& window);

    /// To the clipboard, with the options that were used last.
    void copy_figure(ViewKind view);
    void ask_for_figure(ViewKind view);

private:
    using Writer = std::function<void(const std::filesystem::path&)>;

    void add_export(const QString& name, const QString& text, const std::vector<FileKind>& kinds,
                    const Writer& writer);
    void ask_and_write(const QString& name, const std::vector<FileKind>& kinds,
                       const Writer& writer);

    Pipeline& pipeline_;
    NoticeBar& notices_;
    FigureOptions options_{.size = {1890, 1181}, .resolution = 300};
};

}  // namespace ecophase::ui

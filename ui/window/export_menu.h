#pragma once

#include <QMenu>
#include <filesystem>

#include "ui/jobs/pipeline.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

/// Asks where to write a figure or a table, and says how it went.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Pipeline& pipeline, NoticeBar& notices, QWidget& window);

private:
    using Writer = std::function<void(const std::filesystem::path&)>;

    /// `endings` are those on offer, the usual one first.
    QAction* add_export(const QString& name, const QString& text, const QStringList& endings,
                        const Writer& writer);
    void ask_and_write(const QString& name, const QStringList& endings, const Writer& writer);

    Pipeline& pipeline_;
    NoticeBar& notices_;
    QString folder_;
};

}  // namespace ecophase::ui

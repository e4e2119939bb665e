#pragma once

#include <QMenu>

#include "core/io/formats/table_file.h"
#include "ui/jobs/pipeline.h"

namespace ecophase::ui {

class NoticeBar;

/// The way from data to a decision: it takes in tables, runs a fit, and opens the views that are
/// there only on request.
class AnalyseMenu : public QMenu {
    Q_OBJECT

public:
    AnalyseMenu(Document& document, Pipeline& pipeline, NoticeBar& notices, QWidget& window);

    /// A table whose columns speak for themselves is shown at once. Any other gets a preview first,
    /// and one that cannot be read changes nothing.
    void open_table(const QString& path);
    void paste_table(const QString& text);
    void match_columns();

private:
    void add_view(ViewKind view, const QString& text, const char* keys);
    void take_table(std::string text, const std::string& name);
    void preview(std::string text, ReadTable table, Observations matched);
    void follow_fit();

    Document& document_;
    Pipeline& pipeline_;
    NoticeBar& notices_;
};

}  // namespace ecophase::ui

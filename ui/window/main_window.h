#pragma once

#include <QMainWindow>

#include "ui/jobs/pipeline.h"

namespace ecophase::ui {

class ModelBar;
class NoticeBar;
class ViewMenu;

/// Wires the document, the pipeline, the views and the panels together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session session);
    MainWindow(const MainWindow&) = delete;
    MainWindow& operator=(const MainWindow&) = delete;
    ~MainWindow() override;

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] Pipeline& pipeline() { return pipeline_; }
    /// A file that cannot be read leaves everything as it is, and the cause is shown.
    void open_file(const QString& path);

private:
    QWidget* make_centre();
    void make_menus(ModelBar& bar);
    void ask_for_file();
    void show_about();

    Document document_;
    Pipeline pipeline_;
    ViewMenu* view_menu_;
    NoticeBar* notices_ = nullptr;
};

}  // namespace ecophase::ui

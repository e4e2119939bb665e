#pragma once

#include <QSplitter>

#include "ui/jobs/lesson_player.h"
#include "ui/jobs/pipeline.h"

class QSettings;
class QStackedWidget;

namespace ecophase::ui {

class EditorPanel;
class NoticeBar;
class SidePanel;
class SlidersPanel;
class ViewCard;

/// The three columns: the sliders over the food web, the verdict over the plots, and the side
/// panel, the lesson or the editor.
class Workspace : public QSplitter {
    Q_OBJECT

public:
    Workspace(Document& document, Pipeline& pipeline, LessonPlayer& lessons);

    [[nodiscard]] NoticeBar& notices() const { return *notices_; }
    [[nodiscard]] EditorPanel& editor() const { return *editor_; }
    /// Keeps only the sliders that matter, and drops the side panel.
    void set_presenting(bool presenting);
    void save_layout(QSettings& settings) const;
    void restore_layout(const QSettings& settings);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* make_left(Document& document, Pipeline& pipeline);
    QWidget* make_centre(Document& document, Pipeline& pipeline);
    void arrange();
    void set_widths();

    LessonPlayer& lessons_;
    SlidersPanel* sliders_ = nullptr;
    std::vector<ViewCard*> insets_;
    NoticeBar* notices_ = nullptr;
    SidePanel* side_;
    QWidget* lesson_;
    EditorPanel* editor_;
    QStackedWidget* right_;
    bool presenting_ = false;
    /// Of the left and the right column, outside a presentation.
    std::array<int, 2> widths_{300, 340};
};

}  // namespace ecophase::ui

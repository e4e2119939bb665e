#pragma once

#include <QMenu>

#include "ui/document/recovery.h"
#include "ui/jobs/lesson_player.h"
#include "ui/window/notice_bar.h"

namespace ecophase::ui {

/// Opens and saves, and sees that no work is dropped unasked.
class Files : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    Files(Document& document, LessonPlayer& lessons, NoticeBar& notices, QWidget& window);

    /// Open, Recent and the three ways to save.
    void add_actions(QMenu& menu);
    /// A model, a session, a lesson or a table. One that cannot be read changes nothing, and the
    /// cause is shown.
    void open(const QString& path);
    /// For what the command line has opened.
    void adopt(const QString& path);
    /// Runs `then` at once if undoing it would be enough, and otherwise asks first.
    void before_replacing(const Then& then);
    /// Asks whether to save. Runs `then` unless that is cancelled or fails.
    void ask_to_save(const Then& then);
    void save_model();
    /// Starts keeping a copy of unsaved work, and offers back what a crash has left.
    void guard_against_crashes(const QString& folder);

signals:
    void table_wanted(const QString& path);

private:
    void save(const Then& then);
    void save_as(const Then& then);
    bool write(const QString& path);
    void show_notes();
    void list_recent(QMenu& menu);
    void offer_back(QStringList copies);

    Document& document_;
    LessonPlayer& lessons_;
    NoticeBar& notices_;
    QWidget& window_;
    std::unique_ptr<Recovery> recovery_;
};

}  // namespace ecophase::ui

#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/document/document.h"

namespace ecophase::ui {

/// The clock behind the document's motion: it moves the time cursor once through the run, and a
/// slider to and fro.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(Document& document);

    /// What the clock does on each tick.
    void advance(double seconds);

private:
    void follow_motion();
    void move_cursor(double seconds);
    void move_slider(double seconds);

    Document& document_;
    Motion motion_;
    QTimer timer_;
    QElapsedTimer clock_;
    /// From 0 to 1 on the way up the slider, and from 1 to 2 on the way back.
    double phase_ = 0;
};

}  // namespace ecophase::ui

#pragma once

#include <QWidget>

#include "ui/jobs/lesson_player.h"

namespace ecophase::ui {

/// The present step of a lesson. While it is shown, the arrow keys and a clicker's page keys step.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    explicit LessonPanel(LessonPlayer& player);
};

}  // namespace ecophase::ui

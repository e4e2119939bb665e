#pragma once

#include <QWidget>

#include "ui/document/document.h"

namespace ecophase::ui {

/// Plays and scrubs the time cursor.
class PlayBar : public QWidget {
    Q_OBJECT

public:
    explicit PlayBar(Document& document);
};

}  // namespace ecophase::ui

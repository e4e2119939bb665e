#pragma once

#include <QMenu>

#include "ui/jobs/pipeline.h"

namespace ecophase::ui {

/// Which views are shown, and how fine the map is.
class ViewMenu : public QMenu {
    Q_OBJECT

public:
    ViewMenu(Document& document, const Pipeline& pipeline, QWidget& window);

    /// One for each view, to be shown as buttons too.
    [[nodiscard]] const QList<QAction*>& toggles() const { return toggles_; }

    /// The one with the keyboard focus, or else the first.
    [[nodiscard]] ViewKind focused_view() const;

private:
    void add_toggle(ViewKind kind, const Pipeline& pipeline);
    void add_map_sizes();

    Document& document_;
    const Pipeline& pipeline_;
    QList<QAction*> toggles_;
};

}  // namespace ecophase::ui

#pragma once

#include <QTabWidget>

#include "ui/jobs/pipeline.h"

namespace ecophase::ui {

/// The tabs on the right. Only the one in front costs any work.
class SidePanel : public QTabWidget {
    Q_OBJECT

public:
    SidePanel(Document& document, Pipeline& pipeline);

signals:
    /// See EquationsSheet.
    void infections_wanted();
    /// See FitPanel.
    void columns_wanted();

private:
    /// The one that was last seen. Another brings its tab to the front.
    const DataTable* table_ = nullptr;
};

}  // namespace ecophase::ui

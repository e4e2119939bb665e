#pragma once

#include <QDialog>

#include "ui/export/figure_export.h"
#include "ui/jobs/pipeline.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QSpinBox;

namespace ecophase::ui {

/// The size and look of an exported figure, beside a preview.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    FigureDialog(const Pipeline& pipeline, const FigureOptions& options, QWidget* parent);

    [[nodiscard]] FigureOptions options() const;

signals:
    void save_wanted();
    void copy_wanted();

private:
    QLayout* make_form();
    void refresh();

    const Pipeline& pipeline_;
    FigureOptions first_;
    QComboBox* preset_;
    QSpinBox* width_;
    QSpinBox* height_;
    QSpinBox* resolution_;
    QLabel* printed_;
    QComboBox* ground_;
    QCheckBox* caption_;
    QLabel* preview_;
};

}  // namespace ecophase::ui

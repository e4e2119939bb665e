#include "ui/export/figure_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "core/expression/input_error.h"
#include "ui/style/theme.h"
#include "ui/views/view_table.h"

namespace ecophase::ui {
namespace {

struct Preset {
    QString name;
    QSize size;
    int resolution;
};

std::vector<Preset> presets() {
    return {{FigureDialog::tr("Report, 16 cm wide"), {1890, 1181}, 300},
            {FigureDialog::tr("Journal column, 9 cm"), {2126, 1654}, 600},
            {FigureDialog::tr("Square, 12 cm"), {1417, 1417}, 300},
            {FigureDialog::tr("Slide"), {1920, 1080}, 220}};
}

QSpinBox* whole_number(const char* name, int least, int most, int value, const QString& unit) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(least, most);
    box->setValue(value);
    box->setSuffix(unit);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setKeyboardTracking(false);
    return box;
}

}  // namespace

FigureDialog::FigureDialog(const Pipeline& pipeline, const FigureOptions& options, QWidget* parent)
    : QDialog(parent),
      pipeline_(pipeline),
      first_(options),
      preset_(new QComboBox),
      width_(whole_number("figure-width", smallest_figure, largest_figure, options.size.width(),
                          tr(" pixels"))),
      height_(whole_number("figure-height", smallest_figure, largest_figure, options.size.height(),
                           tr(" pixels"))),
      resolution_(whole_number("figure-dpi", least_resolution, greatest_resolution,
                               options.dots_per_inch(), tr(" dpi"))),
      printed_(new QLabel),
      ground_(new QComboBox),
      caption_(new QCheckBox(tr("&Caption with the settings"))),
      preview_(new QLabel) {
    setWindowTitle(tr("Export: %1").arg(title_of(options.view)));
    preview_->setFixedSize(560, 400);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setTextFormat(Qt::PlainText);
    preview_->setWordWrap(true);
    preview_->setBackgroundRole(QPalette::AlternateBase);
    preview_->setAutoFillBackground(true);
    preview_->setAccessibleName(tr("Preview"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* copy = buttons->addButton(tr("C&opy"), QDialogButtonBox::ActionRole);
    QPushButton* save = buttons->addButton(tr("&Save…"), QDialogButtonBox::ActionRole);
    copy->setObjectName("figure-copy");
    save->setObjectName("figure-save");
    save->setDefault(true);
    auto* side = new QVBoxLayout;
    side->addLayout(make_form());
    side->addStretch();
    side->addWidget(buttons);
    auto* row = new QHBoxLayout(this);
    row->setSpacing(16);
    row->setSizeConstraint(QLayout::SetFixedSize);
    row->addWidget(preview_);
    row->addLayout(side);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    for (const auto& [button, signal] :
         {std::pair{copy, &FigureDialog::copy_wanted}, {save, &FigureDialog::save_wanted}}) {
        connect(button, &QPushButton::clicked, this, [this, wanted = signal] {
            accept();
            emit(this->*wanted)();
        });
    }
    connect(&pipeline, &Pipeline::updated, this, &FigureDialog::refresh);
    refresh();
}

QLayout* FigureDialog::make_form() {
    for (const Preset& preset : presets()) preset_->addItem(preset.name);
    preset_->setPlaceholderText(tr("Your own"));
    ground_->setObjectName("figure-ground");
    ground_->addItems({tr("White"), tr("Dark"), tr("Transparent")});
    ground_->setCurrentIndex(static_cast<int>(first_.ground));
    caption_->setObjectName("figure-caption");
    caption_->setChecked(first_.caption);
    printed_->setForegroundRole(QPalette::PlaceholderText);
    auto* form = new QFormLayout;
    form->setVerticalSpacing(8);
    form->addRow(tr("S&ize"), preset_);
    form->addRow(tr("&Width"), width_);
    form->addRow(tr("&Height"), height_);
    form->addRow(tr("&Resolution"), resolution_);
    form->addRow("", printed_);
    form->addRow(tr("&Background"), ground_);
    form->addRow("", caption_);
    connect(preset_, &QComboBox::activated, this, [this](int index) {
        const Preset preset = presets().at(static_cast<std::size_t>(index));
        width_->setValue(preset.size.width());
        height_->setValue(preset.size.height());
        resolution_->setValue(preset.resolution);
    });
    for (const QSpinBox* box : {width_, height_, resolution_})
        connect(box, &QSpinBox::valueChanged, this, &FigureDialog::refresh);
    connect(ground_, &QComboBox::activated, this, &FigureDialog::refresh);
    connect(caption_, &QCheckBox::toggled, this, &FigureDialog::refresh);
    return form;
}

FigureOptions FigureDialog::options() const {
    return {first_.view,           {width_->value(), height_->value()},
            resolution_->value(),  static_cast<Ground>(ground_->currentIndex()),
            caption_->isChecked(), first_.dialect};
}

void FigureDialog::refresh() {
    const FigureOptions chosen = options();
    const std::vector<Preset> known = presets();
    const auto match = std::ranges::find_if(known, [&](const Preset& preset) {
        return preset.size == chosen.size && preset.resolution == chosen.resolution;
    });
    preset_->setCurrentIndex(match == known.end() ? -1 : static_cast<int>(match - known.begin()));
    const QSizeF centimetres = QSizeF(chosen.size) * 2.54 / chosen.dots_per_inch();
    printed_->setText(tr("%1 × %2 cm in print")
                          .arg(centimetres.width(), 0, 'f', 1)
                          .arg(centimetres.height(), 0, 'f', 1));
    try {
        QImage image =
            preview_figure(pipeline_.scene(), chosen,
                           preview_->size().shrunkBy({12, 12, 12, 12}) * devicePixelRatio());
        image.setDevicePixelRatio(devicePixelRatio());
        preview_->setPixmap(QPixmap::fromImage(image));
    } catch (const InputError& error) {
        preview_->setText(pipeline_.idle() ? qt(error.what()) : tr("Working…"));
    }
}

}  // namespace ecophase::ui

#include "ui/panels/slider_row.h"

#include <QBoxLayout>
#include <QContextMenuEvent>
#include <QMenu>
#include <QToolButton>

#include "core/expression/notation.h"
#include "ui/style/theme.h"
#include "ui/text/box.h"

namespace ecophase::ui {

SliderRow::SliderRow(Quantity quantity, Document& document)
    : quantity_(std::move(quantity)),
      document_(document),
      slider_(new Slider),
      number_(new NumberBox([this](double value) { document_.set_value(name(), value); }, false)),
      low_(new NumberBox(
          [this](double low) {
              document_.set_range(name(), {low, document_.session().range(name()).high});
          },
          true)),
      high_(new NumberBox(
          [this](double high) {
              document_.set_range(name(), {document_.session().range(name()).low, high});
          },
          true)),
      reset_(new QToolButton) {
    const QString title = symbol_and_label(quantity_);
    const auto introduce = [&](QWidget* part, const char* prefix, const QString& spoken) {
        part->setObjectName(prefix + qt(name()));
        part->setAccessibleName(spoken);
        if (part != slider_ && part != number_) part->setToolTip(plain_tip(spoken));
    };
    introduce(slider_, "slider-", title);
    introduce(number_, "number-", title);
    introduce(low_, "low-", tr("Left end of the range of %1").arg(qt(quantity_.symbol)));
    introduce(high_, "high-", tr("Right end of the range of %1").arg(qt(quantity_.symbol)));
    introduce(reset_, "reset-",
              tr("Back to the default, %1").arg(qt(short_number(quantity_.value, 9))));
    setToolTip(plain_tip(
        title + '\n' +
        (quantity_.assumed ? tr("† The source gives no value; the default is ours.") + '\n' : "") +
        tr("Shift gives finer steps. A double click resets.")));
    reset_->setText("↺");
    reset_->setAutoRaise(true);
    reset_->setFocusPolicy(Qt::NoFocus);
    lay_out();

    const auto reset = [this] { document_.reset_value(name()); };
    connect(slider_, &Slider::moved, this, &SliderRow::slide);
    connect(slider_, &Slider::reset_wanted, this, reset);
    connect(slider_, &Slider::sliderPressed, this, [this] { document_.set_dragging(true); });
    connect(slider_, &Slider::sliderReleased, this, [this] { document_.set_dragging(false); });
    connect(number_, &NumberBox::stepped, slider_, &Slider::step);
    connect(reset_, &QToolButton::clicked, this, reset);
}

void SliderRow::lay_out() {
    auto* upper = new QHBoxLayout;
    upper->addStretch();
    upper->addWidget(reset_);
    upper->addWidget(number_);
    auto* lower = new QHBoxLayout;
    lower->addWidget(low_);
    lower->addWidget(slider_, 1);
    lower->addWidget(high_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 2, 0, 1);
    column->setSpacing(0);
    column->addLayout(upper);
    column->addLayout(lower);
    reset_->setFixedSize(20, 20);
}

void SliderRow::slide(double value) {
    // A run needs some length, though its slider starts at zero.
    if (name() == time_name && value <= 0) value = document_.session().range(name()).high / 1000;
    document_.set_value(name(), value);
}

void SliderRow::refresh() {
    const Session& session = document_.session();
    const double value = session.value(name());
    const Range range = session.range(name());
    slider_->show_value(value, range);
    number_->show_value(value);
    low_->show_value(range.low);
    high_->show_value(range.high);
    const bool at_default = value == quantity_.value && !session.ranges.contains(name());
    if (reset_->isHidden() == at_default) return;
    reset_->setHidden(at_default);
    update();
}

void SliderRow::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    const double room =
        (reset_->isHidden() ? number_->x() - 4 : number_->x() - reset_->width()) - 1;
    const QFont font = theme.italic(14);
    const TypeBox symbol =
        text_box(QFontMetricsF(font).elidedText(qt(quantity_.symbol), Qt::ElideMiddle, room), font,
                 theme.ink);
    const double start = std::max(symbol.width + theme.px(6), theme.px(23));
    const QString label = qt(quantity_.label) + (quantity_.assumed ? " †" : "");
    const double baseline = number_->geometry().center().y() + theme.whole_px(5);
    symbol.draw(painter, {0, baseline});
    text_box(QFontMetricsF(theme.font(12)).elidedText(label, Qt::ElideRight, room - start),
             theme.font(12), theme.muted)
        .draw(painter, {start, baseline});
}

void SliderRow::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Reset to the default"), this, [this] { document_.reset_value(name()); });
    menu->addAction(tr("Change the left end"), this,
                    [this] { low_->setFocus(Qt::TabFocusReason); });
    menu->addAction(tr("Change the right end"), this,
                    [this] { high_->setFocus(Qt::TabFocusReason); });
    menu->popup(event->globalPos());
}

}  // namespace ecophase::ui

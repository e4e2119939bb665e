#include "ui/panels/slider_row.h"

#include <QBoxLayout>
#include <QContextMenuEvent>
#include <QMenu>
#include <QToolButton>

#include "core/expression/notation.h"
#include "ui/panels/glyph_button.h"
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
      reset_(new QToolButton),
      sweep_(
          new GlyphButton("sweep-" + qt(name()),
                          {Glyph::Play, tr("Sweep %1 by itself (Enter)").arg(qt(quantity_.symbol))},
                          {{Glyph::Pause, tr("Stop the sweep (Enter)")}}, 19)) {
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
    setToolTip(plain_tip(explanation()));
    slider_->setAccessibleDescription(qt(quantity_.description));
    sweep_->setFocusPolicy(Qt::NoFocus);
    reset_->setText("↺");
    reset_->setAutoRaise(true);
    reset_->setFocusPolicy(Qt::NoFocus);
    lay_out();

    const auto reset = [this] { document_.reset_value(name()); };
    connect(slider_, &Slider::moved, this, [this](double value) {
        if (document_.motion().slider == name()) document_.sweep("");
        document_.slide(name(), value);
    });
    connect(slider_, &Slider::sweep_wanted, sweep_, &QToolButton::click);
    connect(sweep_, &QToolButton::clicked, this,
            [this](bool on) { document_.sweep(on ? name() : ""); });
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
    lower->addWidget(sweep_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 2, 0, 1);
    column->setSpacing(0);
    column->addLayout(upper);
    column->addLayout(lower);
    reset_->setFixedSize(20, 20);
}

QString SliderRow::explanation() const {
    QStringList lines{symbol_and_label(quantity_), qt(quantity_.description)};
    if (document_.model().is_variable(name())) lines << tr("Its value at t = 0.");
    if (quantity_.assumed) lines << tr("† The source gives no value; the default is ours.");
    lines << tr("Shift gives finer steps. A double click resets.");
    lines.removeAll("");
    return lines.join('\n');
}

void SliderRow::set_roomy(bool roomy) {
    roomy_ = roomy;
    const int more = roomy ? Theme::of(*this).whole_px(5) : 0;
    layout()->setContentsMargins(0, 2 + more, 0, 1);
    layout()->setSpacing(more);
}

void SliderRow::refresh() {
    const Session& session = document_.session();
    const double value = session.value(name());
    const Range range = session.range(name());
    slider_->show_value(value, range);
    number_->show_value(value);
    sweep_->setChecked(document_.motion().slider == name());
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
    if (roomy_) {
        painter.setFont(theme.font(12));
        painter.setPen(theme.muted);
        painter.drawText(QRectF(start, number_->geometry().center().y() - theme.px(15),
                                room - start, theme.px(31)),
                         label, QTextOption(Qt::AlignVCenter));
        return;
    }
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
    menu->addAction(tr("Keep in a presentation, or leave out"), this, &SliderRow::feature_toggled);
    menu->popup(event->globalPos());
}

}  // namespace ecophase::ui

#include "ui/panels/headline_bar.h"

namespace ecophase::ui {

HeadlineBar::HeadlineBar() {
    setObjectName("headline");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize HeadlineBar::sizeHint() const { return {300, Theme::of(*this).whole_px(62)}; }

void HeadlineBar::set_scene(const Scene& scene) {
    if (!scene.results) return;
    const auto before = std::tuple(headline_, advice_, caveats_, advice_fresh_);
    headline_ = scene.results->headline.empty() ? tr("Following the orbit to see where it ends…")
                                                : qt(scene.results->headline);
    advice_ = qt(scene.advice);
    caveats_ = qt(scene.results->caveats);
    if (scene.secrecy == Secrecy::Verdict) headline_ = tr("What do you predict?");
    if (scene.secrecy != Secrecy::None) caveats_.clear();
    advice_fresh_ = scene.thresholds_fresh;
    alarming_ = scene.results->stopped_early();
    if (before == std::tie(headline_, advice_, caveats_, advice_fresh_)) return;
    setAccessibleName(QStringList{headline_, advice_, caveats_}.join(' ').simplified());
    update();
}

Page HeadlineBar::compose(const Theme& theme) const {
    Page page(theme, width(), 6);
    // Slightly smaller type is better than a last word on a line of its own.
    const double fit =
        17 * page.room() /
        (QFontMetricsF(theme.font(17, QFont::DemiBold)).horizontalAdvance(headline_) + 8);
    const double size = std::clamp(std::floor(theme.px(fit)) / theme.scale, 14.0, 17.0);
    page.text({{headline_, alarming_ ? theme.bad : theme.ink, size, QFont::DemiBold}});
    page.text(
        {{advice_.isEmpty() ? "" : advice_ + ' ', advice_fresh_ ? theme.ink : theme.faint, 14},
         {caveats_, theme.muted, 14}});
    return page;
}

void HeadlineBar::paintEvent(QPaintEvent* /*event*/) {
    Theme theme = Theme::of(*this);
    Page page = compose(theme);
    while (page.height() > height() && theme.scale > 0.6) {
        theme.scale *= 0.94;
        page = compose(theme);
    }
    QPainter painter(this);
    painter.translate(0, std::round(std::clamp((height() - page.height()) / 2, 0.0, theme.px(10))));
    page.paint(painter, rect());
}

}  // namespace ecophase::ui

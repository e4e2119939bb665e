#include "ui/document/playback.h"

#include <cmath>

#include "ui/jobs/axis_limits.h"

namespace ecophase::ui {
namespace {

constexpr double seconds_for_a_run = 12;
constexpr double seconds_for_a_slider = 8;

}  // namespace

Playback::Playback(Document& document) : document_(document) {
    timer_.setInterval(25);
    connect(&timer_, &QTimer::timeout, this, [this] {
        // A stall must not skip what the class was meant to see.
        advance(std::min(static_cast<double>(clock_.restart()) / 1000, 0.1));
    });
    connect(&document, &Document::motion_changed, this, &Playback::follow_motion);
}

void Playback::follow_motion() {
    const Motion before = std::exchange(motion_, document_.motion());
    const Session& session = document_.session();
    if (motion_.time && !before.time &&
        document_.cursor().value_or(infinity) >= session.settings.end_time)
        document_.set_cursor(0);
    if (!motion_.slider.empty() && motion_.slider != before.slider) {
        const Range range = session.range(motion_.slider);
        phase_ = (session.value(motion_.slider) - range.low) / range.width();
    }
    if (motion_.hysteresis && !before.hysteresis) {
        phase_ = 0;
        before_loop_ = session;
    }
    clock_.start();
    motion_ == Motion() ? timer_.stop() : timer_.start();
}

void Playback::advance(double seconds) {
    if (motion_.time) move_cursor(seconds);
    if (motion_.hysteresis) return move_round_loop(seconds);
    if (!motion_.slider.empty()) move_slider(seconds);
}

void Playback::move_round_loop(double seconds) {
    if (!loop_ || loop_->parameter != motion_.slider || !before_loop_) return;
    phase_ += seconds / seconds_for_a_slider;
    const auto stop = static_cast<std::size_t>(phase_ / 2 * hysteresis_stops);
    if (stop >= loop_->stops.size()) return document_.end_hysteresis(*before_loop_);
    // The run starts where the last value has left the system, so a jump is seen as it happens.
    Values values = loop_->start_at(stop);
    values[motion_.slider] = loop_->stops[stop].value;
    document_.set_values(values);
}

void Playback::move_cursor(double seconds) {
    const double end = document_.session().settings.end_time;
    const double time = document_.cursor().value_or(0) + end * seconds / seconds_for_a_run;
    document_.set_cursor(time);
    if (time >= end) document_.play_time(false);
}

void Playback::move_slider(double seconds) {
    phase_ = std::fmod(phase_ + seconds / seconds_for_a_slider, 2);
    const std::string name = motion_.slider;
    const Range range = document_.session().range(name);
    const double value =
        rounded_for(range, std::lerp(range.low, range.high, 1 - std::abs(1 - phase_)));
    document_.slide(name, std::clamp(value, range.low, range.high));
}

}  // namespace ecophase::ui

#include "core/integrate/hidden_pulses.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "core/model/forcing.h"

namespace ecophase {
namespace {

/// The range between the ends, and as much again on either side.
Interval expected_range(const Course& course) {
    // A smaller bump would not change the rate beyond the solver's own tolerance.
    constexpr double ripple = 1e-10;
    const Interval ends = hull({course.first, course.last});
    const double slack = ends.high - ends.low + ripple * std::max(-ends.low, ends.high);
    return hull({ends.low - slack, ends.high + slack});
}

}  // namespace

HiddenPulses::HiddenPulses(const Field& field)
    : parts_(field.machine(field.system().pulse_program())), expected_(parts_.size()) {
    if (possible()) clocks_ = clocks_of(field.system());
}

void HiddenPulses::bound(const OrbitPoint& from, Range span) {
    for (const std::size_t i : clocks_) {
        const auto at = [&](double t) { return from.x[i] + from.rate[i] * (t - from.t); };
        parts_.set_input(i, at(span.low), at(span.high), from.rate[i]);
    }
    parts_.set_input(from.x.size(), span.low, span.high, 1);
    parts_.run(span.width());
}

std::optional<double> HiddenPulses::moment_within(const OrbitPoint& from, double to) {
    // A few pieces are in doubt at each halving, and there are 52 halvings in a double.
    constexpr std::size_t most_pieces = 400;
    for (std::size_t i = 0; i < from.x.size(); ++i) parts_.set_input(i, from.x[i], from.x[i], 0);
    // A bound can be too wide all along, so the pieces with the most room for a pulse go first.
    std::multimap<double, Range, std::greater<>> pieces{{infinity, {from.t, to}}};
    for (std::size_t next = 0; next < most_pieces && !pieces.empty(); ++next) {
        const Range piece = pieces.begin()->second;
        pieces.erase(pieces.begin());
        bound(from, piece);
        double room = 0;
        for (std::size_t k = 0; k < parts_.size(); ++k) {
            const Course& course = parts_.output(k);
            if (next == 0) expected_[k] = expected_range(course);
            if (std::isnan(course.last)) continue;
            if (!expected_[k].contains(course.last)) return piece.high;
            // fmax passes over the NaN that two infinite ends give.
            room = std::fmax(room, std::fmax(expected_[k].low - course.range.low,
                                             course.range.high - expected_[k].high));
        }
        const double middle = std::midpoint(piece.low, piece.high);
        if (room == 0 || middle == piece.low || middle == piece.high) continue;
        pieces.emplace(room, Range{piece.low, middle});
        pieces.emplace(room, Range{middle, piece.high});
    }
    return std::nullopt;
}

}  // namespace ecophase

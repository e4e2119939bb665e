#pragma once

#include <string>
#include <vector>

#include "core/analysis/continuation/diagram.h"
#include "core/analysis/study/run.h"

namespace ecophase {

/// A value along a slider at which the outcome changes.
struct SliderMark {
    double value = 0;
    /// False for the lesser of two kinds: where a disease can no longer invade, but can still last.
    bool solid = true;
    /// "disease ends above 0.382", and "0.382" for where that does not fit.
    std::string words;
    std::string number;
    /// It is a value to aim for, such as that of the greatest yield.
    bool aim = false;

    bool operator==(const SliderMark&) const = default;
};

std::vector<SliderMark> slider_marks(const StudiedRun& run, const Thresholds& thresholds);
/// For a system without disease: the points at which a stable state changes.
std::vector<SliderMark> slider_marks(const Diagram& diagram);

}  // namespace ecophase

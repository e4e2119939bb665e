#include "core/integrate/time_switches.h"

#include <algorithm>
#include <cmath>

#include <cmath>

namespace ecophase {

TimeSwitches::TimeSwitches(const Field& field)
    : machine_(field.machine(field.system().switch_program())),
      before_(field.system().switch_program().outputs.size()),
      after_(before_.size()) {}

void TimeSwitches::read(double t, std::vector<double>& out) {
    machine_.inputs().back() = t;
    machine_.run(out);
    std::ranges::replace_if(
        out, [](double value) { return std::isnan(value); }, 0.5);
}

std::optional<double> TimeSwitches::last_before_jump(double from, double to) {
    if (before_.empty()) return std::nullopt;
    read(from, before_);
    read(to, after_);
    if (before_ == after_) return std::nullopt;
    while (std::nextafter(from, to) < to) {
        const double middle = from + (to - from) / 2;
        read(middle, after_);
        (before_ == after_ ? from : to) = middle;
    }
    return from;
}

}  // namespace ecophase

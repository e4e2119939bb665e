#pragma once

#include <cstddef>

#include "core/model/matrix.h"

namespace ecophase {

/// The largest modulus of an eigenvalue, roughly, among the variables that are not zero.
double fastest_rate(const Matrix& jacobian, const State& x);

/// Decides, from time to time, whether the implicit method pays.
///
/// An explicit step that is as long as the fastest time scale is held back by stability and not by
/// accuracy. The implicit method is then tried, and kept while its steps are long enough to repay
/// their cost. After a failed trial the next one waits twice as long.
class StiffnessSwitch {
public:
    [[nodiscard]] bool stiff() const { return stiff_; }
    void review(double step, double fastest_rate, double time_left);

private:
    bool stiff_ = false;
    std::size_t wait_ = 0;
    std::size_t next_wait_ = 1;
};

}  // namespace ecophase

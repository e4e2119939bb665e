#pragma once

// This header is also compiled as C++17: see rosenbrock.cpp.

#include <memory>

#include "core/model/matrix.h"

namespace ecophase {

/// What a stepper needs to know of the equations.
class RightHandSide {
public:
    virtual ~RightHandSide() = default;
    virtual void rates(const State& x, double t, State& out) = 0;
    virtual Matrix jacobian(const State& x, double t, State& by_time) = 0;
};

struct OrbitPoint {
    double t = 0;
    State x;
    State rate;
};

/// One step of a numerical method. Choosing and accepting steps is the caller's job, since
/// Odeint's own controllers accept NaN and can neither be budgeted nor cancelled.
class Stepper {
public:
    virtual ~Stepper() = default;
    /// Steps from `from` to the time `to.t`, and estimates the local error of each variable.
    virtual void attempt(const OrbitPoint& from, OrbitPoint& to, State& error) = 0;
    /// Dense output within the last attempt.
    virtual void interpolate(const OrbitPoint& from, const OrbitPoint& to, double t,
                             State& out) = 0;
    /// The error estimate shrinks as the step to this power.
    [[nodiscard]] virtual int error_order() const = 0;
};

/// Explicit, of order 5(4).
std::unique_ptr<Stepper> make_dormand_prince(RightHandSide& equations);
/// Linearly implicit, of order 4(3), for stiff problems.
std::unique_ptr<Stepper> make_rosenbrock(RightHandSide& equations);

}  // namespace ecophase

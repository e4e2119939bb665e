#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "core/integrate/stepper.h"

namespace ecophase {
namespace {

class DormandPrince final : public Stepper {
public:
    explicit DormandPrince(RightHandSide& equations) : equations_(equations) {}

    void attempt(const OrbitPoint& from, OrbitPoint& to, State& error) override {
        const auto system = [this](const State& x, State& rate, double t) {
            equations_.rates(x, t, rate);
        };
        method_.do_step(system, from.x, from.rate, from.t, to.x, to.rate, to.t - from.t, error);
    }

    void interpolate(const OrbitPoint& from, const OrbitPoint& to, double t, State& out) override {
        method_.calc_state(t, out, from.x, from.rate, from.t, to.x, to.rate, to.t);
    }

    [[nodiscard]] int error_order() const override { return 5; }

private:
    RightHandSide& equations_;
    boost::numeric::odeint::runge_kutta_dopri5<State> method_;
};

}  // namespace

std::unique_ptr<Stepper> make_dormand_prince(RightHandSide& equations) {
    return std::make_unique<DormandPrince>(equations);
}

}  // namespace ecophase

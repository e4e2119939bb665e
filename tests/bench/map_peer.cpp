#include "tests/bench/map_peer.h"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>

PeerState peer_orbit(double q, double c, double end_time) {
    namespace odeint = boost::numeric::odeint;
    const auto rates = [q, c](const PeerState& s, PeerState& out, double /*t*/) {
        const auto [x, x1, y, z] = s;
        const double infection = c * x * x1 / (x + x1);
        const double eaten = x * y / (1 + 0.503 * x);
        const double hunted = y * z / (1 + 0.503 * y);
        out[0] = 0.856 * x * (1 - x) - 0.482 * eaten - infection + 0.008 * x1;
        out[1] = infection - 0.008 * x1 - 0.181 * x1 * y - q * x1;
        out[2] = 0.109 * x1 * y + 0.247 * eaten - 0.3 * hunted - 0.057 * y;
        out[3] = 0.15 * hunted - 0.07 * z;
    };
    PeerState state{0.5, 0.2, 0.3, 0.2};
    odeint::integrate_adaptive(
        odeint::make_controlled(0.0, 1e-8, odeint::runge_kutta_dopri5<PeerState>()), rates, state,
        0.0, end_time, 0.1);
    return state;
}

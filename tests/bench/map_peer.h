#pragma once

#include <array>

using PeerState = std::array<double, 4>;

/// sis-food-chain at its defaults but for q and c, as someone would write it for Odeint's dopri5:
/// relative tolerance 1e-8, no absolute tolerance.
PeerState peer_orbit(double q, double c, double end_time);

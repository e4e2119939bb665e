// The 128 × 128 map of sis-food-chain to t = 1000, against the same equations written by hand for
// Odeint. The last line is JSON.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/analysis/map/map.h"
#include "core/integrate/lanes.h"
#include "core/io/formats/selection.h"
#include "tests/bench/map_peer.h"

namespace ecophase {
namespace {

double seconds_for(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

int compare_maps() {
    const Field field = choose({"sis-food-chain"}).field();
    MapOptions options{{MapAxis{"q", {0, 0.6}, 128}, MapAxis{"c", {0.2, 0.7}, 128}}, 1000};
    std::vector<PeerState> theirs(options.cell_count());
    std::vector<PeerState> ours(options.cell_count());
    const auto peer = [&] {
        for (std::size_t k = 0; k < theirs.size(); ++k)
            theirs[k] = peer_orbit(options.values_of(k)[0], options.values_of(k)[1], 1000);
    };
    const auto map = [&](std::size_t threads) {
        options.threads = threads;
        compute_map(field, options, ours.size(), std::identity(),
                    [&](std::span<const MapCell> cells) {
                        for (const MapCell& cell : cells)
                            std::ranges::copy(cell.fate.state, ours[cell.number].begin());
                    });
    };

    // The three take turns, and each keeps its best of five.
    std::array<double, 3> best{INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < 5; ++round) {
        best[0] = std::min(best[0], seconds_for(peer));
        for (const std::size_t threads : {1U, 2U})
            best.at(threads) = std::min(best.at(threads), seconds_for([&] { map(threads); }));
    }
    double worst = 0;
    for (std::size_t k = 0; k < ours.size(); ++k) {
        for (std::size_t i = 0; i < ours[k].size(); ++i)
            worst = std::max(worst, std::abs(ours[k].at(i) - theirs[k].at(i)) /
                                        std::max(theirs[k].at(i), 1e-280));
    }
    fmt::print(
        R"({{"lanes": "{}", "odeint_s": {:.4f}, "one_thread_s": {:.4f}, "two_threads_s": {:.4f}, "one_thread_ratio": {:.2f}, )"
        R"("two_threads_ratio": {:.2f}, "worst_relative_difference": {:.2g}}})"
        "\n",
        lane_instruction_set(), best[0], best[1], best[2], best[0] / best[1], best[0] / best[2],
        worst);
    return worst <= 1e-4 ? 0 : 1;
}

}  // namespace
}  // namespace ecophase

int main() { return ecophase::compare_maps(); }

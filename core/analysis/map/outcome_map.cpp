#include "core/analysis/map/outcome_map.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <chrono>
#include <cmath>
#include <set>
#include <utility>

#include "core/analysis/epidemic/invasion.h"
#include "core/analysis/epidemic/yield.h"
#include "core/analysis/fate/orbit_integral.h"
#include "core/analysis/map/measure.h"
#include "core/analysis/numerics/contour.h"
#include "core/model/applicability.h"
#include "core/model/lags.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

/// More ends than this with the same survivors are taken for a continuum, and share one region.
constexpr std::size_t most_basins = 12;
/// Two orbits end at one equilibrium if they differ by no more than this share of its coordinates,
constexpr double basin_tolerance = 1e-5;
/// plus this share of a variable's natural size, for a coordinate that is zero but for rounding.
constexpr double basin_floor = 1e-10;
/// The curve R₀ = 1 is traced from this share of each axis on, as the very edges are often
/// degenerate, with a rate or a population at zero.
constexpr double threshold_margin = 1e-3;

class MapFiller {
public:
    MapFiller(const Field& field, const MapOptions& options, const std::string& measure,
              const std::function<void(const OutcomeMap&)>& publish)
        : field_(field),
          options_(options),
          publish_(publish),
          map_{options.axes},
          basins_(system().index(options.axes[0].name) && system().index(options.axes[1].name)) {
        assert(options.cell_count() > 0);
        map_.region_of.resize(options.cell_count());
        for (const double size : natural_sizes(field)) floors_.push_back(basin_floor * size);
        const std::vector<Measure> known = measures(system());
        const Measure* chosen = find_named(known, measure);
        if (chosen == nullptr) return;
        map_.measure = chosen->label;
        map_.values.resize(options.cell_count());
        if (const auto& formula = chosen->formula)
            formula_ = chosen->averaged ? compiled_with_lags(system(), {*formula})
                                        : system().compiled({*formula});
        averaged_ = chosen->averaged;
    }

    void run() {
        const std::size_t coarsest = std::bit_floor(std::max<std::size_t>(
            1, std::max(options_.axes[0].count, options_.axes[1].count) / 16));
        for (std::size_t stride = coarsest; stride > 0; stride /= 2) {
            const std::vector<std::size_t> numbers = new_cells(stride, stride == coarsest);
            compute_map(
                field_, options_, numbers.size(), [&](std::size_t k) { return numbers[k]; },
                [&](std::span<const MapCell> cells) {
                    for (const MapCell& cell : cells) paint(cell, stride);
                    done_ += cells.size();
                    if (stride != coarsest && std::chrono::steady_clock::now() > due_) show();
                });
            if (stride == coarsest) show();
            if (stride == std::max<std::size_t>(1, coarsest / 2)) trace_threshold();
        }
        finished_ = true;
        show();
    }

private:
    [[nodiscard]] const System& system() const { return field_.system(); }

    [[nodiscard]] std::vector<std::size_t> new_cells(std::size_t stride, bool first) const {
        std::vector<std::size_t> numbers;
        for (std::size_t row = 0; row < options_.axes[1].count; row += stride) {
            for (std::size_t column = 0; column < options_.axes[0].count; column += stride) {
                if (first || (row | column) % (2 * stride) != 0)
                    numbers.push_back(row * options_.axes[0].count + column);
            }
        }
        return numbers;
    }

    void show() {
        map_.progress = finished_ ? 1
                                  : 0.999 * static_cast<double>(done_) /
                                        static_cast<double>(options_.cell_count());
        publish_(map_);
        due_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(120);
    }

    [[nodiscard]] bool alike(const OutcomeMap::Region& a, const OutcomeMap::Region& b) const {
        if (a.outcome != b.outcome || a.stop != b.stop || a.culprit != b.culprit ||
            a.survivors != b.survivors || a.locked != b.locked || a.state.size() != b.state.size())
            return false;
        for (std::size_t i = 0; i < a.state.size(); ++i) {
            if (std::abs(a.state[i] - b.state[i]) >
                basin_tolerance * std::abs(a.state[i]) + floors_[i])
                return false;
        }
        return true;
    }

    /// The position of a region among those of the map, to which it is added if it is new.
    std::uint16_t place_of(const OutcomeMap::Region& region) {
        std::size_t k = 0;
        while (k < map_.regions.size() && !alike(map_.regions[k], region)) ++k;
        if (k == map_.regions.size()) map_.regions.push_back(region);
        return static_cast<std::uint16_t>(k);
    }

    /// On a continuum every start has an end of its own, so they all become one region.
    void merge_basins(const Indices& survivors) {
        continua_.insert(survivors);
        std::vector<std::uint16_t> places;
        for (OutcomeMap::Region& region : std::exchange(map_.regions, {})) {
            if (region.survivors == survivors) region.state.clear();
            places.push_back(place_of(region));
        }
        for (std::uint16_t& place : map_.region_of) place = places[place];
    }

    std::uint16_t region_for(const Fate& fate) {
        OutcomeMap::Region region{.outcome = fate.outcome};
        region.locked = std::min(fate.locked, OutcomeMap::most_locked);
        if (!fate.settled()) region.stop = fate.stop;
        if (region.stop == StopReason::LeftDomain) region.culprit = fate.culprit;
        if (fate.settled() && system().non_negative()) region.survivors = fate.survivors();
        if (!basins_ || fate.outcome != Outcome::Equilibrium ||
            continua_.contains(region.survivors))
            return place_of(region);
        region.state = fate.mean;
        const std::uint16_t place = place_of(region);
        const auto count = std::ranges::count_if(map_.regions, [&](const auto& other) {
            return !other.state.empty() && other.survivors == region.survivors;
        });
        if (std::cmp_less_equal(count, most_basins)) return place;
        merge_basins(region.survivors);
        region.state.clear();
        return place_of(region);
    }

    [[nodiscard]] double measured(const MapCell& cell) const {
        double value = cell.fate.outcome == Outcome::Cycle ? cell.fate.period : NAN;
        if (formula_ && cell.fate.settled()) {
            Field field = field_of_cell(field_, options_, cell.number);
            Machine machine = field.machine(*formula_);
            value = averaged_ ? long_run_yield(field, *formula_, cell.fate)
                              : value_at(machine, cell.fate.mean);
        }
        return std::isfinite(value) ? value : NAN;
    }

    void paint(const MapCell& cell, std::size_t stride) {
        const std::size_t columns = options_.axes[0].count;
        const std::uint16_t region = region_for(cell.fate);
        const double value = map_.values.empty() ? 0 : measured(cell);
        for (std::size_t row = cell.number / columns, up = 0;
             up < stride && row < options_.axes[1].count; ++up, ++row) {
            for (std::size_t column = cell.number % columns, along = 0;
                 along < stride && column < columns; ++along, ++column) {
                map_.region_of[row * columns + column] = region;
                if (!map_.values.empty()) map_.values[row * columns + column] = value;
            }
        }
    }

    void trace_threshold() {
        const Indices infected = infected_variables(epidemics(system()));
        if (infected.empty() || basins_ || !applies(system(), Analysis::Thresholds)) return;
        Invasion invasion(system(), infected,
                          {system().model().end_time, 20'000, options_.cancelled});
        const auto rate = [&](double across, double up) {
            Field field =
                field_.with(options_.axes[0].name, across).with(options_.axes[1].name, up);
            return invasion.rate(field).value_or(NAN);
        };
        const auto inside = [](Range range) {
            return Range{range.low + threshold_margin * range.width(), range.high};
        };
        map_.threshold = zero_contours(
            rate, {inside(options_.axes[0].range), inside(options_.axes[1].range)}, 20);
    }

    const Field& field_;
    const MapOptions& options_;
    const std::function<void(const OutcomeMap&)>& publish_;
    OutcomeMap map_;
    bool basins_;
    State floors_;
    /// The survivors of each continuum that has been met.
    std::set<Indices> continua_;
    std::optional<Program> formula_;
    bool averaged_ = false;
    std::size_t done_ = 0;
    bool finished_ = false;
    std::chrono::steady_clock::time_point due_;
};

}  // namespace

void fill_outcome_map(const Field& field, const MapOptions& options, const std::string& measure,
                      const std::function<void(const OutcomeMap&)>& publish) {
    MapFiller(field, options, measure, publish).run();
}

Indices innermost_cells(const OutcomeMap& map) {
    const std::size_t columns = map.axes[0].count;
    const std::size_t cells = map.region_of.size();
    // One sweep from each end gives the distance to the border, counted in steps across and up.
    Indices depth(cells, cells);
    for (const bool forwards : {true, false}) {
        const auto cell_at = [&](std::size_t k) { return forwards ? k : cells - 1 - k; };
        for (std::size_t k = 0; k < cells; ++k) {
            const std::size_t cell = cell_at(k);
            const auto via = [&](std::size_t back) {
                return map.region_of[cell_at(k - back)] == map.region_of[cell]
                           ? depth[cell_at(k - back)] + 1
                           : 1;
            };
            depth[cell] = k % columns == 0 || k < columns
                              ? 1
                              : std::min({depth[cell], via(1), via(columns), via(columns + 1)});
        }
    }
    Indices hearts(map.regions.size(), cells);
    for (std::size_t cell = 0; cell < cells; ++cell) {
        std::size_t& heart = hearts[map.region_of[cell]];
        if (heart == cells || depth[cell] > depth[heart]) heart = cell;
    }
    return hearts;
}

}  // namespace ecophase

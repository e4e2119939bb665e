#include "tests/released/frozen.h"

#include "core/analysis/map/atlas.h"
namespace ecophase {
static_assert(begins_with<&Atlas::axes, &Atlas::regions, &Atlas::region_of, &Atlas::measure,
                          &Atlas::values, &Atlas::threshold, &Atlas::progress>);
GIVES(Atlas::axes, std::array<MapAxis, 2>);
GIVES(Atlas::regions, std::vector<Atlas::Region>);
GIVES(Atlas::region_of, std::vector<std::uint16_t>);
GIVES(Atlas::measure, std::string);
GIVES(Atlas::values, std::vector<double>);
GIVES(Atlas::threshold, std::vector<PlaneCurve>);
GIVES(Atlas::progress, double);
static_assert(begins_with<&Atlas::Region::outcome, &Atlas::Region::survivors, &Atlas::Region::state,
                          &Atlas::Region::words>);
GIVES(Atlas::Region::outcome, Outcome);
GIVES(Atlas::Region::survivors, Indices);
GIVES(Atlas::Region::state, State);
GIVES(Atlas::Region::words, std::string);
GIVES(draw_up_atlas(of<const Field&>(), of<const MapOptions&>(), of<const std::string&>(),
                    of<const std::function<void(const Atlas&)>&>()),
      void);
GIVES(innermost_cells(of<const Atlas&>()), Indices);
}  // namespace ecophase

#include "core/analysis/map/batch.h"
namespace ecophase {
GIVES(judge_cells(of<const Field&>(), of<const MapOptions&>(), of<std::span<MapCell>>()), void);
}  // namespace ecophase

#include "core/analysis/map/map.h"
namespace ecophase {
static_assert(is<decltype(max_map_cells), const std::size_t>);
static_assert(begins_with<&MapAxis::name, &MapAxis::range, &MapAxis::count>);
GIVES(MapAxis::name, std::string);
GIVES(MapAxis::range, Range);
GIVES(MapAxis::count, std::size_t);
GIVES(of<const MapAxis&>().value(of<std::size_t>()), double);
GIVES(of<const MapAxis&>().heading(of<const Model&>()), std::string);
GIVES(of<const MapAxis&>().operator==(of<const MapAxis&>()), bool);
static_assert(begins_with<&MapOptions::axes, &MapOptions::end_time, &MapOptions::threads,
                          &MapOptions::cancelled>);
GIVES(MapOptions::axes, std::array<MapAxis, 2>);
GIVES(MapOptions::end_time, std::optional<double>);
GIVES(MapOptions::threads, std::size_t);
GIVES(MapOptions::cancelled, Cancellation);
GIVES(of<const MapOptions&>().cell_count(), std::size_t);
GIVES(of<const MapOptions&>().values_of(of<std::size_t>()), std::array<double, 2>);
static_assert(begins_with<&MapCell::number, &MapCell::fate>);
GIVES(MapCell::number, std::size_t);
GIVES(MapCell::fate, Fate);
GIVES(field_of_cell(of<const Field&>(), of<const MapOptions&>(), of<std::size_t>()), Field);
GIVES(compute_map(of<const Field&>(), of<const MapOptions&>(), of<std::size_t>(),
                  of<const std::function<std::size_t(std::size_t)>&>(),
                  of<const std::function<void(std::span<const MapCell>)>&>()),
      void);
}  // namespace ecophase

#include "core/analysis/map/measure.h"
namespace ecophase {
static_assert(begins_with<&Measure::name, &Measure::label, &Measure::formula>);
GIVES(Measure::name, std::string);
GIVES(Measure::label, std::string);
GIVES(Measure::formula, std::optional<Expression>);
GIVES(measures(of<const System&>()), std::vector<Measure>);
GIVES(outcome_words(of<const System&>(), of<Outcome>(), of<const Indices&>()), std::string);
}  // namespace ecophase

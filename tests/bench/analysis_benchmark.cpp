// What each analysis costs for each built-in model at its defaults.

#include <benchmark/benchmark.h>

#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/study.h"
#include "core/integrate/orbit.h"
#include "core/io/formats/catalogue.h"

namespace ecophase {
namespace {

template <typename Work>
void add(const std::string& name, const std::shared_ptr<const Model>& model, const Work& work) {
    benchmark::RegisterBenchmark((name + "/" + model->name).c_str(), [model, work](
                                                                         benchmark::State& state) {
        Field field(make_system(model, model->defaults()), model->defaults().values);
        const std::vector<Epidemic> diseases = epidemics(field.system());
        for ([[maybe_unused]] const auto round : state)
            benchmark::DoNotOptimize(work(field, diseases));
    })->Unit(benchmark::kMillisecond);
}

void add_all(const std::shared_ptr<const Model>& model) {
    using Diseases = std::vector<Epidemic>;
    const Quantity& harvest = *model->harvest();
    const double end = model->end_time;
    add("orbit", model, [end](Field& field, const Diseases&) {
        return trace_orbit(field, field.start(), {0, end});
    });
    add("equilibria", model, [](Field& field, const Diseases& diseases) {
        return study_equilibria(field, diseases, {});
    });
    add("equilibria_by_search", model, [](Field& field, const Diseases&) {
        return find_equilibria(field, {100, false, {}});
    });
    add("fate", model,
        [end](Field& field, const Diseases&) { return find_fate(field, field.start(), {end}); });
    add("thresholds", model, [harvest, end](Field& field, const Diseases& diseases) {
        return find_thresholds(field, infected_variables(diseases), harvest.name, harvest.range,
                               {end});
    });
}

}  // namespace
}  // namespace ecophase

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    for (const auto& model : ecophase::built_in_models()) ecophase::add_all(model);
    benchmark::RunSpecifiedBenchmarks();
}

#include "core/io/reports/ensemble_csv.h"

#include <array>
#include <utility>

namespace ecophase {

std::string ensemble_csv(const Ensemble& ensemble, const std::vector<std::string>& names,
                         CsvDialect dialect) {
    constexpr std::array<std::pair<const char*, double Spread::*>, 6> parts{
        {{"-mean", &Spread::mean},
         {"-sd", &Spread::sd},
         {"-low", &Spread::low},
         {"-median", &Spread::median},
         {"-high", &Spread::high},
         {"-extinct", &Spread::extinct}}};
    CsvWriter csv(dialect);
    csv.text(time_name);
    for (const std::string& name : names) {
        for (const auto& [ending, member] : parts) csv.text(name + ending);
    }
    csv.end_row();
    for (std::size_t row = 0; row < ensemble.times.size(); ++row) {
        csv.number(ensemble.times[row]);
        for (std::size_t k = 0; k < names.size(); ++k) {
            for (const auto& [ending, member] : parts) csv.number(ensemble.spreads[k][row].*member);
        }
        csv.end_row();
    }
    return csv.take();
}

}  // namespace ecophase

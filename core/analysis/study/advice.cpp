#include "core/analysis/study/advice.h"

#include <algorithm>

namespace ecophase {

void add_host_loss(Thresholds& thresholds, const Field& field,
                   const std::vector<Epidemic>& diseases, bool fatal, const FateOptions& options) {
    const bool never_ends =
        thresholds.lasts_at_low_end && thresholds.lasts.empty() && !thresholds.has_gaps;
    if (thresholds.hosts_lost || !(fatal || never_ends)) return;
    thresholds.hosts_lost =
        find_host_loss(field, diseases, thresholds.parameter, thresholds.range, options);
}

std::optional<Advice> find_advice(const Outlook& outlook, const Thresholds& thresholds,
                                  double value) {
    using Aim = Advice::Aim;
    const Range all = thresholds.range;
    if (outlook.diseases.empty() || outlook.collapse || !all.contains(value)) return std::nullopt;
    const auto advice = [&](Aim aim, const Stretches& trouble) {
        return Advice{aim, thresholds.parameter, all, trouble.nearest_without(all, value)};
    };
    const auto is_met = [&](const Advice& a) { return a.stretch && a.stretch->contains(value); };
    const auto unless_met = [&](const Advice& a) {
        return is_met(a) ? std::nullopt : std::optional(a);
    };
    if (outlook.any(DiseaseCourse::KillsHosts)) {
        return thresholds.hosts_lost ? unless_met(advice(Aim::SaveHosts, *thresholds.hosts_lost))
                                     : std::nullopt;
    }
    const bool persists = outlook.any(DiseaseCourse::Persists);
    const auto is_wave = [](const DiseaseOutlook& disease) { return disease.outbreak.has_value(); };
    if (!persists && std::ranges::any_of(outlook.diseases, is_wave)) {
        if (!thresholds.knows_take_off) return std::nullopt;
        const Advice found = advice(Aim::PreventOutbreak, thresholds.takes_off);
        return outlook.any(DiseaseCourse::Outbreak) ? unless_met(found)
               : is_met(found)                      ? std::optional(found)
                                                    : std::nullopt;
    }
    if (thresholds.has_gaps) return std::nullopt;
    const bool gone = !persists && !outlook.any(DiseaseCourse::Unknown);
    Advice found = advice(gone ? Aim::KeepFromLasting : Aim::EndDisease,
                          {thresholds.lasts, thresholds.lasts_at_low_end});
    if (is_met(found)) {
        found.aim = Aim::StaySafe;
        return persists ? std::nullopt : std::optional(found);
    }
    const auto& lost = thresholds.hosts_lost;
    if (!gone && !found.stretch && (!lost || lost->at_low_end || !lost->crossings.empty()))
        found.aim = Aim::EndDiseaseAndSpareHosts;
    return found;
}

}  // namespace ecophase

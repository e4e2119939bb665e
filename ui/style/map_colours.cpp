#include "ui/style/map_colours.h"

#include <numeric>

namespace ecophase::ui {
namespace {

bool has_disease(const System& system, const Indices& survivors) {
    return std::ranges::any_of(system.model().diseases, [&](const Disease& disease) {
        const Indices infected = system.indices(disease.infected);
        return std::ranges::find_first_of(infected, survivors) != infected.end();
    });
}

/// Warm for a disease. A community with as many absent members gets the same colour on every map,
/// unless that is taken.
QRgb free_colour(bool diseased, std::size_t absent, const std::set<QRgb>& taken) {
    static const std::vector<QRgb> warm{0xF2A266, 0xF6D776, 0xDE8FB4, 0xC9705A, 0xF7CDBB, 0xB9A23F};
    static const std::vector<QRgb> cool{0x8EC3E8, 0x86D1B6, 0xB9B0E8, 0x4F8FC4, 0xCDE8F0, 0x4FA58B};
    const std::vector<QRgb>& family = diseased ? warm : cool;
    std::size_t choice = absent - (diseased || absent == 0 ? 0 : 1);
    for (std::size_t tries = 0;
         tries < family.size() && taken.contains(family[choice % family.size()]); ++tries)
        ++choice;
    return family[choice % family.size()];
}

/// Pale where nothing is known, and dark where the orbit breaks off. Nothing if it has a long run.
std::optional<QColor> colour_without_end(const OutcomeMap::Region& region, const Theme& theme) {
    if (region.stop == StopReason::LeftDomain)
        return mixed(QColor(0x8E3B46), QColor(0xC98A92),
                     0.3 * static_cast<double>(region.culprit.value_or(0) % 4));
    if (region.stop == StopReason::NotANumber) return QColor(0x5B6270);
    if (region.stop == StopReason::OutOfSteps) return mixed(theme.rule, theme.faint, 0.4);
    if (region.outcome == Outcome::Diverged) return QColor(0x2A2F38);
    if (region.outcome == Outcome::Unsettled) return mixed(theme.paper, theme.rule, 0.7);
    return std::nullopt;
}

/// The less regular the motion, the darker.
double darkness_of(const OutcomeMap::Region& region) {
    if (region.locked > 0) return 0.06 + 0.095 * static_cast<double>(region.locked);
    if (region.outcome == Outcome::Cycle) return 0.35;
    if (region.outcome == Outcome::QuasiPeriodic) return 0.8;
    return region.outcome == Outcome::Irregular ? 0.65 : 0;
}

}  // namespace

std::vector<QColor> region_colours(const System& system,
                                   const std::vector<OutcomeMap::Region>& regions,
                                   const Theme& theme) {
    Indices order(regions.size());
    std::iota(order.begin(), order.end(), 0);
    const auto community = [&](std::size_t k) {
        return std::tie(regions[k].survivors, regions[k].state);
    };
    std::ranges::sort(order, {}, community);

    std::vector<QColor> colours(regions.size());
    std::set<QRgb> taken;
    QRgb base = 0;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        const OutcomeMap::Region& region = regions[order[rank]];
        QColor& colour = colours[order[rank]];
        if (const auto own = colour_without_end(region, theme)) {
            colour = *own;
            continue;
        }
        if (system.non_negative() && region.survivors.empty()) {
            colour = 0x8C95A3;
            continue;
        }
        if (base == 0 || community(order[rank]) != community(order[rank - 1])) {
            const bool diseased = system.model().diseases.empty()
                                      ? taken.size() % 2 == 1
                                      : has_disease(system, region.survivors);
            base =
                free_colour(diseased, system.dynamics().variables - region.survivors.size(), taken);
            taken.insert(base);
        }
        colour = mixed(base, QColor(0x2B1B4A), darkness_of(region));
    }
    return colours;
}

QColor scale_colour(double share) {
    static const std::vector<QColor> stops{0x1B2A5C, 0x2A5C8F, 0x23908C, 0x6CC167, 0xF7E34A};
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return mixed(stops[below], stops[below + 1], place - static_cast<double>(below));
}

}  // namespace ecophase::ui

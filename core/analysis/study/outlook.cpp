#include "core/analysis/study/outlook.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "core/analysis/epidemic/trace_growth.h"
#include "core/analysis/fate/convergence.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// A curve looks settled within this share of its long-run size or, if that is zero, within this
/// share of the tallest curve, or of its own start if all end at zero.
constexpr double looks_settled = 0.03;
constexpr double looks_gone = 0.005;

/// As a logarithm of the share of the peak. Microbes can number more than the 10¹² of
/// `fatal_share`.
constexpr double unsurvivable = -20;

bool is_still_moving(const Field& field, const Fate& fate, const State& x) {
    double largest = 0;
    for (const double value : fate.high) largest = std::max(largest, std::abs(value));
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (field.system().is_tally(i)) continue;
        const double size = std::max(std::abs(fate.low[i]), std::abs(fate.high[i]));
        const double slack = size > 0      ? looks_settled * size
                             : largest > 0 ? looks_gone * largest
                                           : looks_gone * typical_size(field, i) / 2;
        if (x[i] < fate.low[i] - slack || x[i] > fate.high[i] + slack) return true;
    }
    return false;
}

class OutlookFinder {
public:
    OutlookFinder(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                  const Itinerary& itinerary, const FateOptions& options)
        : field_(field),
          diseases_(diseases),
          study_(study),
          fate_(study.fate),
          itinerary_(itinerary),
          options_(options),
          absent_(absent_for_good(field, field.start())) {}

    Outlook find(const OrbitEnd& end) {
        outlook_.diseases.resize(diseases_.size());
        if (end.reason == StopReason::LeftDomain && end.culprit) {
            outlook_.collapse = {*end.culprit, end.time};
        } else if (fate_.stop == StopReason::LeftDomain && fate_.culprit) {
            outlook_.collapse = {*fate_.culprit, itinerary_.legs.back().span.low + fate_.time};
        }
        if (outlook_.collapse) outlook_.extinct = {outlook_.collapse->variable};
        if (!fate_.settled() || outlook_.collapse) return std::move(outlook_);
        for (std::size_t k = 0; k < diseases_.size(); ++k)
            outlook_.diseases[k] = follow(diseases_[k]);
        find_losses();
        if (fate_.trough && fate_.trough->log10_share_of_peak < unsurvivable)
            outlook_.trough = fate_.trough;
        find_way_in();
        outlook_.elsewhere = elsewhere();
        outlook_.still_moving = end.reason == StopReason::Done && !fate_.aperiodic() &&
                                is_still_moving(field_, fate_, end.state);
        return std::move(outlook_);
    }

private:
    [[nodiscard]] bool is_ever_there(std::size_t i) const {
        return itinerary_.start[i] != 0 || !has(absent_, i);
    }

    [[nodiscard]] bool any_disease(const State& x) const {
        return std::ranges::any_of(diseases_, [&](const Epidemic& e) { return e.present(x); });
    }

    [[nodiscard]] bool kills_hosts(const Epidemic& epidemic) const {
        const Hosts& hosts = epidemic.hosts();
        if (!hosts.complete || any_nonzero(fate_.mean, hosts.all)) return false;
        Field rest = without_tallies(field_);
        const Fate spared = healthy_fate(rest, healthy_start(rest, epidemic.infected()), options_);
        const bool known = spared.settled() || spared.stop == StopReason::Diverged;
        return known && any_nonzero(spared.mean, hosts.all);
    }

    [[nodiscard]] DiseaseOutlook follow(const Epidemic& epidemic) const {
        DiseaseOutlook found{DiseaseCourse::Persists, epidemic.prevalence(fate_.mean)};
        if (epidemic.present(fate_.mean)) return found;
        const bool ever =
            std::ranges::any_of(epidemic.infected(), [&](auto i) { return is_ever_there(i); });
        found.course = !ever                   ? DiseaseCourse::Absent
                       : kills_hosts(epidemic) ? DiseaseCourse::KillsHosts
                                               : DiseaseCourse::Ends;
        if (!ever || fate_.outcome != Outcome::Equilibrium) return found;
        const bool on_continuum = study_.destination && study_.destination->continuum;
        const bool closed = is_closed(field_, epidemic);
        // With no variable for the susceptible, only the continuum shows that they are used up.
        if (epidemic.hosts().complete ? closed : on_continuum)
            found.outbreak =
                measure_outbreak(itinerary_.legs, itinerary_.start, epidemic, options_);
        if (found.course == DiseaseCourse::Ends && found.outbreak && found.outbreak->peak_time > 0)
            found.course = DiseaseCourse::Outbreak;
        return found;
    }

    void find_losses() {
        const System& system = field_.system();
        for (std::size_t i = 0; i < system.size() && system.non_negative(); ++i) {
            if (fate_.mean[i] != 0 || system.is_tally(i) || !is_ever_there(i)) continue;
            outlook_.extinct.push_back(i);
            const auto is_class = [&](const Epidemic& epidemic) {
                const Indices& hosts = epidemic.hosts().all;
                return has(epidemic.infected(), i) ||
                       (has(hosts, i) && any_nonzero(fate_.mean, hosts));
            };
            if (itinerary_.start[i] != 0 && std::ranges::none_of(diseases_, is_class))
                outlook_.lost.push_back(i);
        }
    }

    void find_way_in() {
        if (!study_.destination || study_.destination->continuum) return;
        const Equilibrium& point = study_.equilibria.points[study_.destination->index];
        outlook_.on_switch = point.on_switch;
        if (point.verdict != Verdict::Unstable) return;
        if (point.verdict_without(absent_) == Verdict::Unstable) {
            outlook_.way_in = point.smooth ? WayIn::StableManifold : WayIn::AlongARay;
            return;
        }
        outlook_.way_in = WayIn::InvaderAbsent;
        std::ranges::copy_if(absent_, std::back_inserter(outlook_.invaders),
                             [&](std::size_t i) { return point.growth_of({i}) > 0; });
        if (outlook_.invaders.empty()) outlook_.invaders = absent_;
    }

    [[nodiscard]] Elsewhere elsewhere() const {
        const bool diseased = any_disease(fate_.mean);
        Elsewhere found = Elsewhere::Unknown;
        std::vector<State> others;
        for (std::size_t i = 0; i < study_.equilibria.points.size(); ++i) {
            const Equilibrium& point = study_.equilibria.points[i];
            if (point.verdict == Verdict::Stable && study_.destination != Place{false, i})
                others.push_back(point.state);
        }
        for (std::size_t i = 0; i < study_.orbits.size(); ++i) {
            // A cycle that is not in the list may be this very one, too deep to close.
            if (study_.orbits[i].verdict == Verdict::Stable && study_.destination_orbit != i &&
                (study_.destination_orbit || fate_.aperiodic()))
                others.push_back(study_.orbits[i].mean);
        }
        for (const State& other : others) {
            if (any_nonzero(other, absent_)) continue;
            if (any_disease(other) != diseased)
                return diseased ? Elsewhere::DiseaseEnds : Elsewhere::DiseasePersists;
            found = Elsewhere::OtherState;
        }
        return study_.destination && study_.destination->continuum ? Elsewhere::Continuum : found;
    }

    Field& field_;
    const std::vector<Epidemic>& diseases_;
    const Study& study_;
    const Fate& fate_;
    const Itinerary& itinerary_;
    const FateOptions& options_;
    Indices absent_;
    Outlook outlook_;
};

}  // namespace

bool nothing_survives(const System& system, const std::vector<Epidemic>& diseases,
                      const Fate& fate) {
    return system.non_negative() && fate.survivors().empty() &&
           std::ranges::none_of(diseases,
                                [](const Epidemic& epidemic) { return epidemic.hosts().hidden; });
}

bool Outlook::any(DiseaseCourse course) const {
    return std::ranges::count(diseases, course, &DiseaseOutlook::course) > 0;
}

Outlook find_outlook(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                     const OrbitEnd& end, const Itinerary& itinerary, const FateOptions& options) {
    return OutlookFinder(field, diseases, study, itinerary, options).find(end);
}

Outlook find_outlook(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                     const OrbitEnd& end) {
    return find_outlook(field, diseases, study, end, {{{field, {0, end.time}}}, field.start()},
                        {field.system().model().end_time});
}

}  // namespace ecophase

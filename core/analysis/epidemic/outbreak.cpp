#include "core/analysis/epidemic/outbreak.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "core/analysis/fate/orbit_integral.h"
#include "core/analysis/fate/return_map.h"

namespace ecophase {
namespace {

/// The wave is over when a doubling of the time adds less than this share of its cases.
constexpr double spent_share = 1e-9;
/// The cases and the change of the classes agree to this share, or the hosts were misread.
constexpr double tally_agreement = 1e-6;

Expression host_infections(const Epidemic& epidemic) {
    Expression sum;
    for (std::size_t k = 0; k < epidemic.infected().size(); ++k) {
        if (has(epidemic.hosts().infected, epidemic.infected()[k]))
            sum = sum + epidemic.new_infections()[k];
    }
    return sum;
}

class Wave {
public:
    Wave(const State& start, const Epidemic& epidemic, const FateOptions& options)
        : x_(start),
          epidemic_(epidemic),
          counted_(epidemic.hosts().infected.empty() ? epidemic.infected()
                                                     : epidemic.hosts().infected),
          options_{.max_steps = options.max_steps, .cancelled = options.cancelled},
          outbreak_{sum_over(start, counted_)} {}

    /// False if the orbit stops short.
    bool follow(Field& field, const Program& infections, Range span) {
        Machine machine = field.machine(infections);
        const OrbitEnd end = integrate(field, x_, span, options_, [&](const Step& step) {
            cases_ += integral_over(step, [&](double t) {
                const double rate = value_at(machine, step.at(t), t);
                // Where nobody is left, a share of them is 0/0.
                return std::isnan(rate) && !epidemic_.present(step.at(t)) ? 0 : rate;
            });
            if (step.is_jump())
                cases_ +=
                    std::max(0.0, sum_over(step.to.x, counted_) - sum_over(step.from.x, counted_));
            look_for_peak(field, step);
            return true;
        });
        if (end.reason == StopReason::Cancelled) throw Cancelled();
        options_.max_steps -= std::min(options_.max_steps, end.steps);
        x_ = end.state;
        options_.past = end.past;
        return end.reason == StopReason::Done;
    }

    [[nodiscard]] const State& state() const { return x_; }
    [[nodiscard]] double cases() const { return cases_; }
    [[nodiscard]] const Outbreak& outbreak() const { return outbreak_; }
    [[nodiscard]] bool has_faded() const {
        return sum_over(x_, counted_) <= spent_share * outbreak_.peak;
    }

private:
    void look_for_peak(Field& field, const Step& step) {
        const auto infected = [&](const State& x) { return sum_over(x, counted_); };
        double time = step.until;
        if (!step.is_jump() && infected(step.from.rate) > 0 && infected(step.to.rate) <= 0) {
            // The rates place a peak to more digits, where the state alone gives them.
            time = field.system().dynamics().delayed
                       ? time_of_peak(step, infected)
                       : locate_change({step.from.t, step.until}, [&](double t) {
                             return infected(field.rates(step.at(t), t)) <= 0;
                         }).high;
        }
        if (const double height = infected(step.at(time)); height > outbreak_.peak)
            outbreak_ = {height, time};
    }

    State x_;
    const Epidemic& epidemic_;
    Indices counted_;
    OrbitOptions options_;
    Outbreak outbreak_;
    double cases_ = 0;
};

std::optional<double> attack_rate(const Field& field, const State& start, const Wave& wave,
                                  const Hosts& hosts) {
    double total = sum_over(start, hosts.all);
    if (hosts.implied_total) {
        // Whoever leaves the classes may have become susceptible again.
        const double gained = sum_over(wave.state(), hosts.all) - total;
        if (!(std::abs(gained - wave.cases()) <= tally_agreement * (total + wave.cases())))
            return std::nullopt;
        total = evaluate(*hosts.implied_total, field.values()).value;
    } else if (!hosts.complete) {
        return std::nullopt;
    }
    const double share = (sum_over(start, hosts.infected) + wave.cases()) / total;
    return share >= 0 && share <= 1 + tally_agreement ? std::optional(std::min(share, 1.0))
                                                      : std::nullopt;
}

}  // namespace

bool is_closed(const Field& field, const Epidemic& epidemic) {
    const Hosts& hosts = epidemic.hosts();
    if (hosts.susceptible.empty() && !hosts.implied_total) return false;
    if (!hosts.complete && !hosts.implied_total) return false;
    Values values = field.values();
    values[time_name] = 0;
    for (const std::string& name : field.system().names()) values[name] = 1;
    return std::ranges::all_of(
        hosts.renewal, [&](const Expression& term) { return evaluate(term, values).value == 0; });
}

std::optional<Outbreak> measure_outbreak(std::vector<Leg> legs, const State& start,
                                         const Epidemic& epidemic, const FateOptions& options) {
    assert(!legs.empty());
    Wave wave(start, epidemic, options);
    Leg& last = legs.back();
    for (Leg& leg : std::span(legs).first(legs.size() - 1)) {
        const System& system = leg.field.system();
        const Expression infections = host_infections(
            &system == &last.field.system() ? epidemic : Epidemic(system, epidemic.disease()));
        if (!wave.follow(leg.field, system.compiled({infections}), leg.span)) return std::nullopt;
    }
    const Program infections = last.field.system().compiled({host_infections(epidemic)});
    constexpr int most_doublings = 60;
    Range span{last.span.low, std::max(last.span.low, intervention_end(last.field).value_or(0)) +
                                  options.time_scale};
    for (int round = 0; round < most_doublings; ++round) {
        const double before = wave.cases();
        if (!wave.follow(last.field, infections, span)) break;
        if (wave.has_faded() && wave.cases() - before <= spent_share * wave.cases()) {
            Outbreak outbreak = wave.outbreak();
            if (std::ranges::all_of(legs, [&](auto& leg) {
                    return is_closed(leg.field, epidemic) && !leg.field.system().dynamics().delayed;
                }))
                outbreak.attack = attack_rate(legs[0].field, start, wave, epidemic.hosts());
            return outbreak;
        }
        span = {span.high, 2 * span.high};
    }
    return std::nullopt;
}

}  // namespace ecophase

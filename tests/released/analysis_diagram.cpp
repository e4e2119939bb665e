#include "tests/released/frozen.h"

#include "core/analysis/diagram/branch_tracer.h"
namespace ecophase {
static_assert(begins_with<&TracedBranch::branch, &TracedBranch::points>);
GIVES(TracedBranch::branch, Branch);
GIVES(TracedBranch::points, std::vector<SpecialPoint>);
GIVES(trace_branch(of<const Family&>(), of<const Branch::Point&>(), of<const Cancellation&>()),
      TracedBranch);
GIVES(passes_through(of<const Family&>(), of<const Branch&>(), of<const Branch::Point&>()), bool);
}  // namespace ecophase

#include "core/analysis/diagram/corrector.h"
namespace ecophase {
static_assert(is<Extended, std::vector<double>>);
GIVES(extended(of<const Branch::Point&>()), Extended);
GIVES(state_of(of<const Extended&>()), State);
GIVES(interpolated(of<const Extended&>(), of<const Extended&>(), of<double>()), Extended);
static_assert(std::is_constructible_v<Corrector, const Family&, Indices>);
GIVES(of<const Corrector&>().correct(of<Extended>(), of<const Extended&>()),
      std::optional<Extended>);
GIVES(of<const Corrector&>().tangent(of<const Extended&>(), of<const Extended&>()),
      std::optional<Extended>);
GIVES(of<const Corrector&>().dot(of<const Extended&>(), of<const Extended&>(),
                                 of<const Extended&>()),
      double);
}  // namespace ecophase

#include "core/analysis/diagram/cycle_tracer.h"
namespace ecophase {
GIVES(cycles_from(of<const Family&>(), of<const SpecialPoint&>(), of<const Cancellation&>()),
      CycleBranch);
GIVES(cycles_through(of<const Family&>(), of<double>(), of<const Fate&>(),
                     of<const Cancellation&>()),
      CycleBranch);
GIVES(first_cycle(of<const Family&>(), of<const SpecialPoint&>(), of<const Cancellation&>()),
      std::optional<CycleBranch::Cycle>);
GIVES(newborn_cycle(of<const Family&>(), of<const SpecialPoint&>(), of<Verdict>()),
      CycleBranch::Cycle);
}  // namespace ecophase

#include "core/analysis/diagram/diagram.h"
namespace ecophase {
static_assert(begins_with<&Branch::face, &Branch::points>);
GIVES(Branch::face, Indices);
GIVES(Branch::points, std::vector<Branch::Point>);
static_assert(begins_with<&Branch::Point::value, &Branch::Point::state, &Branch::Point::verdict>);
GIVES(Branch::Point::value, double);
GIVES(Branch::Point::state, State);
GIVES(Branch::Point::verdict, Verdict);
static_assert(numbered_in_order({Bifurcation::Transcritical, Bifurcation::Fold,
                                 Bifurcation::Hopf}));
GIVES(name_of(of<Bifurcation>()), std::string_view);
static_assert(begins_with<&SpecialPoint::kind, &SpecialPoint::value, &SpecialPoint::state,
                          &SpecialPoint::variables, &SpecialPoint::upwards, &SpecialPoint::decisive,
                          &SpecialPoint::period, &SpecialPoint::words>);
GIVES(SpecialPoint::kind, Bifurcation);
GIVES(SpecialPoint::value, double);
GIVES(SpecialPoint::state, State);
GIVES(SpecialPoint::variables, Indices);
GIVES(SpecialPoint::upwards, bool);
GIVES(SpecialPoint::decisive, bool);
GIVES(SpecialPoint::period, double);
GIVES(SpecialPoint::words, std::string);
static_assert(begins_with<&CycleBranch::hopf, &CycleBranch::cycles, &CycleBranch::end>);
GIVES(CycleBranch::hopf, std::optional<double>);
GIVES(CycleBranch::cycles, std::vector<CycleBranch::Cycle>);
GIVES(CycleBranch::end, CycleBranch::End);
static_assert(begins_with<&CycleBranch::Cycle::value, &CycleBranch::Cycle::period,
                          &CycleBranch::Cycle::low, &CycleBranch::Cycle::high,
                          &CycleBranch::Cycle::multipliers, &CycleBranch::Cycle::verdict>);
GIVES(CycleBranch::Cycle::value, double);
GIVES(CycleBranch::Cycle::period, double);
GIVES(CycleBranch::Cycle::low, State);
GIVES(CycleBranch::Cycle::high, State);
GIVES(CycleBranch::Cycle::multipliers, std::vector<Complex>);
GIVES(CycleBranch::Cycle::verdict, Verdict);
static_assert(numbered_in_order({CycleBranch::End::Hopf, CycleBranch::End::Range,
                                 CycleBranch::End::LongPeriod, CycleBranch::End::Extinction,
                                 CycleBranch::End::Lost}));
GIVES(name_of(of<CycleBranch::End>()), std::string_view);
static_assert(
    begins_with<&Diagram::parameter, &Diagram::range, &Diagram::branches, &Diagram::points,
                &Diagram::cycles, &Diagram::completeness, &Diagram::has_continua>);
GIVES(Diagram::parameter, std::string);
GIVES(Diagram::range, Range);
GIVES(Diagram::branches, std::vector<Branch>);
GIVES(Diagram::points, std::vector<SpecialPoint>);
GIVES(Diagram::cycles, std::vector<CycleBranch>);
GIVES(Diagram::completeness, Completeness);
GIVES(Diagram::has_continua, bool);
GIVES(trace_branches(of<const Field&>(), of<const std::string&>(), of<Range>()), Diagram);
GIVES(trace_branches(of<const Field&>(), of<const std::string&>(), of<Range>(),
                     of<const Cancellation&>()),
      Diagram);
GIVES(add_cycles(of<Diagram&>(), of<const Field&>()), void);
GIVES(add_cycles(of<Diagram&>(), of<const Field&>(), of<const Cancellation&>()), void);
}  // namespace ecophase

#include "core/analysis/diagram/family.h"
namespace ecophase {
static_assert(std::is_constructible_v<Family, const Field&, std::string, Range>);
GIVES(of<const Family&>().system(), const System&);
GIVES(of<const Family&>().range(), Range);
GIVES(of<const Family&>().at(of<double>()), Field);
GIVES(of<const Family&>().slope_program(), const Program&);
GIVES(of<Family&>().fit_sizes(of<const std::vector<Branch::Point>&>()), void);
GIVES(of<const Family&>().units(of<const State&>()), State);
GIVES(of<const Family&>().distance(of<const Branch::Point&>(), of<const Branch::Point&>()), double);
}  // namespace ecophase

#include "core/analysis/diagram/point_words.h"
namespace ecophase {
GIVES(point_words(of<const Family&>(), of<const Diagram&>(), of<const SpecialPoint&>(),
                  of<const Cancellation&>()),
      std::string);
}  // namespace ecophase

#include "core/analysis/diagram/shooting.h"
namespace ecophase {
static_assert(is<decltype(Shooting::pieces), const std::size_t>);
static_assert(is<Shooting::Unknowns, std::vector<double>>);
static_assert(begins_with<&Shooting::Solution::unknowns, &Shooting::Solution::cycle,
                          &Shooting::Solution::rounds>);
GIVES(Shooting::Solution::unknowns, Shooting::Unknowns);
GIVES(Shooting::Solution::cycle, CycleBranch::Cycle);
GIVES(Shooting::Solution::rounds, int);
static_assert(std::is_constructible_v<Shooting, const Family&, Indices>);
GIVES(of<const Shooting&>().chart(), const Chart&);
GIVES(of<const Shooting&>().pack(of<const std::vector<State>&>(), of<double>(), of<double>()),
      Shooting::Unknowns);
GIVES(of<const Shooting&>().value_of(of<const Shooting::Unknowns&>()), double);
GIVES(of<const Shooting&>().scaled_value(of<double>()), double);
GIVES(of<const Shooting&>().swing(of<const Shooting::Unknowns&>()), Shooting::Unknowns);
GIVES(Shooting::dot(of<const Shooting::Unknowns&>(), of<const Shooting::Unknowns&>()), double);
GIVES(of<const Shooting&>().correct(of<Shooting::Unknowns>(), of<const Shooting::Unknowns&>()),
      std::optional<Shooting::Solution>);
}  // namespace ecophase

#include "core/analysis/diagram/shot.h"
namespace ecophase {
static_assert(std::is_constructible_v<Chart, const System&, Indices>);
GIVES(of<const Chart&>().face(), const Indices&);
GIVES(of<const Chart&>().coordinates(of<const State&>()), State);
GIVES(of<const Chart&>().value(of<std::size_t>(), of<double>()), double);
GIVES(of<const Chart&>().state(of<const State&>()), State);
GIVES(of<const Chart&>().stretch(of<std::size_t>(), of<double>()), double);
GIVES(of<const Chart&>().logarithmic(of<std::size_t>()), bool);
GIVES(of<const Chart&>().velocity(of<Field&>(), of<const State&>()), State);
static_assert(begins_with<&Shot::end, &Shot::velocity, &Shot::by_start, &Shot::by_parameter,
                          &Shot::low, &Shot::high>);
GIVES(Shot::end, State);
GIVES(Shot::velocity, State);
GIVES(Shot::by_start, Matrix);
GIVES(Shot::by_parameter, State);
GIVES(Shot::low, State);
GIVES(Shot::high, State);
GIVES(shoot(of<const Family&>(), of<Field&>(), of<const Chart&>(), of<const State&>(),
            of<double>()),
      std::optional<Shot>);
}  // namespace ecophase

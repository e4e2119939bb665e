#include "tests/released/frozen.h"

#include "core/integrate/cancellation.h"
namespace ecophase {
static_assert(is<Cancellation, std::function<bool()>>);
GIVES(of<const Cancelled&>().what(), const char*);
GIVES(throw_if_cancelled(of<const Cancellation&>()), void);
}  // namespace ecophase

#include "core/integrate/error_control.h"
namespace ecophase {
static_assert(std::is_constructible_v<ErrorControl, double, const State&>);
GIVES(of<const ErrorControl&>().error_ratio(of<const OrbitPoint&>(), of<const OrbitPoint&>(),
                                            of<const State&>()),
      double);
GIVES(of<ErrorControl&>().accepted(of<const OrbitPoint&>(), of<const OrbitPoint&>(), of<bool>()),
      void);
GIVES(of<ErrorControl&>().measure_noise(of<const Matrix&>(), of<const State&>()), void);
GIVES(of<const ErrorControl&>().rate_noise(of<std::size_t>()), double);
GIVES(of<const ErrorControl&>().peak(of<std::size_t>()), double);
}  // namespace ecophase

#include "core/integrate/integrate.h"
namespace ecophase {
static_assert(numbered_in_order({Method::Automatic, Method::DormandPrince, Method::Rosenbrock}));
static_assert(begins_with<&OrbitOptions::tolerance, &OrbitOptions::max_steps, &OrbitOptions::method,
                          &OrbitOptions::cancelled>);
GIVES(OrbitOptions::tolerance, double);
GIVES(OrbitOptions::max_steps, std::size_t);
GIVES(OrbitOptions::method, Method);
GIVES(OrbitOptions::cancelled, Cancellation);
static_assert(numbered_in_order({StopReason::Done, StopReason::Cancelled, StopReason::Diverged,
                                 StopReason::LeftDomain, StopReason::NotANumber,
                                 StopReason::OutOfSteps}));
static_assert(begins_with<&OrbitEnd::reason, &OrbitEnd::time, &OrbitEnd::state, &OrbitEnd::culprit,
                          &OrbitEnd::steps, &OrbitEnd::stiff_steps, &OrbitEnd::underflowed>);
GIVES(OrbitEnd::reason, StopReason);
GIVES(OrbitEnd::time, double);
GIVES(OrbitEnd::state, State);
GIVES(OrbitEnd::culprit, std::optional<std::size_t>);
GIVES(OrbitEnd::steps, std::size_t);
GIVES(OrbitEnd::stiff_steps, std::size_t);
GIVES(OrbitEnd::underflowed, Indices);
static_assert(is<decltype(smallest_value), const double>);
static_assert(is<decltype(largest_value), const double>);
static_assert(is<decltype(blow_up_margin), const double>);
GIVES(Step::from, const OrbitPoint&);
GIVES(Step::to, const OrbitPoint&);
GIVES(Step::until, double);
GIVES(Step::at, const std::function<const State&(double)>&);
static_assert(is<StepObserver, std::function<bool(const Step&)>>);
GIVES(integrate(of<Field&>(), of<const State&>(), of<Range>()), OrbitEnd);
GIVES(integrate(of<Field&>(), of<const State&>(), of<Range>(), of<const OrbitOptions&>(),
                of<const StepObserver&>()),
      OrbitEnd);
GIVES(describe(of<const OrbitEnd&>(), of<const System&>(), of<bool>()), std::string);
}  // namespace ecophase

#include "core/integrate/lane_block.h"
namespace ecophase {
static_assert(
    begins_with<&LaneBlock::program, &LaneBlock::moves, &LaneBlock::non_negative,
                &LaneBlock::tolerance, &LaneBlock::until, &LaneBlock::registers,
                &LaneBlock::variables, &LaneBlock::scratch, &LaneBlock::time, &LaneBlock::step,
                &LaneBlock::started, &LaneBlock::steps, &LaneBlock::stiffness, &LaneBlock::busy>);
GIVES(LaneBlock::program, const Program*);
GIVES(LaneBlock::moves, std::vector<LaneBlock::Move>);
GIVES(LaneBlock::non_negative, bool);
GIVES(LaneBlock::tolerance, double);
GIVES(LaneBlock::until, double);
GIVES(LaneBlock::registers, std::vector<LaneBlock::Row>);
GIVES(LaneBlock::variables, std::vector<LaneBlock::Variable>);
GIVES(LaneBlock::scratch, LaneBlock::Row);
GIVES(LaneBlock::time, LaneBlock::Row);
GIVES(LaneBlock::step, LaneBlock::Row);
GIVES(LaneBlock::started, LaneBlock::Row);
GIVES(LaneBlock::steps, LaneBlock::Row);
GIVES(LaneBlock::stiffness, LaneBlock::Row);
GIVES(LaneBlock::busy, LaneBlock::Row);
static_assert(is<decltype(LaneBlock::width), const std::size_t>);
static_assert(begins_with<&LaneBlock::Row::lanes>);
GIVES(LaneBlock::Row::lanes, std::array<double, LaneBlock::width>);
GIVES(of<LaneBlock::Row&>().operator[](of<std::size_t>()), double&);
static_assert(
    begins_with<&LaneBlock::Variable::x, &LaneBlock::Variable::k, &LaneBlock::Variable::sixth,
                &LaneBlock::Variable::low, &LaneBlock::Variable::high, &LaneBlock::Variable::peak>);
GIVES(LaneBlock::Variable::x, LaneBlock::Row);
GIVES(LaneBlock::Variable::k, std::array<LaneBlock::Row, 7>);
GIVES(LaneBlock::Variable::sixth, LaneBlock::Row);
GIVES(LaneBlock::Variable::low, LaneBlock::Row);
GIVES(LaneBlock::Variable::high, LaneBlock::Row);
GIVES(LaneBlock::Variable::peak, LaneBlock::Row);
static_assert(
    begins_with<&LaneBlock::Move::op, &LaneBlock::Move::reversed, &LaneBlock::Move::load,
                &LaneBlock::Move::other, &LaneBlock::Move::third, &LaneBlock::Move::store>);
GIVES(LaneBlock::Move::op, Op);
GIVES(LaneBlock::Move::reversed, bool);
GIVES(LaneBlock::Move::load, const LaneBlock::Row*);
GIVES(LaneBlock::Move::other, const LaneBlock::Row*);
GIVES(LaneBlock::Move::third, const LaneBlock::Row*);
GIVES(LaneBlock::Move::store, LaneBlock::Row*);
GIVES(advance_lanes(of<LaneBlock&>(), of<int>()), std::uint64_t);
GIVES(in_trouble(of<LaneBlock&>(), of<std::size_t>()), bool);
}  // namespace ecophase

#include "core/integrate/lanes.h"
namespace ecophase {
static_assert(begins_with<&Voyage::parameters, &Voyage::state, &Voyage::time, &Voyage::low,
                          &Voyage::high, &Voyage::peak, &Voyage::underflowed, &Voyage::step,
                          &Voyage::steps, &Voyage::stranded>);
GIVES(Voyage::parameters, std::vector<double>);
GIVES(Voyage::state, State);
GIVES(Voyage::time, double);
GIVES(Voyage::low, State);
GIVES(Voyage::high, State);
GIVES(Voyage::peak, State);
GIVES(Voyage::underflowed, Indices);
GIVES(Voyage::step, double);
GIVES(Voyage::steps, std::size_t);
GIVES(Voyage::stranded, bool);
GIVES(run_in_lanes(of<const System&>(), of<std::span<Voyage* const>>(), of<double>(), of<double>(),
                   of<const Cancellation&>()),
      void);
GIVES(lane_instruction_set(), const char*);
}  // namespace ecophase

#include "core/integrate/orbit.h"
namespace ecophase {
static_assert(begins_with<&Orbit::times, &Orbit::series, &Orbit::end>);
GIVES(Orbit::times, std::vector<double>);
GIVES(Orbit::series, std::vector<std::vector<double>>);
GIVES(Orbit::end, OrbitEnd);
GIVES(of<const Orbit&>().size(), std::size_t);
GIVES(of<const Orbit&>().point(of<std::size_t>()), State);
GIVES(of<const Orbit&>().at(of<double>()), State);
GIVES(of<const Orbit&>().from(of<double>()), Orbit);
static_assert(begins_with<&Leg::field, &Leg::span>);
GIVES(Leg::field, Field);
GIVES(Leg::span, Range);
GIVES(legs_of(of<const std::shared_ptr<const System>&>(), of<const Settings&>(),
              of<const std::vector<Stage>&>()),
      std::vector<Leg>);
GIVES(values_at_last_change(of<const System&>(), of<Values>(), of<const Orbit&>(), of<double>()),
      Values);
GIVES(trace_orbit(of<std::vector<Leg>>(), of<const State&>()), Orbit);
GIVES(trace_orbit(of<std::vector<Leg>>(), of<const State&>(), of<const OrbitOptions&>()), Orbit);
GIVES(trace_orbit(of<Field&>(), of<const State&>(), of<Range>()), Orbit);
GIVES(trace_orbit(of<Field&>(), of<const State&>(), of<Range>(), of<const OrbitOptions&>()), Orbit);
static_assert(is<SampleSink, std::function<void(double, const State&)>>);
GIVES(sample_orbit(of<Field&>(), of<const State&>(), of<Range>(), of<double>(),
                   of<const SampleSink&>()),
      OrbitEnd);
GIVES(sample_orbit(of<Field&>(), of<const State&>(), of<Range>(), of<double>(),
                   of<const SampleSink&>(), of<const OrbitOptions&>()),
      OrbitEnd);
GIVES(sample_orbit(of<std::vector<Leg>>(), of<const State&>(), of<double>(),
                   of<const SampleSink&>()),
      OrbitEnd);
GIVES(sample_orbit(of<std::vector<Leg>>(), of<const State&>(), of<double>(),
                   of<const SampleSink&>(), of<const OrbitOptions&>()),
      OrbitEnd);
}  // namespace ecophase

#include "core/integrate/stepper.h"
namespace ecophase {
GIVES(of<RightHandSide&>().rates(of<const State&>(), of<double>(), of<State&>()), void);
GIVES(of<RightHandSide&>().jacobian(of<const State&>(), of<double>(), of<State&>()), Matrix);
static_assert(begins_with<&OrbitPoint::t, &OrbitPoint::x, &OrbitPoint::rate>);
GIVES(OrbitPoint::t, double);
GIVES(OrbitPoint::x, State);
GIVES(OrbitPoint::rate, State);
GIVES(of<Stepper&>().attempt(of<const OrbitPoint&>(), of<OrbitPoint&>(), of<State&>()), void);
GIVES(of<Stepper&>().interpolate(of<const OrbitPoint&>(), of<const OrbitPoint&>(), of<double>(),
                                 of<State&>()),
      void);
GIVES(of<const Stepper&>().error_order(), int);
GIVES(make_dormand_prince(of<RightHandSide&>()), std::unique_ptr<Stepper>);
GIVES(make_rosenbrock(of<RightHandSide&>()), std::unique_ptr<Stepper>);
}  // namespace ecophase

#include "core/integrate/stiffness.h"
namespace ecophase {
GIVES(fastest_rate(of<const Matrix&>(), of<const State&>()), double);
GIVES(of<const StiffnessSwitch&>().stiff(), bool);
GIVES(of<StiffnessSwitch&>().review(of<double>(), of<double>(), of<double>()), void);
}  // namespace ecophase

#include "core/integrate/time_switches.h"
namespace ecophase {
static_assert(std::is_constructible_v<TimeSwitches, const Field&>);
GIVES(of<TimeSwitches&>().last_before_jump(of<double>(), of<double>()), std::optional<double>);
}  // namespace ecophase

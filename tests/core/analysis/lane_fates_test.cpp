// What the lanes decide, against closed forms and the single-orbit solver.

#include <cmath>
#include <random>

#include "core/analysis/fate/capture.h"
#include "core/analysis/map/batch.h"
#include "core/analysis/numerics/linear_algebra.h"
#include "core/integrate/lane_block.h"
#include "core/integrate/lanes.h"
#include "core/model/small_matrices.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

std::vector<MapCell> judged(const Field& field, const MapOptions& options) {
    std::vector<MapCell> cells(options.cell_count());
    for (std::size_t k = 0; k < cells.size(); ++k) cells[k].number = k;
    judge_cells(field, options, cells);
    return cells;
}

Field with_p(const std::vector<Equation>& equations, Domain domain = Domain::NonNegative) {
    return field_of(equations, domain, "[parameters]\np = 1\nq = 1\n");
}

MapOptions along(Range range, std::size_t count, std::optional<double> end = {}) {
    return {{MapAxis{"p", range, count}, MapAxis{"q", {1, 1}, 1}}, end};
}

TEST(LaneFates, AHopfPointPartsRestFromCyclesHoweverSlowBothAre) {
    const Field field = with_p(
        {{"x", "p*x - 2*y - x*(x^2 + y^2)"}, {"y", "2*x + p*y - y*(x^2 + y^2)"}}, Domain::Real);
    for (const double p : {0.3, 1e-2, 1e-4, 3e-6}) {
        const std::vector<MapCell> cells = judged(field, along({-p, p}, 2));
        EXPECT_EQ(cells[0].fate.outcome, Outcome::Equilibrium) << p;
        EXPECT_EQ(cells[0].fate.state, (State{0, 0}));
        const Fate& cycle = cells[1].fate;
        ASSERT_EQ(cycle.outcome, Outcome::Cycle) << p;
        EXPECT_NEAR(cycle.period, std::numbers::pi, 1e-8);
        EXPECT_TRUE(near(cycle.high, {std::sqrt(p), std::sqrt(p)}, 0, 1e-3)) << p;
        EXPECT_TRUE(near(cycle.mean, {0, 0}, 1e-8));
    }
}

TEST(LaneFates, ASlowDriftStopsAtTheFirstOfTwoCloseCycles) {
    // Stable at radii 1 and 1.44, unstable at 1.2.
    const std::string pull = "p*(1 - r)*(1.2 - r)*(1.44 - r)";
    const Field field =
        field_of({{"x", "x*" + pull + " - y", 2}, {"y", "y*" + pull + " + x", 0}}, Domain::Real,
                 "[parameters]\np = 1\n[helpers]\nr = 'sqrt(x^2 + y^2)'\n");
    const MapOptions options{{MapAxis{"p", {1e-3, 2e-2}, 3}, MapAxis{"x", {0.3, 2.1}, 8}}};
    for (const MapCell& cell : judged(field, options)) {
        EXPECT_EQ(cell.fate.outcome, Outcome::Cycle);
        EXPECT_NEAR(cell.fate.high[0], options.values_of(cell.number)[1] < 1.2 ? 1 : 1.44, 1e-3)
            << cell.number;
    }
}

TEST(LaneFates, DoubledCyclesAndChaosAreThoseOfSingleOrbits) {
    const Field field = built_in("hastings-powell");
    const MapOptions options{{MapAxis{"b1", {2.0, 3.0}, 11}, MapAxis{"z", {9, 9}, 1}}};
    std::set<Outcome> seen;
    for (const MapCell& cell : judged(field, options)) {
        Field own = field_of_cell(field, options, cell.number);
        const Fate single = find_fate(own, own.start());
        if (!single.settled()) continue;
        EXPECT_EQ(cell.fate.outcome, single.outcome) << cell.number;
        EXPECT_NEAR(cell.fate.period, single.period, 1e-6 * single.period) << cell.number;
        EXPECT_TRUE(near(cell.fate.mean, single.mean, 0,
                         single.outcome == Outcome::Irregular ? 0.1 : 1e-5));
        seen.insert(single.outcome);
    }
    EXPECT_EQ(seen, (std::set{Outcome::Equilibrium, Outcome::Cycle, Outcome::Irregular}));
}

TEST(LaneFates, ACellIsTheSameToTheBitInAnyCompany) {
    const Field field = built_in("infected-predator");
    const MapOptions options{{MapAxis{"q", {0.1, 0.4}, 12}, MapAxis{"x", {0.1, 1}, 4}}};
    for (const MapCell& cell : judged(field, options)) {
        std::array alone{MapCell{cell.number}};
        judge_cells(field, options, alone);
        EXPECT_EQ(alone[0].fate.state, cell.fate.state) << cell.number;
        EXPECT_EQ(alone[0].fate.high, cell.fate.high) << cell.number;
    }
}

TEST(LaneFates, AStartOnAnUnstableEquilibriumStaysThere) {
    const MapOptions options{{MapAxis{"A", {10, 40}, 4}, MapAxis{"N", {10, 40}, 4}}};
    for (const MapCell& cell : judged(built_in("allee"), options)) {
        const auto [threshold, start] = options.values_of(cell.number);
        EXPECT_TRUE(near(cell.fate.state,
                         {start == threshold  ? start
                          : start > threshold ? 100
                                              : 0},
                         1e-9));
    }
}

TEST(LaneFates, TotalsAreKeptAndTalliesCounted) {
    const Field field =
        with_p({{"S", "0.2*I - p*S*I/500", 499}, {"I", "p*S*I/500 - 0.2*I", 1}, {"C", "0.2*I", 0}});
    const std::vector<MapCell> cells = judged(field, along({0.1, 0.5}, 2));
    // With I' = −aI − bI², the integral of I is ln(1 + b I(0)/a)/b.
    EXPECT_TRUE(near(cells[0].fate.state, {500, 0, 1000 * std::log(1.002)}, 0, 1e-7));
    EXPECT_TRUE(near({cells[1].fate.state[0], cells[1].fate.state[1]}, {200, 300}, 1e-9));
    EXPECT_TRUE(std::isnan(cells[1].fate.state[2]));
}

TEST(LaneFates, NoSeasonOrPulseIsSteppedOver) {
    const double root_pi = std::sqrt(std::numbers::pi);
    const std::vector<std::tuple<std::string, double, bool>> cases{
        {"exp(-((t - 70*p)/0.01)^2)", 0.01 * root_pi, true},
        {"tanh((t - 70*p)/1e-3) - tanh((t - 70*p - 0.01)/1e-3)", 0.02, true},
        {"1e-5/(1e-6 + (t - 50)^2)", 2e-2 * std::atan(5e4), true},
        {"exp(2e4*(cos(2*pi*t/50 - 2*p) - 1))",
         100 / std::sqrt(4e4 * std::numbers::pi) * (1 + 1 / 1.6e5), true},
        {"if(mod(t + p, 10) < 1e-3, 1, 0)", 0.01, true},
        {"sin(2*pi*t)^2", 50, true},
        {"sin(pi*t/50)^4000", 100 / std::sqrt(2000 * std::numbers::pi) * (1 - 1 / 1.6e4), false},
        {"if(t > 70*p + 0*x && t < 70*p + 0.01 + 0*x*x || x < 0, 1, 0)", 0.01, false}};
    for (const auto& [rate, integral, in_lanes] : cases) {
        const Field field = with_p({{"x", "x*(" + rate + ")", 1}});
        EXPECT_EQ(fits_lanes(field.system()), in_lanes) << rate;
        for (const MapCell& cell : judged(field, along({0.31, 1.27}, 5, 100)))
            EXPECT_NEAR(std::log(cell.fate.state[0]), integral, 2e-6) << rate;
    }
}

TEST(Capture, TheQuickTestAgreesWithTheFullOneAlongOrbits) {
    int captured = 0;
    for (const char* name :
         {"sis-food-chain", "infected-predator", "sir-births", "sis", "competition", "budworm"}) {
        Field field = built_in(name);
        History history{0, field.start()};
        std::optional<double> quick_from;
        std::optional<double> full_from;
        integrate(field, field.start(), {0, 3000}, {}, [&](const Step& step) {
            for (std::size_t i = 0; i < field.size(); ++i)
                history.peak[i] = std::max(history.peak[i], step.to.x[i]);
            const auto quick = fate_if_converged_quickly(field, step.to.x, history);
            const auto full = fate_if_converged(field, step.to.x, history);
            EXPECT_TRUE(!quick || (full && near(quick->state, full->state, 0, 1e-12)))
                << name << " at " << step.to.t;
            if (full && !full_from) full_from = step.to.t;
            if (quick) quick_from = step.to.t;
            return !quick;
        });
        EXPECT_LE(quick_from.value_or(infinity), 1.2 * full_from.value_or(0)) << name;
        captured += quick_from ? 1 : 0;
    }
    EXPECT_EQ(captured, 6);
}

TEST(Capture, DecayIsProvedExactlyWhereTheEigenvaluesShowIt) {
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        const std::size_t size = 1 + seed % 9;
        Matrix matrix(size, size);
        for (std::size_t k = 0; k < size * size; ++k)
            matrix(k / size, k % size) = std::normal_distribution()(random);
        double slowest = infinity;
        for (const Complex& value : eigenvalues(matrix)) slowest = std::min(slowest, -value.real());
        for (const double beyond : {-0.5, -1e-4, 1e-12, 1e-4, 0.5}) {
            State entries = matrix.entries();
            EXPECT_EQ(decays_faster_than(entries, size, slowest + beyond), beyond < 0)
                << seed << ' ' << beyond;
        }
    }
}

TEST(LaneBlock, AReleasedProgramCanStillDriveIt) {
    const Field field = field_of({{"x", "x*x"}});
    const Program& program = field.system().rate_program();
    LaneBlock block{&program, {}, true, 1e-9, 1};
    block.registers.resize(program.registers.size());
    block.variables.resize(1);
    const LaneBlock::Row* x = block.registers.data();
    block.moves = {{Op::Multiply, false, x, x, x, &block.registers[program.outputs[0]]}};
    for (const std::size_t lane : {3U, 40U}) {
        block.variables[0].x[lane] = lane == 3 ? 0.5 : 2;
        block.busy[lane] = block.step[lane] = 1;
    }
    EXPECT_EQ(advance_lanes(block, 10'000), 1U << 3U);
    EXPECT_NEAR(block.variables[0].x[3], 1, 1e-8);
    block.busy[3] = 0;
    EXPECT_EQ(advance_lanes(block, 10'000), std::uint64_t{1} << 40U);
    EXPECT_TRUE(in_trouble(block, 40) && !in_trouble(block, 3));
}

}  // namespace
}  // namespace ecophase::testing

#include <cmath>

#include "core/io/formats/catalogue.h"
#include "core/io/formats/model_file.h"
#include "core/io/reports/decision_report.h"
#include "core/text/decision_words.h"
#include "core/text/verdict_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Session managed(const std::vector<Equation>& equations, const std::string& more = "",
                Domain domain = Domain::NonNegative) {
    return default_session(parse_model(
        model_text(
            equations, domain,
            "[parameters]\nh = { value = 0.1, range = [0, 0.95], role = 'harvest' }\n" + more),
        "m.toml"));
}

Elasticities elasticities_in(const Session& session, const std::string& target) {
    const auto system = session.field().shared_system();
    return find_elasticities(session, system, chosen_target(*system, target));
}

State influences_of(const std::vector<Influence>& influences,
                    const std::vector<std::string>& names) {
    State values;
    for (const std::string& name : names)
        values.push_back(
            std::ranges::find(influences, name, &Influence::parameter)->value.value_or(NAN));
    return values;
}

TEST(Sensitivity, ElasticitiesMatchClosedForms) {
    const Elasticities towns =
        elasticities_in(load_session(source_path("tests/data/cases/many-towns.toml")), "r0");
    EXPECT_TRUE(near(influences_of(towns.influences, {"b", "c", "g", "h"}),
                     {1 / 1.1, 0.1 / 1.1, -1 / 1.1, 0}, 1e-7));
    EXPECT_EQ(towns.influences[0].parameter, "b");
    // The yield is h K (1 − h/r).
    const Session fishery = managed({{"x", "r*x*(1 - x/K) - h*x", 5e5}}, "r = 0.5\nK = 1e6\n");
    const Elasticities yield = elasticities_in(fishery, "yield");
    EXPECT_TRUE(near(influences_of(yield.influences, {"h", "r", "K"}), {0.75, 0.25, 1}, 1e-7));
    EXPECT_EQ(influence_sentences(fishery.field().system(), yield),
              Sentences{"Raising K by 1% raises the yield by 1%, and nothing matters more."});
    // Over a cycle the prey's mean is c/d.
    const Elasticities cycle =
        elasticities_in(load_session(source_path("tests/data/cases/lynx-hare.toml")), "Hare");
    EXPECT_TRUE(near(influences_of(cycle.influences, {"a", "b", "c", "d"}), {0, 0, 1, -1}, 1e-4));
}

TEST(Sensitivity, SaysWhereThereIsNoElasticity) {
    EXPECT_EQ(elasticities_in(managed({{"x", "-h*x"}}), "x").lack,
              Elasticities::Lack::ZeroOrInfinite);
    EXPECT_EQ(elasticities_in(managed({{"x", "h*x"}}), "x").lack, Elasticities::Lack::NoValue);
    const Elasticities corner =
        elasticities_in(managed({{"x", "min(a, 1) - h*x"}}, "a = 1\n"), "x");
    EXPECT_NEAR(corner.influences[0].value.value(), -1, 1e-7);
    EXPECT_FALSE(corner.influences[1].value);
}

TEST(Sensitivity, RankCorrelationsTellWhatRisesFallsAndDoesNothing) {
    const Session session = managed({{"x", "c*(a - h*x)"}}, "a = 1\nc = 1\n");
    const auto system = session.field().shared_system();
    const RankCorrelations found =
        find_rank_correlations(session, system, chosen_target(*system, "x"),
                               {{{"a", {1, 2}}, {"c", {1, 2}}, {"h", {1, 2}}}, 400});
    // For a/h, SciPy's ranks of a million samples give ±0.974.
    EXPECT_TRUE(near(influences_of(found.influences, {"a", "h"}), {0.974, -0.974}, 0.01));
    EXPECT_LT(std::abs(influences_of(found.influences, {"c"})[0]), found.significant);
    EXPECT_NEAR(found.significant, 0.0983, 1e-4);
    EXPECT_TRUE(
        find_rank_correlations(session, system, chosen_target(*system, "x"), {{{"c", {1, 2}}}, 20})
            .influences.empty());
}

YieldCurve yield_in(const Session& session) {
    const std::string& harvest = session.model->harvest()->name;
    return trace_yield(session, session.field().shared_system(), harvest, session.range(harvest));
}

State place_of(const std::optional<BestHarvest>& best) {
    return {best.value().point.value, best.value().point.yield.value()};
}

TEST(Harvest, TheGreatestYieldMatchesClosedForms) {
    EXPECT_TRUE(near(place_of(yield_in(managed({{"x", "0.41*x*log(100/x) - h*x", 50}})).most_yield),
                     {0.41, 41 / std::exp(1.0)}, 0, 1e-6));
    const Session pulsed =
        managed({{"x", "0.5*x*(1 - x)"}}, "[[events]]\nevery = '2'\nset = { x = '(1 - h)*x' }\n");
    EXPECT_TRUE(near(place_of(yield_in(pulsed).most_yield),
                     {1 - std::exp(-0.5), std::tanh(0.25) / 2}, 0, 1e-5));
    // All the life of this one lies within the first interval that is tried.
    EXPECT_TRUE(near(place_of(yield_in(managed({{"x", "0.002*x*(1 - x) - h*x"}})).most_yield),
                     {0.001, 0.0005}, 0, 1e-6));
    Session priced = managed({{"x", "0.7*x*(1 - x) - h*x"}});
    priced.aims = {2, 0.5};
    EXPECT_NEAR(yield_in(priced).most_profit.value().point.value, 0.35 * (1 - 0.5 / 2), 1e-7);
}

TEST(Harvest, WarnsOfACliffALostPredatorAndTheEndOfTheRange) {
    const auto words = [](const Session& session) {
        return paragraph(yield_sentences(session.field().system(), yield_in(session)));
    };
    const Session quota = managed({{"x", "x*(1 - x) - h", 0.2}});
    EXPECT_TRUE(near(place_of(yield_in(quota).most_yield), {0.16, 0.16}, 1e-5));
    EXPECT_TRUE(contains(words(quota), "edge of a cliff"));
    EXPECT_TRUE(
        contains(words(managed({{"x", "x*(1 - x/4) - 0.5*x*y - h*x"}, {"y", "0.4*(x - 1)*y"}})),
                 "no y is left"));
    EXPECT_TRUE(contains(words(managed({{"x", "1 - x - h*x"}})), "at the end of the range"));
}

TEST(Harvest, TellsWhatTheCureCosts) {
    const Session chain = load_session("sis-food-chain");
    const YieldCurve curve = yield_in(chain);
    EXPECT_TRUE(near(place_of(curve.most_yield), {0.1755026, 0.06035553}, 1e-7));
    EXPECT_EQ(yield_sentences(chain.field().system(), curve).at(1),
              "Ending the disease takes q above 0.382, and gives up all of that yield.");
    // The stock is 1 − h whatever the disease, which ends where 3 (1 − h) = h.
    const Session mild = default_session(
        parse_model("format = 1\nvariables = { S = { value = 0.5, role = 'susceptible' }, I = { "
                    "value = 0.1, role = 'infected' } }\n"
                    "parameters = { h = { value = 0.1, range = [0, 1.2], role = 'harvest' } }\n"
                    "equations = { S = '(S + I)*(1 - S - I) - 3*S*I - h*S', I = '3*S*I - h*I' }\n",
                    "m.toml"));
    EXPECT_TRUE(near(place_of(yield_in(mild).cure), {0.75, 0.1875}, 1e-5));
    EXPECT_TRUE(contains(best_harvests_table(*mild.model, yield_in(mild)).latex(),
                         "{}Most yield & $0.5$ & $0.25$ \\\\"));
}

OptimalControl schedule_in(Session session, Range range, double end, const std::string& goal,
                           bool maximise = false) {
    session.settings.end_time = end;
    return find_optimal_control(session, session.field().shared_system(),
                                session.model->harvest()->name, range,
                                {Goal::Kind::Typed, goal, maximise});
}

TEST(Control, TheFoodChainHasItsKnownSchedule) {
    const OptimalControl found =
        schedule_in(load_session("sis-food-chain"), {0, 0.6}, 30, "x1 + 2*q^2");
    EXPECT_NEAR(found.objective, 9.762745, 1e-6);
    EXPECT_NEAR(found.schedule[0], 0.392612, 1e-5);
    EXPECT_LT(found.pontryagin_gap.value(), 1e-7);
}

TEST(Control, MatchesSmoothSingularAndBangBangClosedForms) {
    const Session steered = managed({{"x", "h", 1}}, "", Domain::Real);
    const OptimalControl smooth = schedule_in(steered, {-5, 5}, 2, "x^2 + h^2");
    EXPECT_NEAR(smooth.objective, std::tanh(2), 1e-8);
    EXPECT_TRUE(near({smooth.best_constant, smooth.constant_objective}, {-3.0 / 7, 8.0 / 7}, 1e-6));
    EXPECT_NEAR(schedule_in(steered, {-1, 1}, 2, "x^2").objective, 1.0 / 3, 1e-6);
    const OptimalControl sudden =
        schedule_in(managed({{"x", "h*x", 1}}), {0, 1}, 3, "(1 - h)*x", true);
    EXPECT_NEAR(sudden.objective, std::exp(2), 1e-4);
    EXPECT_TRUE(sudden.meets_principle());
    EXPECT_EQ(sudden.schedule.front(), 1);
    EXPECT_EQ(sudden.schedule.back(), 0);
}

TEST(Control, TakesNoMoreThanThereIsAndIsNeverWorseThanAConstant) {
    const OptimalControl cake =
        schedule_in(managed({{"x", "-h", 1}}), {0.001, 2}, 4, "sqrt(h)", true);
    EXPECT_NEAR(cake.objective, 2, 1e-5);
    EXPECT_GE(cake.objective, cake.constant_objective);
    EXPECT_EQ(cake.orbit.end.reason, StopReason::Done);
}

TEST(Control, SaysWhenItHasNoOptimumOrDoesNotApply) {
    const Session steered = managed({{"x", "h", 1}}, "", Domain::Real);
    // The infimum needs endless chatter.
    const OptimalControl chatter = schedule_in(steered, {-1, 1}, 2, "x^2 - h^2");
    EXPECT_TRUE(contains(paragraph(control_sentences(steered.field().system(), chatter)),
                         "misses Pontryagin's condition"));
    EXPECT_EQ(schedule_in(steered, {-1, 1}, 2, "log(x - 5)").failure,
              OptimalControl::Failure::NoRun);
    EXPECT_TRUE(contains(complaint([&] {
                             schedule_in(steered, {0, 1}, 2, "x + (h > 0)");
                         }),
                         "the goal jumps as h changes"));
    EXPECT_EQ(obstacle(managed({{"x", "if(x > 1, -h, 1)"}}).field().system(), Analysis::Control),
              Obstacle::HasSwitch);
    EXPECT_EQ(obstacle(managed({{"x", "-h*delay(x, 1)"}}).field().system(), Analysis::Control),
              Obstacle::HasDelay);
}

}  // namespace
}  // namespace ecophase::testing

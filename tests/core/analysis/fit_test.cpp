#include "core/analysis/estimation/fit.h"

#include <cmath>
#include <filesystem>

#include "core/analysis/numerics/scan.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/data_selection.h"
#include "core/io/formats/model_file.h"
#include "core/text/fit_words.h"
#include "core/text/verdict_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Session fit_session(const std::vector<Equation>& equations, const std::string& more) {
    return default_session(
        parse_model(model_text(equations, Domain::NonNegative, "[parameters]\n" + more), "m.toml"));
}

Session measuring(Session session, const std::string& formula, const State& times,
                  const State& values, std::vector<std::string> free, Loss loss = Loss::Squares) {
    session.data = {
        std::make_shared<const DataTable>(DataTable{"d", {{"t", times}, {"y", values}}}),
        "t",
        0,
        {{"y", formula}},
        {},
        loss,
        std::move(free)};
    return session;
}

/// The model's own curve at the true values, with a scatter that has no streaks.
Session simulated(const Session& session, const Values& truth, const std::string& formula,
                  double end, double scatter, Loss loss = Loss::Squares) {
    const State times = evenly_spaced({0, end}, 40);
    std::vector<std::string> free;
    for (const auto& [name, value] : truth) free.push_back(name);
    const auto system = session.field().shared_system();
    const Session blank = measuring(session, formula, times, times, free);
    State values =
        Sampler(system, measurements_of(blank.data, *system).formulas())
            .at(times, session.model->changed(session.settings, {.values = truth}), {}, {})
            .values.entries();
    for (std::size_t k = 0; k < values.size(); ++k)
        values[k] *= 1 + scatter * std::sin(2.4 * static_cast<double>(k));
    return measuring(session, formula, times, values, free, loss);
}

State fitted_parts(const FittedValue& fitted) {
    return {fitted.value, fitted.se.value_or(NAN), fitted.low.value_or(NAN),
            fitted.high.value_or(NAN)};
}

State best_values(const Fit& fit) {
    State values;
    for (const FittedValue& fitted : fit.estimates) values.push_back(fitted.value);
    return values;
}

TEST(Fit, AStraightLineHasTheTextbooksErrorsAndBand) {
    // Slope 1.99 and intercept 1.04, with σ² = 0.107/3 and Σ(t − 2)² = 10.
    const Fit fit = fit_data(measuring(fit_session({{"x", "a", 5}}, "a = 9\n"), "x",
                                       {0, 1, 2, 3, 4}, {1.1, 2.9, 5.2, 6.8, 9.1}, {"a", "x"}));
    const double variance = 0.107 / 3;
    const double t = 3.182446305;
    const double slope_error = std::sqrt(variance / 10);
    const double start_error = std::sqrt(variance * 0.6);
    EXPECT_NEAR(fit.misfit.total.value(), 0.107, 1e-9);
    EXPECT_TRUE(near(fitted_parts(fit.estimates[0]),
                     {1.99, slope_error, 1.99 - t * slope_error, 1.99 + t * slope_error}, 1e-4));
    EXPECT_TRUE(near(fitted_parts(fit.estimates[1]),
                     {1.04, start_error, 1.04 - t * start_error, 1.04 + t * start_error}, 1e-4));
    EXPECT_NEAR(fit.bands[0].high[0], 1.04 + t * start_error, 1e-6);
    EXPECT_EQ(fit_warnings(fit), Sentences());
}

TEST(Fit, EachLossHasItsOwnMeanAndInterval) {
    const auto level = [](Loss loss, const State& values) {
        return fit_data(
            measuring(fit_session({{"x", "0", 1}}, ""), "x", {0, 1, 2}, values, {"x"}, loss));
    };
    EXPECT_NEAR(level(Loss::Log, {1, 4, 16}).estimates[0].value, 4, 1e-6);
    // The ends solve 6 (μ − 3 − 3 ln(μ/3)) = 3.8415.
    EXPECT_TRUE(near(fitted_parts(level(Loss::Poisson, {0, 4, 5}).estimates[0]),
                     {3, 1, 1.441538, 5.408099}, 1e-5));
    EXPECT_NEAR(level(Loss::Poisson, {0, 40, 50}).overdispersion.value(), 1400.0 / 30 / 2, 1e-4);
    EXPECT_TRUE(contains(complaint([&] {
                             level(Loss::Log, {1, 0, 2});
                         }),
                         "has 0 at t = 1, which has no logarithm"));
}

TEST(Fit, FindsACycleFromAGuessThatIsTurnsOutOfStep) {
    const Session session =
        simulated(fit_session({{"H", "a*H - b*H*L", 30}, {"L", "d*H*L - c*L", 4}},
                              "a = 3\nb = 0.1\nc = 2\nd = 0.1\n"),
                  {{"a", 0.55}, {"b", 0.028}, {"c", 0.8}, {"d", 0.024}}, "H", 35, 0, Loss::Log);
    EXPECT_GT(fit_data(session, {.starts = 1, .intervals = false}).misfit.total.value_or(1), 0.1)
        << "the guess is a poor one";
    const Fit fit = fit_data(session, {.starts = 17, .intervals = false});
    EXPECT_TRUE(near(best_values(fit), {0.55, 0.028, 0.8, 0.024}, 0, 1e-6));
}

TEST(Fit, RecoversSeasonsPulsesAndDelays) {
    const auto recovers = [](const std::string& rate, const std::string& more, const Values& truth,
                             bool exact) {
        const Fit fit =
            fit_data(simulated(fit_session({{"x", rate, 0.2}}, "a = 0.3\nr = 0.6\n" + more), truth,
                               "x", 12, 0),
                     {.starts = 1});
        EXPECT_TRUE(near(best_values(fit), {truth.at("a"), truth.at("r")}, 0, 1e-6)) << rate;
        EXPECT_EQ(fit.exact_gradient, exact) << rate;
    };
    recovers("r*x*(1 + a*sin(2*t) - x)", "", {{"a", 0.7}, {"r", 1.2}}, true);
    recovers("r*x*(1 - x)", "[[events]]\nevery = '2.5'\nset = { x = '(1 - a)*x' }\n",
             {{"a", 0.6}, {"r", 1.2}}, true);
    recovers("r*x*(1 - delay(x, a))", "", {{"a", 0.9}, {"r", 1.2}}, false);
}

TEST(Fit, SaysWhatTheDataCannotTellApart) {
    const auto warning = [](const std::string& rate, const Values& truth, double scatter) {
        const Fit fit = fit_data(
            simulated(fit_session({{"x", rate, 1}}, "a = 0.5\nb = 0.1\n"), truth, "x", 10, scatter),
            {.starts = 9});
        EXPECT_FALSE(fit.estimates[1].high) << rate;
        return paragraph(fit_warnings(fit));
    };
    for (const double scatter : {0.0, 0.05})
        EXPECT_TRUE(contains(warning("-a*b*x", {{"a", 1}, {"b", 0.3}}, scatter),
                             "cannot tell a and b apart: they decide only their product"));
    EXPECT_TRUE(contains(warning("-(a + b)*x", {{"a", 0.2}, {"b", 0.1}}, 0.05), "only their sum"));
    EXPECT_TRUE(
        contains(warning("-a*x + b*(t > 99)", {{"a", 0.2}, {"b", 0.1}}, 0.05), "say nothing of b"));
    EXPECT_TRUE(contains(warning("a*x*(1 - x/(1000*b))", {{"a", 0.2}, {"b", 1e9}}, 0.05),
                         "no upper limit to b"));
}

TEST(Fit, NamesAnotherMinimumThatFitsAsWell) {
    // The rates of a chain of two can change places.
    const Session chain = fit_session({{"g", "-a*g", 1}, {"x", "g - b*x", 0}}, "a = 1\nb = 0.2\n");
    const Fit fit = fit_data(simulated(chain, {{"a", 1.5}, {"b", 0.3}}, "x", 10, 0.02));
    EXPECT_TRUE(near(best_values(fit), {1.5, 0.3}, 0, 0.02));
    ASSERT_EQ(fit.rivals.size(), 1U);
    EXPECT_NEAR(fit.rivals[0].at("a"), fit.estimates[1].value, 1e-5);
}

TEST(Fit, ARateTurnsNegativeOnlyIfTheDataInsist) {
    const Session line = fit_session({{"x", "a", 10}}, "a = 1\n");
    const Fit flat = fit_data(measuring(line, "x", {1, 2, 3, 4}, {10.5, 9.4, 10.4, 9.7}, {"a"}));
    EXPECT_EQ(flat.estimates[0].value, 0);
    EXPECT_EQ(flat.estimates[0].low, 0);
    EXPECT_GT(flat.estimates[0].high, 0.1);
    const Fit falling = fit_data(measuring(line, "x", {1, 2, 3, 4}, {9, 8.1, 7, 5.95}, {"a"}));
    EXPECT_NEAR(falling.estimates[0].value, -1, 1e-7);
    EXPECT_TRUE(contains(fit_warnings(falling).at(0), "ask for a negative a"));
}

TEST(Fit, R0AndTheThresholdHaveTheIntervalsOfWhatTheyFollowFrom) {
    Session sis = default_session(parse_model(
        "format = 1\nvariables = { S = 0.99, I = { value = 0.01, role = 'infected' } }\n"
        "parameters = { b = 2, c = 0.5, h = { value = 0, range = [0, 2], role = 'harvest' } }\n"
        "equations = { S = '-b*c*S*I + (0.25 + h)*I', I = 'b*c*S*I - (0.25 + h)*I' }\n",
        "m.toml"));
    const Fit one = fit_data(simulated(sis, {{"b", 1.5}}, "I", 20, 0.1), {.starts = 1});
    const State b = fitted_parts(one.estimates[0]);
    ASSERT_EQ(one.derived.size(), 2U);
    EXPECT_TRUE(
        near(fitted_parts(one.derived[0]), {2 * b[0], 2 * b[1], 2 * b[2], 2 * b[3]}, 0, 1e-4));
    EXPECT_TRUE(near(fitted_parts(one.derived[1]),
                     {b[0] / 2 - 0.25, b[1] / 2, b[2] / 2 - 0.25, b[3] / 2 - 0.25}, 0, 1e-4));
    // R₀ is known as well where its factors are not.
    const Fit both =
        fit_data(simulated(sis, {{"b", 1.5}, {"c", 0.5}}, "I", 20, 0.1), {.starts = 1});
    EXPECT_FALSE(both.estimates[0].se);
    EXPECT_TRUE(near(fitted_parts(both.derived.at(0)), fitted_parts(one.derived[0]), 0, 1e-4));
}

TEST(Fit, IsRecognisedWithoutASearchAndCanBeCancelled) {
    const Session session =
        simulated(fit_session({{"x", "-a*x", 1}}, "a = 1\n"), {{"a", 0.3}}, "x", 10, 0.05);
    EXPECT_FALSE(assess_fit(session));
    const Fit fit = fit_data(session, {.round_values = true});
    EXPECT_TRUE(near(fitted_parts(assess_fit(fit.session).value().estimates[0]),
                     fitted_parts(fit.estimates[0]), 0, 1e-3));
    EXPECT_THROW(fit_data(session, {.cancelled = [] { return true; }}), Cancelled);
}

TEST(Fit, SaysWhyNoStartHasALoss) {
    const Fit fit = fit_data(measuring(fit_session({{"x", "a", 0}}, "a = 1\n"), "x", {0, 1, 2},
                                       {1, 2, 3}, {"a"}, Loss::Log),
                             {.starts = 3});
    EXPECT_TRUE(fit.estimates.empty());
    EXPECT_TRUE(contains(paragraph(fit_warnings(fit)), "y is 1 at t = 0, where the model has 0"));
}

/// The public series are not ours, and lie outside the project.
class PublicData : public ::testing::Test {
protected:
    void SetUp() override {
        if (!std::filesystem::exists(source_path("../shared")))
            GTEST_SKIP() << "there is no ../shared";
    }

    static Fit fitted(const Session& session, DataSelection selection) {
        selection.file = source_path("../shared/data/" + selection.file);
        std::vector<std::string> notes;
        return fit_data(choose_data(session, selection, notes), {.starts = 9, .intervals = false});
    }

    static State errors(const Fit& fit) {
        State all;
        for (const FittedValue& estimate : fit.estimates) all.push_back(estimate.se.value_or(NAN));
        return all;
    }
};

TEST_F(PublicData, ThePeltsAndTheSchoolHaveTheirKnownFits) {
    for (const char* file : {"Lynx_Hare.csv", "hudson-bay-lynx-hare.csv"}) {
        const Fit fit = fitted(load_session(source_path("tests/data/cases/lynx-hare.toml")),
                               {.file = file, .loss = "log", .free = {"a,b,c,d,Hare,Lynx"}});
        EXPECT_TRUE(near(best_values(fit),
                         {0.540159, 0.0271654, 0.796386, 0.0236946, 34.6024, 5.84451}, 0, 3e-6))
            << file;
    }
    const Fit flu = fitted(
        load_session(source_path("tests/data/cases/school-flu.toml")),
        {.file = "influenza_england_1978_school.csv", .observe = {"in_bed=I"}, .free = {"b,g"}});
    EXPECT_TRUE(near(best_values(flu), {1.699799, 0.446866}, 1e-6));
}

TEST_F(PublicData, NistsCertifiedValuesAreMetFromBothStarts) {
    for (const char* start : {"b1 = 1\nb2 = 1\n", "b1 = 100\nb2 = 0.75\n"}) {
        const Fit fit =
            fitted(fit_session({{"y", "b2*(b1 - y)", 0}}, start),
                   {.file = "BoxBOD.dat", .time = "x", .start = "0", .free = {"b1,b2"}});
        EXPECT_TRUE(near(best_values(fit), {213.80940889, 0.54723748542}, 0, 1e-6)) << start;
        EXPECT_TRUE(near(errors(fit), {12.354515176, 0.10455993237}, 0, 1e-6)) << start;
    }
    for (const std::string start :
         {"b1 = 100\nb2 = 1\nb3 = 0.1\n", "b1 = 75\nb2 = 2.5\nb3 = 0.07\n"}) {
        const Fit fit =
            fitted(fit_session({{"y", "b3*y*(1 - y/b1)", 1}},
                               start + "[initial]\ny = 'b1/(1 + exp(b2))'\n"),
                   {.file = "Rat42.dat", .time = "x", .start = "0", .free = {"b1,b2,b3"}});
        EXPECT_TRUE(near(best_values(fit), {72.462237576, 2.6180768402, 0.067359200066}, 0, 1e-6))
            << start;
        EXPECT_TRUE(near(errors(fit), {1.7340283401, 0.088295217536, 0.0034465663377}, 0, 1e-6))
            << start;
    }
}

}  // namespace
}  // namespace ecophase::testing

#include <cmath>

#include "core/integrate/orbit.h"
#include "core/model/settings_text.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

/// x' = r x from 1, with r = 1 up to t = 1.25 and r = -2 from there to t = 3.
Session growth_then_decay() {
    Session session =
        default_session(field_of({{"x", "r*x", 1}}, Domain::NonNegative, "[parameters]\nr = 1\n")
                            .system()
                            .shared_model());
    session.settings.end_time = 3;
    session.continue_from(1.25);
    session.settings.values["r"] = -2;
    return session;
}

std::vector<Leg> legs(const Session& session) {
    return legs_of(session.field().shared_system(), session.settings, session.stages);
}

TEST(Stages, RowsKeepTheirGridAndFollowTheExactSolution) {
    std::vector<double> times;
    sample_orbit(legs(growth_then_decay()), {1}, 0.5, [&](double t, const State& x) {
        times.push_back(t);
        EXPECT_TRUE(near(x, {std::exp(t < 1.25 ? t : 1.25 - 2 * (t - 1.25))}, 0, 1e-8)) << t;
    });
    EXPECT_EQ(times, (std::vector<double>{0, 0.5, 1, 1.5, 2, 2.5, 3}));
}

TEST(Stages, TheVerdictStartsFromTheStateAtTheChange) {
    const Session session = growth_then_decay();
    const Values values =
        values_at_last_change(session.field().system(), session.settings.values,
                              trace_orbit(legs(session), {1}), session.last_change());
    EXPECT_NEAR(values.at("x"), std::exp(1.25), 1e-8);
    EXPECT_EQ(change_marks(*session.model, session.settings, session.stages)[0].words,
              "r\u00A0→\u00A0−2");
}

TEST(Stages, ContinuingFromAnEarlierTimeDropsWhatCameAfter) {
    Session session = growth_then_decay();
    session.continue_from(1);
    EXPECT_EQ(session.stages.size(), 1U);
    EXPECT_EQ(session.value("r"), 1);
    session.continue_from(3);
    EXPECT_EQ(session.settings.end_time, 3 + session.model->end_time);
    EXPECT_TRUE(contains(complaint([&] { session.continue_from(0); }), "after its start"));
}

}  // namespace
}  // namespace ecophase::testing

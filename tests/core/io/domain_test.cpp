#include "core/model/domain.h"

#include "core/authoring/draft.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/ode/ode_file.h"
#include "core/io/formats/session_file.h"
#include "core/model/derived_model.h"
#include "core/text/domain_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

/// A share p of the newborn is vaccinated, so the inflow turns negative at p = 1.
Session vaccinated_at_birth(const Values& values = {}) {
    Session session = default_session(std::make_shared<const Model>(
        parse_ode("par p=0.6,b=3\ns'=1-p-b*s*i-s\ni'=b*s*i-i\ninit s=1,i=0.1", "m.ode")));
    session.settings = session.model->changed(session.settings, set(values));
    return session;
}

bool is_of_populations(const Session& session) { return session.field().system().non_negative(); }

TEST(GuessedDomain, IsStatedAndLastsAsFarAsItsProof) {
    EXPECT_TRUE(contains(domain_note(vaccinated_at_birth().field().system()), "guessed"));
    EXPECT_TRUE(is_of_populations(vaccinated_at_birth({{"p", 1}})));
    EXPECT_FALSE(is_of_populations(vaccinated_at_birth({{"p", 1.001}})));
    EXPECT_FALSE(is_of_populations(vaccinated_at_birth({{"i", -0.1}})));
    EXPECT_TRUE(contains(domain_note(vaccinated_at_birth({{"p", 2}}).field().system()),
                         "negative states count too"));
}

TEST(GuessedDomain, OnlyARangeThatWasSetCanBreakIt) {
    Session session = vaccinated_at_birth();
    ASSERT_GT(session.range("p").high, 1);
    EXPECT_TRUE(is_of_populations(session));
    session.ranges = {{"p", {-3, 1}}, {"b", {-1, 5}}};
    EXPECT_TRUE(is_of_populations(session));
    session.ranges = {{"p", {0, 1.1}}};
    EXPECT_FALSE(is_of_populations(session));
    session.ranges = {{"s", {-1, 1}}};
    EXPECT_FALSE(is_of_populations(session));
}

TEST(GuessedDomain, EveryRunOfTheSessionCounts) {
    Session staged = vaccinated_at_birth({{"p", 2}});
    Session pinned = staged;
    staged.continue_from(5);
    pinned.pin();
    Session started = vaccinated_at_birth();
    started.extra_starts.push_back({{"s", -1}});
    for (Session session : {staged, pinned, started}) {
        session.settings.values["p"] = 0.5;
        EXPECT_FALSE(is_of_populations(session));
    }
}

TEST(GuessedDomain, SurvivesSaving) {
    const Session negative = vaccinated_at_birth({{"s", -1}});
    EXPECT_EQ(parse_session(session_toml(negative), "m.ecophase").settings, negative.settings);
    EXPECT_EQ(parse_model(model_toml(with_present_values(negative)), "m.toml")->domain,
              Domain::Real);
    EXPECT_TRUE(parse_model(model_toml(*negative.model), "m.toml")->domain_guessed);
}

TEST(GuessedDomain, IsNotMadeForANormalForm) {
    EXPECT_FALSE(case_field("guessed-domain.ode").system().non_negative());
    EXPECT_EQ(parse_ode("par r=400\nx'=r-x*x/1e6\ny'=-y", "m.ode").domain, Domain::Real);
    // Adults that mature from the young, and die of crowding.
    EXPECT_TRUE(parse_ode("y'=2*a-y\na'=y-a^2", "m.ode").domain_guessed);
}

TEST(GuessedDomain, TheEditorGuessesUntilItIsTold) {
    Draft draft{"", "S' = -β S I\nI' = β S I - γ I"};
    EXPECT_TRUE(build_model(draft, {}).domain_guessed);
    draft.infected = {"I"};
    EXPECT_FALSE(build_model(draft, {}).may_start_negative());
    draft.domain = Domain::Real;
    EXPECT_EQ(build_model(draft, {}).domain, Domain::Real);
}

}  // namespace
}  // namespace ecophase::testing

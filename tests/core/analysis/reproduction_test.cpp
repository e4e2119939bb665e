#include <cmath>

#include "core/expression/print.h"
#include "core/text/epidemic_words.h"
#include "tests/core/analysis/studied.h"

namespace ecophase::testing {
namespace {

TEST(R0, OfTheCasesThatWereWrong) {
    EXPECT_NEAR(r0_of(study_of(case_field("r0-factor.toml"))), 0.6 * 0.6 / 0.21, 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("r0-split.toml"))), 0.6 * 0.8 / 0.21, 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("r0-vaccine.toml"))), 1.04, 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("r0-vaccine.toml", set({{"b", 2.4}})))), 1.248, 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("r0-groups.toml"))), 1.4 + std::sqrt(0.61), 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("lost-line.toml"))), 0.5 / 0.12, 1e-12);
    EXPECT_NEAR(r0_of(study_of(case_field("many-towns.toml"))), 2.5, 1e-9);
}

struct Textbook {
    const char* what;
    const char* values;
    const char* equations;
    double r0;
};

TEST(R0, FollowsTheTermsAsTheirAuthorMeantThem) {
    const std::vector<Textbook> models{
        {"logistic form", "I:i=1 b=0.5 g=0.2 N=1000", "I=b*I*(1 - I/N) - g*I", 2.5},
        {"I taken out", "I:i=0.1 h=0.1", "I=I*(2*(1 - I) - 0.5 - h)", 2 / 0.6},
        {"no dimensions", "i:i=0.1 R=3", "i=R*i*(1 - i) - i", 3},
        {"rate taken out", "i:i=0.1 R=3 g=0.2", "i=g*(R*(1 - i) - 1)*i", 3},
        {"control, S written out", "I:i=0.1 b=1 u=0.3 g=0.2", "I=(1 - u)*b*(1 - I)*I - g*I", 3.5},
        {"the same, expanded", "I:i=0.1 b=1 u=0.3 g=0.2", "I=b*I - u*b*I - b*I^2 + u*b*I^2 - g*I",
         3.5},
        {"mass action, S written out", "I:i=1 V=10 b=0.002 N=500 s=0.2 g=0.4",
         "I=b*(N - I - V)*I + s*b*V*I - g*I; V=0.3*(N - I - V) - s*b*V*I - 0.2*V", 1.3},
        {"silent cases, S written out", "A:i=0 I:i=0.1 b=0.6 p=0.4 k=0.5 g=0.2",
         "A=p*f - g*A; I=(1 - p)*f - g*I; f=b*(I + k*A)*(1 - A - I)", 2.4},
        {"two controls", "S:s=0.9 I:i=0.1 b=1 u=0.3 v=0.5 g=0.1",
         "S=g*I - (1 - u)*(1 - v)*b*S*I; I=(1 - u)*(1 - v)*b*S*I - g*I", 3.5},
        {"control with no rate", "S:s=0.9 I:i=0.1 u=0.4 g=0.2",
         "S=g*I - (1 - u)*S*I; I=(1 - u)*S*I - g*I", 3},
        {"slowed recovery", "S:s=0.9 I:i=0.1 b=0.6 q=0.5 g=0.4",
         "S=(1 - q)*g*I - b*S*I; I=b*S*I - (1 - q)*g*I", 3},
        {"the same, expanded", "S:s=0.9 I:i=0.1 b=0.6 q=0.5 g=0.4",
         "S=g*I - q*g*I - b*S*I; I=b*S*I - g*I + q*g*I", 3},
        {"periods for rates", "S:s=990 E:i=0 I:i=10 R:r=0 R0=2.2 L=5 D=3",
         "S=-R0/D*S*I/N; E=R0/D*S*I/N - E/L; I=E/L - I/D; R=I/D; N=S + E + I + R", 2.2},
        {"Poisson contacts", "S:s=90 I:i=10 b=3 a=0.002 g=0.3",
         "S=g*I - b*S*(1 - exp(-a*I)); I=b*S*(1 - exp(-a*I)) - g*I", 2},
        {"infected births", "S:s=0.9 I:i=0.1 b=0.5 m=0.1 p=0.4 g=0.2",
         "S=m*(1 - p*I) - b*S*I - m*S; I=b*S*I + p*m*I - (g + m)*I", 0.54 / 0.3},
        {"virus in the blood", "T:s=1e3 I:i=0 V:i=1 l=10 d=0.01 k=2e-5 a=0.5 n=400 c=3",
         "T=l - d*T - k*T*V; I=k*T*V - a*I; V=n*a*I - c*V", 2e-5 * 1e3 * 400 / 3},
        {"cholera", "S:s=1e4 I:i=1 B:i=0 n=1e-2 H=1e4 a=1 K=1e6 r=0.2 e=10 nb=0.1 mb=0.43",
         "S=n*(H - S) - a*B/(K + B)*S; I=a*B/(K + B)*S - r*I; B=B*(nb - mb) + e*I",
         1e4 * 10 / (1e6 * 0.2 * 0.33)},
        {"Ross and Macdonald in shares", "x:i=0.01 y:i=0 a=0.3 b=0.5 c=0.4 m=2 r=0.02 g=0.1",
         "x=m*a*b*y*(1 - x) - r*x; y=a*c*x*(1 - y) - g*y", std::sqrt(0.3 * 0.12 / 0.002)},
        {"fast and slow tuberculosis",
         "S:s=1e3 L:i=0 T:i=1 P=20 m=0.02 b=0.005 p=0.1 v=0.004 d=0.2",
         "S=P - b*S*T - m*S; L=(1 - p)*b*S*T - (v + m)*L; T=p*b*S*T + v*L - (m + d)*T",
         5 / 0.22 * (0.1 + 0.9 * 0.004 / 0.024)},
        {"relapse", "S:s=0.9 I:i=0.1 L:i=0 m=0.05 b=0.3 g=0.4 r=0.2",
         "S=m - b*S*I - m*S; I=b*S*I - (g + m)*I + r*L; L=g*I - (r + m)*L",
         0.3 * 0.25 / (0.45 * 0.25 - 0.08)},
        {"crowding kills the sick too", "S:s=5 I:i=1 a=1 d=0.2 c=0.1 b=0.3 v=0.2",
         "S=a*(S + I) - (d + c*(S + I))*S - b*S*I; I=b*S*I - (d + v + c*(S + I))*I", 2.4 / 1.2},
        {"rabies in foxes", "S:s=2 E:i=0 I:i=0.01 a=1 b=0.5 K=2 c=80 s=13 v=73",
         "S=(a - b)*S*(1 - N/K) - c*S*I; E=c*S*I - (s + b + (a - b)/K*N)*E;"
         "I=s*E - (v + b + (a - b)/K*N)*I; N=S + E + I",
         13 * 160.0 / (14 * 74)},
        {"like terms collected", "I:i=0.1 b=0.3 g=0.5", "I=(b - g)*I - b*I^2", 0.6},
        {"a last stage that infects nobody", "S:s=0.9 I:i=0.1 A:i=0 b=0.5 g=0.25",
         "S=-b*S*I; I=b*S*I - g*I; A=g*I", 2},
        {"a guarded share", "S:s=90 I:i=10 b=0.5 g=0.25",
         "S=g*I - f; I=f - g*I; f=if(S + I > 0, b*S*I/(S + I), 0)", 2},
        {"one time scale for all", "S:s=0.9 I:i=0.1 P=0.5 T=30",
         "S=(S*(1 - S) - 2*S*I)/T; I=(2*S*I - 0.3*I - 0.4*I*P)/T; P=P*(1 - P)/T", 2 / 0.7},
    };
    for (const Textbook& model : models) {
        const StudiedRun run = study_of(model.values, model.equations);
        EXPECT_NEAR(r0_of(run), model.r0, 1e-8 * model.r0)
            << model.what << ": " << to_text(run.diseases->at(0).written_infections()[0]) << ". "
            << reproduction_sentence(run, 0);
    }
}

TEST(R0, ShowsItsTermsAsWrittenAndItsMatrices) {
    const StudiedRun run = study_of(case_field("r0-split.toml"));
    const std::vector<Expression>& terms = run.diseases->at(0).written_infections();
    EXPECT_EQ(to_text(terms.at(0)), "p*lam*S");
    EXPECT_EQ(to_text(terms.at(1)), "(1 - p)*lam*S");
    const NextGeneration& found = run.reproduction->at(0).generation;
    EXPECT_TRUE(near(found.f.entries(), {0.12, 0.24, 0.18, 0.36}, 1e-14));
    EXPECT_TRUE(near(found.v.entries(), {0.21, 0, 0, 0.21}, 1e-14));
}

TEST(R0, SaysWhyThereIsNone) {
    const auto reason = [](const std::string& equations, const std::string& terms = "") {
        return reproduction_sentence(
            study_of("S=0.9 I=0.1", equations,
                     "[diseases.d]\ninfected = ['I']\nhosts = ['S', 'I']\n" + terms),
            0);
    };
    const std::string usual = "S=1 - S - 3*S*I; I=3*S*I - I";
    EXPECT_EQ(reason(usual), "R₀ = 3");
    EXPECT_TRUE(contains(reason(usual, "new_infections = { I = '-S*I' }"), "are negative"));
    EXPECT_TRUE(contains(reason(usual, "new_infections = { I = 'S*I' }"), "multiply even without"));
    EXPECT_TRUE(contains(reason("S=1 - S - S*I; I=0.01 + S*I - I"), "arises even where nobody"));
    EXPECT_TRUE(contains(reason("S=S - S*I; I=S*I - I"), "come to no equilibrium"));
    EXPECT_TRUE(contains(reason("S=1 - S - S*sqrt(I); I=S*sqrt(I) - I"), "no derivative"));
    EXPECT_TRUE(contains(reason("S=-S - S*I; I=S*I - I"), "no susceptible host remains"));
    EXPECT_TRUE(contains(reason("S=1 - S - S*I; I=S*I*(2 + log(1 + t)) - I"), "depend on time"));
    EXPECT_TRUE(contains(reason("S=-S*I; I=S*I"), "is infinite"));
}

/// NaN if none is claimed.
double prevalence_of(const StudiedRun& run) {
    return run.outlook->diseases.at(0).prevalence.value_or(NAN);
}

TEST(Prevalence, CountsNeitherVectorsNorPathogens) {
    const StudiedRun malaria = study_of(case_field("prevalence.toml"));
    EXPECT_NEAR(prevalence_of(malaria), 160.0 / 219, 1e-9);
    EXPECT_EQ(std::ranges::count(malaria.web->links, FoodWeb::Link{3, 4, FoodWeb::Tie::Infection}),
              1);

    const StudiedRun by_roles =
        study_of("Sh:s=990 Ih:i=10 Rh:r=0 Sv:s=2000 Iv:i=10 a=0.15 r=0.05 g=0.1",
                 "Sh=Rh - a*Sh*Iv/1000; Ih=a*Sh*Iv/1000 - r*Ih; Rh=r*Ih - Rh;"
                 "Sv=g*2000 - a*Sv*Ih/1000 - g*Sv; Iv=a*Sv*Ih/1000 - g*Iv");
    EXPECT_NEAR(prevalence_of(by_roles), 160.0 / 219, 1e-9);
    // T = 375 and I = 12.5, with 1667 virions.
    EXPECT_NEAR(prevalence_of(study_of("T:s=1e3 I:i=0 V:i=1 k=2e-5 a=0.5 n=400",
                                       "T=10 - 0.01*T - k*T*V; I=k*T*V - a*I; V=n*a*I - 3*V")),
                12.5 / 387.5, 1e-9);
}

TEST(Prevalence, CountsAClassWithNoRoleAndNotTheFood) {
    // S = 1/3 and R = 2 I.
    EXPECT_NEAR(prevalence_of(study_of("S:s=0.9 I:i=0.1 R=0 b=0.6 g=0.2 w=0.1",
                                       "S=w*R - b*S*I; I=b*S*I - g*I; R=g*I - w*R")),
                2.0 / 9, 1e-9);
    const StudiedRun run = study_of(
        "x=1 y:s=0.5 z:i=0.1", "x=x*(2 - x) - x*y - x*z; y=x*y - y/2 - 2*y*z; z=x*z + 2*y*z - 2*z");
    EXPECT_EQ(run.diseases->at(0).hosts().all, (Indices{1, 2}));
}

TEST(Prevalence, IsNotClaimedWhereAClassHasNoVariable) {
    EXPECT_TRUE(std::isnan(prevalence_of(study_of(case_field("r0-groups.toml")))));
    EXPECT_TRUE(std::isnan(prevalence_of(
        study_of("I:i=1 R:r=0 b=0.01 N=90", "I=b*(N - I - R)*I - I/5; R=I/5 - R/10"))));
    EXPECT_TRUE(std::isnan(prevalence_of(
        study_of("I:i=0.1 R:r=0 b=0.6 g=0.2", "I=b*(1 - I - R)*I - g*I; R=g*I - R/10"))));
    EXPECT_TRUE(std::isnan(prevalence_of(
        study_of("S:s=0.9 I:i=0.1 b=0.6 g=0.2 w=0.1", "S=w*(1 - S - I) - b*S*I; I=b*S*I - g*I"))));
}

}  // namespace
}  // namespace ecophase::testing

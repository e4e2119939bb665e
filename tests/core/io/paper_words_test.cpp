#include <fmt/format.h>

#include "core/authoring/draft.h"
#include "core/expression/input_error.h"
#include "core/expression/print.h"
#include "core/io/formats/model_file.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Model typed_model(const std::string& text) { return build_model({"", text}, {}); }

/// The sliders' names in alphabetical order, or what the editor asks.
std::string sliders_of(const std::string& text) {
    try {
        std::vector<std::string> names = names_of(typed_model(text).parameters);
        std::ranges::sort(names);
        std::string list;
        for (const std::string& name : names) list += (list.empty() ? "" : " ") + name;
        return list;
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST(PaperWords, TextbookModelsGetTheirOwnSliders) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"dN/dt = rN(1-N/K) - aNP/(1+ahN)\ndP/dt = eaNP/(1+ahN) - mP", "K a e h m r"},
        {"dN/dt = rN(1-N/K) - aNP/(1+ahN)\ndP/dt = eaNP/(1+ahN) - mP\nr=1, K=3, a=1, m=.2",
         "K a e h m r"},
        {"x' = ax - bxy\ny' = cbxy - dy", "a b c d"},
        {"dS/dt = -bSI\ndI/dt = bSI - gI\ndR/dt = gI", "b g"},
        {"S' = μN - βSI/N - μS\nE' = βSI/N - (σ+μ)E\nI' = σE - (γ+μ)I", "N beta gamma mu sigma"},
        {"S' = -betaSI + gammaI\nI' = betaSI - gammaI", "beta gamma"},
        {"N1' = r1N1 - a12N1N2\nN2' = r_2N_2 - a_21N_1N_2", "a12 a21 r1 r2"},
        {"Sh' = -abShIv\nIv' = acIv(1-Sh) - gIv", "a b c g"},
        {"S' = -umaxSx\nx' = Kmax - K*m*a*x", "K Kmax a m umax"},
        {"T' = s - dT - kVT\nI' = kVT - δI\nV' = pI - cV", "c d delta k p s"},
        {"S' = D(S_in - S) - mu_max S X/(K_S + S)\nX' = Y*Vmax*X - D X",
         "D K_S S_in Vmax Y mu_max"},
        {"x' = betah - betav x + beta1 - beta2 + rmax - Kmax + eta*zeta",
         "Kmax beta1 beta2 betah betav eta rmax zeta"}};
    for (const auto& [text, sliders] : cases)
        EXPECT_EQ(sliders_of(text).substr(0, sliders.size()), sliders) << text;
    EXPECT_EQ(to_text(typed_model(cases[0].first).equations.at("P")), "e*a*N*P/(1 + a*h*N) - m*P");
}

TEST(PaperWords, ANewNameThatHoldsAVariableIsNeverSilentlyASlider) {
    for (const std::string word : {"ahN", "abcdN", "Nab", "aNb", "KN", "beta_hN", "b_hN", "aN_h",
                                   "Nexp", "aNmax", "alphaN0N", "wt", "omegat"}) {
        EXPECT_TRUE(contains(sliders_of("N' = " + word), "could be a name or a product")) << word;
        EXPECT_EQ(sliders_of(fmt::format("N' = {0}\n{0} = 2", word)), word);
    }
}

TEST(PaperWords, ASlipGetsASuggestion) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x' = gamma - gama x", "gamma"},    {"x' = gama - γ x", "gamma"},
        {"a' = gama a\ngamma = 2", "gamma"}, {"x' = alpha - alpah x", "alpha"},
        {"x' = lamda_1 x - λ_1", "lambda1"}, {"x' = recovery - recovry x", "recovery"},
        {"x' = betaa - beta x", "beta"},     {"x' = 1 - x/k\nK = 3", "K"}};
    for (const auto& [text, meant] : cases)
        EXPECT_TRUE(contains(sliders_of(text), "did you mean '" + meant + "'?")) << text;
    EXPECT_EQ(sliders_of("x' = gamma - gama x\ngama = 1"), "gama gamma");
    EXPECT_EQ(sliders_of("x' = k - x/K\nK = 3"), "K k");
}

TEST(PaperWords, ALineMayHoldSeveralValues) {
    for (const std::string line :
         {"r=1, K=3, x(0)=2", "r = 1; K = max(2, 3); x(0) = 2;", "r=1 K=3 x(0)=2  # Prey"}) {
        EXPECT_EQ(typed_model("x' = r x (1 - x/K)\n" + line).defaults().values,
                  (Values{{"K", 3}, {"r", 1}, {"x", 2}}));
    }
    EXPECT_EQ(typed_model("x' = y, y' = -x").variables.size(), 2U);
    EXPECT_TRUE(contains(sliders_of("x' = r/K\nr=1,5, K=3"), "decimals with a point"));
}

TEST(PaperWords, AStartMayFollowOtherStarts) {
    const Model typed = typed_model(
        "S' = -S I/M\nI' = S I/M\nM = S(0) + I(0)\nS(0) = N - I(0)\nI(0) = f N\nN = 100, f = 0.25");
    for (const Model& model :
         {typed, build_model(draft_of(typed), typed), *parse_model(model_toml(typed), "m.toml")}) {
        EXPECT_EQ(model.changed(model.defaults(), set({{"N", 8}})).values,
                  (Values{{"I", 2}, {"M", 8}, {"N", 8}, {"S", 6}, {"f", 0.25}}));
        EXPECT_EQ(model.changed(model.defaults(), set({{"I", 1}})).values.at("S"), 99);
    }
    EXPECT_TRUE(contains(sliders_of("x' = x(0) - x"), "give it a name"));
    EXPECT_TRUE(contains(sliders_of("x' = y, y' = 1\nx(0) = y(0), y(0) = x(0)"), "circle"));
}

}  // namespace
}  // namespace ecophase::testing

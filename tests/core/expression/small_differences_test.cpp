#include <cmath>
#include <numbers>

#include "core/analysis/fate/fate.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Field with_rate_of_x(const std::string& rate, Domain domain = Domain::NonNegative) {
    return field_of({{"x", rate}, {"y", "x - y"}}, domain, "[parameters]\na = 3\nk = 2.5\n");
}

struct LeadingTerm {
    const char* formula;
    /// At y = 2, a = 3 and k = 2.5, the formula tends to coefficient × x^power.
    double coefficient;
    int power = 1;
};

const std::vector<LeadingTerm> leading_terms{
    {"1 - exp(-a*x)", 3},
    {"exp(x) - 1", 1},
    {"-1 + exp(x)", 1},
    {"a - a*exp(-x)", 3},
    {"y*a - x - exp(-x/k)*a*y", 1.4},
    {"0.3*y/k - 0.3*y*exp(-x)/k", 0.24},
    {"2*y - y*exp(-x) - y*exp(-a*x)", 8},
    {"1 - exp(-a*x/y)", 1.5},
    {"1 - exp(-x)*exp(-a*x)", 4},
    {"1 - 1/exp(x)", 1},
    {"exp(-x) - exp(-a*x)", 2},
    {"1 - 2^(-x)", std::numbers::ln2},
    {"1 - (1 - 1/a)^x", std::log(1.5)},
    {"log(1 + x)", 1},
    {"log(a*x + 1)", 3},
    {"log10(1 + x)", std::numbers::log10e},
    {"log((k + x)/k)", 0.4},
    {"log(k + x) - log(k)", 0.4},
    {"log(1 + log(1 + x))", 1},
    {"1 - cos(x)", 0.5, 2},
    {"cosh(a*x) - 1", 4.5, 2},
    {"(1 - exp(-x))^2", 1, 2},
    {"sqrt(1 + x) - 1", 0.5},
    {"sqrt(y^2 + x) - y", 0.25},
    {"(1 + x)^k - 1", 2.5},
    {"(1 + x)^2 - 1", 2},
    {"1 - (1 + a*x/k)^(-k)", 3},
    {"1 - (k/(k + x))^k", 1},
    {"1 - k/(k + x)", 0.4},
    {"1 - y/(y + x)", 0.5},
    {"2/(1 + exp(-x)) - 1", 0.5},
    {"tanh(x - k) - tanh(-k)", 1 / std::pow(std::cosh(2.5), 2)},
};

TEST(SmallDifferences, KeepTheirDigitsInValuesAndDerivatives) {
    for (const auto& [formula, coefficient, power] : leading_terms) {
        for (const double x : {1e-14, 1e-40}) {
            const double leading = coefficient * std::pow(x, power);
            const State point{x, 2};
            EXPECT_NEAR(with_rate_of_x(formula).rates(point)[0] / leading, 1, 1e-12) << formula;
            // The derivative of x times the formula holds the formula itself.
            Field product = with_rate_of_x(std::string("x*(") + formula + ")");
            EXPECT_NEAR(product.jacobian(point)(0, 0) / leading, power + 1, 1e-11) << formula;
        }
    }
}

TEST(SmallDifferences, AreUnchangedFarFromZero) {
    const auto value = [](const char* formula, double x) {
        return with_rate_of_x(formula, Domain::Real).rates(State{x, 2})[0];
    };
    EXPECT_NEAR(value("exp(-x) - exp(-a*x)", 50) / std::exp(-50), 1, 1e-14);
    EXPECT_EQ(value("2/(1 + exp(-x)) - 1", -1000), -1);
    EXPECT_EQ(value("1 - exp(-x)", 1000), 1);
    EXPECT_EQ(value("(1 + x)^4 - 1", -2), 0);
    EXPECT_EQ(value("(1 + x)^a - 1", -3), -9);
    EXPECT_NEAR(value("log(k/(k + x))", 2.5e30), -30 * std::numbers::ln10, 1e-13);
    EXPECT_NEAR(value("1 - exp(-x)*exp(x/2)", 200), 1, 1e-15);
    EXPECT_TRUE(std::isnan(value("log(1 + x)", -2)));
}

TEST(SmallDifferences, TheIvlevCycleIsFoundAndTheFormulaKept) {
    Field field = case_field("ivlev-stall.toml");
    const Fate fate = find_fate(field, field.start());
    EXPECT_EQ(fate.outcome, Outcome::Cycle);
    EXPECT_NEAR(fate.period, 150.3694, 1e-4);
    EXPECT_TRUE(contains(field.system().model().display(field.system().as_written("y")), "exp("));
}

}  // namespace
}  // namespace ecophase::testing

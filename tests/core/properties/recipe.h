#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "core/model/matrix.h"

/// Models that are made up from flows, so that their answers are known without the core.
namespace ecophase::testing {

using Names = std::vector<std::string>;
using Numbers = std::map<std::string, double>;

/// A product of names, which is 1 if there is none. A name that starts with "/" divides.
struct Product {
    Names names;
    bool negative = false;
};

using Bracket = std::vector<Product>;

inline Bracket just(Names names) { return {{std::move(names)}}; }
inline Bracket one_less(const std::string& name) { return {{}, {{name}, true}}; }

/// Individuals leave one class and enter another. Either may be empty.
struct RecipeFlow {
    std::string from;
    std::string to;
    /// The rate is their product, over `below` if that is not empty.
    std::vector<Bracket> brackets;
    Bracket below;
    bool infects = false;
};

struct Ingredient {
    std::string name;
    double value = 0;
    std::string role;
    /// Its dimension: population^`people` / time^`rate`.
    int people = 0;
    int rate = 0;
};

struct Recipe {
    std::vector<Ingredient> variables;
    std::vector<Ingredient> parameters;
    std::vector<RecipeFlow> flows;
    Names hosts;
    /// If the hosts always add up to this parameter, the first of them can be written as the rest.
    std::string total;
    /// No new susceptible hosts come.
    bool closed = false;
    /// In closed form. Empty if there is no disease.
    std::function<double(const Numbers&)> r0;
    /// Equilibria that it is known to have.
    std::vector<Numbers> equilibria;
    /// "x eaten by y". Empty if they are not to be checked.
    std::set<std::string> meals;

    [[nodiscard]] Numbers values() const;
    [[nodiscard]] Names infected() const;
};

/// The same on every platform, which the standard distributions are not.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}

    std::size_t below(std::size_t count) { return engine_() % count; }
    bool one_in(std::size_t count) { return below(count) == 0; }
    /// With three decimals, as a person would type it.
    double between(double low, double high);

    template <typename Items>
    void shuffle(Items& items) {
        for (std::size_t k = items.size(); k > 1; --k) std::swap(items[k - 1], items[below(k)]);
    }

private:
    std::mt19937 engine_;
};

Recipe random_epidemic(Dice& dice);
Recipe random_food_web(Dice& dice);

/// A run by the classical Runge–Kutta rule with a fixed step, straight from the flows.
struct PlainRun {
    Numbers end;
    /// Over the last fifth of the run.
    Numbers low;
    Numbers high;
    /// Of the infected hosts.
    double peak = 0;
    double cases = 0;
    /// What the flows with the harvest h take out of the system, at the end.
    double yield = 0;
};

PlainRun run_plainly(const Recipe& recipe, const Numbers& values, double duration, double step);

}  // namespace ecophase::testing

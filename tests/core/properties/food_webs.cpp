#include <cmath>

#include "tests/core/properties/recipe.h"

namespace ecophase::testing {
namespace {

/// A chain of two to four species, made to rest at a chosen state. Its prey may have a disease.
class WebMaker {
public:
    explicit WebMaker(Dice& dice)
        : dice_(dice),
          species_(2 + dice.below(3)),
          sick_(dice.one_in(2)),
          handling_(!sick_ && species_ == 2) {}

    Recipe make() {
        for (std::size_t i = 0; i < species_; ++i) {
            rest_[name(i)] = dice_.between(0.2, 1.5) / static_cast<double>(i + 1);
            recipe_.variables.push_back({name(i), dice_.between(0.2, 1), "", 1});
        }
        State gains(species_);
        for (std::size_t i = 1; i < species_; ++i) add_meal(i, gains);
        const double harvest = dice_.between(0, 0.3);
        recipe_.parameters.push_back({"h", harvest, "harvest", 0, 1});
        if (sick_) {
            add_disease();
        } else {
            recipe_.flows.push_back({"x0", "", {just({"h", "x0"})}});
            gains[0] -= harvest;
        }
        for (std::size_t i = 0; i < species_; ++i) balance(i, gains[i]);
        recipe_.equilibria = {rest_};
        return recipe_;
    }

private:
    static std::string name(std::size_t i, const char* stem = "x") {
        return stem + std::to_string(i);
    }

    double add(const std::string& called, double value, int people, int rate) {
        recipe_.parameters.push_back({called, value, "", people, rate});
        return value;
    }

    void add_meal(std::size_t i, State& gains) {
        const std::string prey = name(i - 1);
        RecipeFlow meal{prey, "", {just({name(i, "a"), prey, name(i)})}};
        double rate = add(name(i, "a"), dice_.between(0.4, 1.5), -1, 1);
        if (dice_.one_in(3)) {
            rate *= 1 - add(name(i, "m"), dice_.between(0.1, 0.5), 0, 0);
            meal.brackets.insert(meal.brackets.begin(), one_less(name(i, "m")));
        }
        if (handling_) {
            rate /= 1 + add("T", dice_.between(0.3, 2), -1, 0) * rest_[prey];
            meal.below = {{}, {{"T", prey}}};
        }
        recipe_.flows.push_back(meal);
        meal.from.clear();
        meal.to = name(i);
        meal.brackets.insert(meal.brackets.begin(), just({name(i, "e")}));
        recipe_.flows.push_back(meal);
        gains[i - 1] -= rate * rest_[name(i)];
        gains[i] += add(name(i, "e"), dice_.between(0.3, 0.9), 0, 0) * rate * rest_[prey];
        recipe_.meals.insert(prey + " eaten by " + name(i));
    }

    /// Adds the crowding, and the growth or the deaths that leave the species at rest.
    void balance(std::size_t i, double gain) {
        const std::string x = name(i);
        if (i == 0) {
            const double capacity =
                add("K", rest_[x] * dice_.between(1.3, handling_ ? 7 : 4), 1, 0);
            add("r", -gain / (1 - rest_[x] / capacity), 0, 1);
            Bracket room{{}, {{x, "/K"}, true}};
            if (sick_) room.push_back({{"I", "/K"}, true});
            recipe_.flows.push_back({"", x, {just({"r", x}), room}});
            return;
        }
        if (!handling_) {
            gain -= add(name(i, "c"), dice_.between(0.2, 0.6), -1, 1) * rest_[x];
            recipe_.flows.push_back({x, "", {just({name(i, "c"), x, x})}});
        }
        add(name(i, "d"), std::abs(gain), 0, 1);
        recipe_.flows.push_back({gain > 0 ? x : "", gain > 0 ? "" : x, {just({name(i, "d"), x})}});
    }

    void add_disease() {
        recipe_.variables[0].role = "susceptible";
        recipe_.variables.push_back({"I", 0.05, "infected", 1});
        recipe_.hosts = {"x0", "I"};
        rest_["I"] = 0;
        add("b", dice_.between(0.3, 2.5), -1, 1);
        add("g", dice_.between(0.1, 0.4), 0, 1);
        add("f", dice_.between(0.2, 1), -1, 1);
        recipe_.flows.push_back({"x0", "I", {just({"b", "x0", "I"})}, {}, true});
        recipe_.flows.push_back({"I", "", {just({"g", "I"})}});
        recipe_.flows.push_back({"I", "", {just({"h", "I"})}});
        recipe_.flows.push_back({"I", "", {just({"f", "I", "x1"})}});
        recipe_.flows.push_back({"", "x1", {just({"e1", "f", "I", "x1"})}});
        recipe_.meals.insert("I eaten by x1");
        recipe_.r0 = [rest = rest_](const Numbers& v) {
            return v.at("b") * rest.at("x0") / (v.at("g") + v.at("h") + v.at("f") * rest.at("x1"));
        };
    }

    Dice& dice_;
    std::size_t species_;
    bool sick_;
    /// Rosenzweig and MacArthur's model, which may cycle.
    bool handling_;
    Numbers rest_;
    Recipe recipe_;
};

}  // namespace

Recipe random_food_web(Dice& dice) { return WebMaker(dice).make(); }

}  // namespace ecophase::testing

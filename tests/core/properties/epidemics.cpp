#include <array>
#include <cmath>

#include "tests/core/properties/recipe.h"

namespace ecophase::testing {
namespace {

/// A compartment model, from the features that textbooks combine.
class EpidemicMaker {
public:
    enum class Route : std::uint8_t { Contact, TwoGroups, Vector, Water };
    enum class Immunity : std::uint8_t { None, Lasting, Waning };

    explicit EpidemicMaker(Dice& dice)
        : dice_(dice),
          route_(std::array{Route::Contact, Route::Contact, Route::Contact, Route::TwoGroups,
                            Route::Vector, Route::Water}
                     .at(dice.below(6))),
          immunity_(static_cast<Immunity>(dice.below(3))),
          births_(!dice.one_in(3)),
          latent_(route_ != Route::TwoGroups && dice.one_in(3)),
          silent_(route_ == Route::Contact && dice.one_in(3)),
          cut_(dice.one_in(3)),
          vaccine_(births_ && route_ == Route::Contact && dice.one_in(4)),
          lethal_(births_ && dice.one_in(3)),
          shared_(dice.one_in(2)),
          saturating_(!shared_ && route_ == Route::Contact && dice.one_in(4)),
          mass_action_(!shared_ && !saturating_ && route_ != Route::TwoGroups && dice.one_in(2)) {}

    Recipe make() {
        add("N", 1, 1, 0);
        add("b", dice_.between(0.15, 1.5), mass_action_ ? -1 : 0, 1);
        add("g", dice_.between(0.1, 0.4), 0, 1);
        recipe_.parameters.push_back({"h", dice_.between(0, 0.2), "harvest", 0, 1});
        if (births_) add("mu", dice_.between(0.02, 0.06), 0, 1);
        if (latent_) add("sigma", dice_.between(0.2, 0.8), 0, 1);
        if (silent_) add("p", dice_.between(0.1, 0.7), 0, 0);
        if (silent_) add("k", dice_.between(0.2, 0.9), 0, 0);
        if (cut_) add("u", dice_.between(0.1, 0.6), 0, 0);
        if (vaccine_) add("phi", dice_.between(0.01, 0.1), 0, 1);
        if (vaccine_) add("eps", dice_.between(0.5, 0.95), 0, 0);
        if (lethal_) add("d", dice_.between(0.01, 0.05), 0, 1);
        if (saturating_) add("a", dice_.between(0.5, 4), -1, 0);
        if (immunity_ == Immunity::Waning) add("w", dice_.between(0.03, 0.3), 0, 1);
        if (route_ != Route::Contact) add("c", dice_.between(0.1, 0.9), 0, 1);
        if (route_ == Route::Vector || route_ == Route::Water)
            add("m", dice_.between(0.2, 0.6), 0, 1);
        add_group(route_ == Route::TwoGroups ? "1" : "", "2");
        if (route_ == Route::TwoGroups) add_group("2", "1");
        add_carriers();
        recipe_.closed = !births_ && immunity_ == Immunity::Lasting;
        if (!lethal_ && route_ != Route::TwoGroups) recipe_.total = "N";
        add_answers();
        return recipe_;
    }

private:
    void add(const std::string& name, double value, int people, int rate) {
        recipe_.parameters.push_back({name, value, "", people, rate});
    }

    void flow(const std::string& from, const std::string& to, Names rate) {
        recipe_.flows.push_back({from, to, {just(std::move(rate))}});
    }

    /// Into I, or with a share p into the silent class A.
    void flow_to_infectious(RecipeFlow whole, const std::string& group) {
        whole.to = "I" + group;
        if (silent_) {
            RecipeFlow part = whole;
            part.to = "A";
            part.brackets.insert(part.brackets.begin(), just({"p"}));
            recipe_.flows.push_back(part);
            whole.brackets.insert(whole.brackets.begin(), one_less("p"));
        }
        recipe_.flows.push_back(whole);
    }

    void infect(const std::string& from, const std::string& group, const std::string& other,
                const Bracket& everyone) {
        RecipeFlow infection{from, "E", {}, shared_ ? everyone : just({"N"}), true};
        if (cut_) infection.brackets.push_back(one_less("u"));
        if (from == "V") infection.brackets.push_back(one_less("eps"));
        if (route_ == Route::TwoGroups) {
            infection.brackets.push_back({{{"b", "I" + group}}, {{"c", "I" + other}}});
        } else {
            infection.brackets.push_back(just({"b"}));
            infection.brackets.push_back(route_ == Route::Vector  ? just({"Y"})
                                         : route_ == Route::Water ? just({"B"})
                                         : silent_                ? Bracket{{{"I"}}, {{"k", "A"}}}
                                                                  : just({"I"}));
        }
        infection.brackets.push_back(just({from}));
        if (mass_action_) infection.below.clear();
        if (saturating_) infection.below.push_back({{"a", "N", "I"}});
        latent_ ? recipe_.flows.push_back(infection) : flow_to_infectious(infection, group);
    }

    void add_group(const std::string& group, const std::string& other) {
        const std::string s = "S" + group;
        const std::string r = immunity_ == Immunity::None ? s : "R" + group;
        const double seed = dice_.between(0.002, 0.05);
        std::vector<Ingredient> classes{{s, 1 - seed, "susceptible"}};
        if (vaccine_) classes.push_back({"V", 0, "susceptible"});
        if (latent_) classes.push_back({"E", 0, "infected"});
        if (silent_) classes.push_back({"A", 0, "infected"});
        classes.push_back({"I" + group, seed, "infected"});
        if (r != s) classes.push_back({r, 0, "immune"});
        Bracket everyone;
        for (Ingredient& member : classes) {
            member.people = 1;
            everyone.push_back({{member.name}});
            recipe_.variables.push_back(member);
            recipe_.hosts.push_back(member.name);
        }
        if (births_) flow("", s, {"mu", "N"});
        infect(s, group, other, everyone);
        if (vaccine_) infect("V", group, other, everyone);
        if (vaccine_) flow(s, "V", {"phi", s});
        if (latent_) flow_to_infectious({"E", "", {just({"sigma", "E"})}}, group);
        if (silent_) flow("A", r, {"g", "A"});
        flow("I" + group, r, {"g", "I" + group});
        flow("I" + group, lethal_ ? "" : r, {"h", "I" + group});
        if (lethal_) flow("I" + group, "", {"d", "I" + group});
        if (immunity_ == Immunity::Waning) flow(r, s, {"w", r});
        for (const Ingredient& member : classes) {
            if (births_) flow(member.name, "", {"mu", member.name});
        }
    }

    void add_carriers() {
        if (route_ == Route::Water) {
            recipe_.variables.push_back({"B", 0, "infected", 1});
            flow("", "B", {"c", "I"});
            flow("B", "", {"m", "B"});
        } else if (route_ == Route::Vector) {
            add("M", dice_.between(0.5, 3), 1, 0);
            recipe_.variables.push_back({"X", recipe_.parameters.back().value, "susceptible", 1});
            recipe_.variables.push_back({"Y", 0, "infected", 1});
            flow("", "X", {"m", "M"});
            recipe_.flows.push_back({"X", "Y", {just({"c", "X", "I"})}, just({"N"}), true});
            flow("X", "", {"m", "X"});
            flow("Y", "", {"m", "Y"});
        }
    }

    void add_answers() {
        const auto of = [](const Numbers& values, const char* name) {
            return values.contains(name) ? values.at(name) : 0;
        };
        const auto unvaccinated = [of](const Numbers& v) {
            return of(v, "phi") == 0 ? 1 : of(v, "mu") / (of(v, "mu") + of(v, "phi"));
        };
        recipe_.r0 = [=, route = route_](const Numbers& v) {
            const double mu = of(v, "mu");
            const double exposed = unvaccinated(v) + (1 - of(v, "eps")) * (1 - unvaccinated(v));
            const double survival = v.contains("sigma") ? v.at("sigma") / (v.at("sigma") + mu) : 1;
            const double infectious = (1 - of(v, "p")) / (v.at("g") + v.at("h") + of(v, "d") + mu) +
                                      of(v, "p") * of(v, "k") / (v.at("g") + mu);
            const double contacts = v.at("b") + (route == Route::TwoGroups ? v.at("c") : 0);
            const double direct = (1 - of(v, "u")) * contacts * exposed * survival * infectious;
            if (route == Route::Vector)
                return std::sqrt(direct * v.at("c") * v.at("M") / v.at("m"));
            return route == Route::Water ? direct * v.at("c") / v.at("m") : direct;
        };
        const Numbers values = recipe_.values();
        Numbers healthy;
        for (const Ingredient& variable : recipe_.variables) {
            const char first = variable.name[0];
            healthy[variable.name] = first == 'S'   ? unvaccinated(values)
                                     : first == 'V' ? 1 - unvaccinated(values)
                                     : first == 'X' ? values.at("M")
                                                    : 0;
        }
        recipe_.equilibria = {healthy};
    }

    Dice& dice_;
    Route route_;
    Immunity immunity_;
    bool births_;
    bool latent_;
    bool silent_;
    bool cut_;
    bool vaccine_;
    bool lethal_;
    /// Contacts are shared among the living, and not among a fixed N.
    bool shared_;
    bool saturating_;
    bool mass_action_;
    Recipe recipe_;
};

}  // namespace

Recipe random_epidemic(Dice& dice) { return EpidemicMaker(dice).make(); }

}  // namespace ecophase::testing

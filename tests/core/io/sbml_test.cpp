#include <cmath>

#include "core/authoring/draft.h"
#include "core/expression/machine.h"
#include "core/integrate/orbit.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/sbml/sbml_file.h"
#include "core/model/session.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

std::string math(const std::string& inside) {
    return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + inside + "</math>";
}

std::string symbol_of(const std::string& name) {
    return "<csymbol encoding='text' definitionURL='http://www.sbml.org/sbml/symbols/" + name +
           "'>s</csymbol>";
}

/// The species S, at concentration 3 in a compartment of size 2, decays at rate k.
std::string document(const std::string& more = "",
                     const std::string& level = "level3/version2/core' level='3' version='2") {
    const bool second = level.starts_with("level2");
    return "<sbml xmlns='http://www.sbml.org/sbml/" + level +
           "'><model>\n"
           "<listOfCompartments><compartment id='V' size='2' "
           "constant='false'/></listOfCompartments>\n"
           "<listOfSpecies><species id='S' compartment='V' initialConcentration='3' "
           "hasOnlySubstanceUnits='false' boundaryCondition='false' "
           "constant='false'/></listOfSpecies>\n"
           "<listOfParameters><parameter id='k' value='0.5' constant='true'/><parameter id='t' "
           "value='7' constant='false'/></listOfParameters>\n" +
           more +
           "<listOfReactions><reaction id='R' "
           "reversible='false'><listOfReactants><speciesReference species='S' " +
           (second ? "><stoichiometryMath>" + math("<cn>1</cn>") +
                         "</stoichiometryMath></speciesReference>"
                   : "stoichiometry='1' constant='true'/>") +
           "</listOfReactants><kineticLaw>" +
           math("<apply><times/><ci>V</ci><ci>k</ci><ci>S</ci></apply>") +
           "</kineticLaw></reaction></listOfReactions></model></sbml>";
}

std::string rule(const std::string& kind, const std::string& variable, const std::string& inside) {
    return "<" + kind + "Rule variable='" + variable + "'>" + math(inside) + "</" + kind + "Rule>";
}

std::string rules(const std::string& inside) { return "<listOfRules>" + inside + "</listOfRules>"; }

double column_at_1(const std::string& text, const std::string& column,
                   const Changes& changes = {}) {
    const auto model = std::make_shared<const Model>(parse_sbml(text, "m.xml"));
    Field field = Session{model, model->changed(model->defaults(), changes)}.field();
    Values values = field.values();
    const State end = integrate(field, field.start(), {0, 1}).state;
    for (std::size_t i = 0; i < end.size(); ++i) values[field.system().names()[i]] = end[i];
    values["t"] = 1;
    return evaluate(field.system().resolved(model->columns.contains(column)
                                                ? model->columns.at(column)
                                                : Expression::symbol(column)),
                    values)
        .value;
}

TEST(Sbml, ASpeciesIsItsAmountAndInBracketsItsConcentration) {
    for (const std::string& text :
         {document(), document("", "level2/version4' level='2' version='4")}) {
        EXPECT_NEAR(column_at_1(text, "S"), 6 * std::exp(-0.5), 1e-8);
        EXPECT_NEAR(column_at_1(text, "[S]"), 3 * std::exp(-0.5), 1e-8);
        EXPECT_NEAR(column_at_1(text, "[S]", set({{"V", 5}})), 3 * std::exp(-0.5), 1e-8)
            << "the initial amount follows the size";
        EXPECT_EQ(column_at_1(text, "t"), 7);
    }
}

TEST(Sbml, AGrowingCompartmentDilutes) {
    const std::string text = document(
        rules(rule("rate", "V", "<cn>2</cn>") +
              rule("assignment", "t", "<apply>" + symbol_of("rateOf") + "<ci>S</ci></apply>")));
    const double concentration = 6 * std::exp(-0.5) / 4;
    EXPECT_NEAR(column_at_1(text, "[S]"), concentration, 1e-8);
    EXPECT_NEAR(column_at_1(text, "t"), -concentration * (0.5 + 2.0 / 4), 1e-8);
}

TEST(Sbml, MathHasTheMeaningOfTheSpecification) {
    const std::vector<std::pair<std::string, double>> cases{
        {"<apply><log/><logbase><cn>2</cn></logbase><cn>8</cn></apply>", 3},
        {"<apply><root/><degree><cn>3</cn></degree><cn>27</cn></apply>", 3},
        {"<apply><rem/><cn>-7</cn><cn>2</cn></apply>", -1},
        {"<apply><quotient/><cn>-7</cn><cn>2</cn></apply>", -3},
        {"<apply><factorial/><cn>5</cn></apply>", 120},
        {"<apply><lt/><cn>1</cn><cn>3</cn><cn>2</cn></apply>", 0},
        {"<apply><xor/><true/><true/><true/></apply>", 1},
        {"<apply><times/></apply>", 1},
        {"<apply><arccoth/><cn>2</cn></apply>", std::atanh(0.5)},
        {"<cn type='rational'>1<sep/>4</cn>", 0.25},
        {"<ci>R</ci>", 3 * std::exp(-0.5)},
        {"<piecewise><piece><cn>4</cn><apply><gt/>" + symbol_of("time") +
             "<cn>0.5</cn></apply></piece><otherwise><cn>9</cn></otherwise></piecewise>",
         4}};
    for (const auto& [inside, value] : cases)
        EXPECT_NEAR(column_at_1(document(rules(rule("assignment", "t", inside))), "t"), value, 1e-8)
            << inside;
}

TEST(Sbml, InverseHyperbolicFunctionsKeepTheirDigits) {
    for (const double a : {-1e7, -10.5, -9.5, -1e-3, 0.5, 1e7}) {
        const auto value = [&](const std::string& function) {
            return column_at_1(document(rules(rule("assignment", "t",
                                                   "<apply><" + function + "/><cn>" +
                                                       std::to_string(a) + "</cn></apply>"))),
                               "t");
        };
        EXPECT_NEAR(value("arcsinh") / std::asinh(a), 1, 1e-12) << a;
        EXPECT_NEAR(value("arccsch"), std::asinh(1 / a), 1e-12) << a;
    }
}

std::string start(const std::string& id, const std::string& inside) {
    return "<initialAssignment symbol='" + id + "'>" + math(inside) + "</initialAssignment>";
}

std::string starts(const std::string& inside) {
    return "<listOfInitialAssignments>" + inside + "</listOfInitialAssignments>";
}

TEST(Sbml, AStartFollowsEverySliderInIt) {
    const std::string moving = rules(rule("rate", "t", "<cn>0</cn>"));
    const std::string twice = "<apply><times/><cn>2</cn><ci>S</ci></apply>";
    // The slider S is an amount, and S in a formula its concentration.
    EXPECT_EQ(column_at_1(document(starts(start("t", twice)) + moving), "t", set({{"S", 10}})), 10);
    EXPECT_EQ(column_at_1(document(starts(start("t", twice)) + moving), "t", set({{"V", 4}})), 6);

    const std::string plain = "<apply><times/><ci>t</ci><cn>0.25</cn></apply>";
    const std::string mixed = "<apply><divide/><ci>t</ci><ci>V</ci></apply>";
    for (const auto& [formula, rate] : {std::pair{plain, 1.0}, {mixed, 2.0}}) {
        const std::string text = document(starts(start("k", formula)) + moving);
        EXPECT_NEAR(column_at_1(text, "S", set({{"t_", 4}})), 6 * std::exp(-rate), 1e-8);
        const Model model = parse_sbml(text, "m.xml");
        for (const Model& copy :
             {*parse_model(model_toml(model), "m.toml"), build_model(draft_of(model), model)}) {
            EXPECT_EQ(copy.changed(copy.defaults(), set({{"t_", 4}})).values,
                      model.changed(model.defaults(), set({{"t_", 4}})).values);
        }
    }
}

TEST(Sbml, RefusesWhatItWouldHaveToDropOrGuess) {
    const std::string one = "<cn>1</cn>";
    const std::vector<std::pair<std::string, std::string>> cases{
        {rules(rule("assignment", "T", one)), "unknown name 'T'"},
        {rules(rule("rate", "R", one)), "unknown name 'R'"},
        {rules(rule("rate", "t", one) + rule("assignment", "t", one)), "two rules"},
        {rules(rule("rate", "S", one)), "both a rule and a reaction"},
        {rules(rule("rate", "k", one)), "constant="},
        {starts(start("q", one)), "unknown name 'q'"},
        {starts(start("k", one) + start("k", one)), "two initial assignments"},
        {starts(start("t", one)) + rules(rule("assignment", "t", one)), "and an assignment rule"},
        {starts(start("k", "<cn> 1,5 </cn>")), "decimals with a point"},
        {starts(start("k", "<cn><!-- k -->1,5</cn>")), "decimals with a point"},
        {starts(start("k", "<cn>1<sep/>2</cn>")), "in two parts"},
        {starts(start("k", "<cn>2 000</cn>")), "not a number"},
        {starts(start("k", "<cn type='integer'>1.5</cn>")), "not a whole number"},
        {starts(start("k", "<cn type='e-notation'>1<sep/>2,5</cn>")), "not a number"}};
    for (const auto& [more, cause] : cases) {
        const std::string message =
            complaint([text = document(more)] { parse_sbml(text, "m.xml"); });
        EXPECT_TRUE(contains(message, "m.xml:5: "));
        EXPECT_TRUE(contains(message, cause));
    }
}

TEST(Sbml, AnOperatorMayHaveAsManyOperandsAsTheLimit) {
    std::string ones;
    for (int k = 0; k < 900; ++k) ones += "<cn>1</cn>";
    const auto sum = [](const std::string& terms) {
        return column_at_1(
            document(rules(rule("assignment", "t", "<apply><plus/>" + terms + "</apply>"))), "t");
    };
    EXPECT_EQ(sum(ones), 900);
    EXPECT_TRUE(contains(complaint([&] { sum(ones + "<cn>1</cn>"); }), "more than 900"));
}

TEST(Sbml, RefusesByNameAndLine) {
    const auto complaint_about = [](const std::string& text) {
        return complaint([&] { parse_sbml(text, "m.xml"); });
    };
    EXPECT_EQ(complaint_about(
                  document(rules("<algebraicRule>" + math("<ci>t</ci>") + "</algebraicRule>"))),
              "m.xml:5: algebraic rules are not supported");

    EXPECT_TRUE(
        contains(complaint_about("<!DOCTYPE sbml [<!ENTITY e SYSTEM 'other.txt'>]>\n" + document()),
                 "m.xml:1: a DOCTYPE or an entity"));
    EXPECT_TRUE(contains(complaint_about(document().substr(0, 300)), "not valid SBML"));
    EXPECT_TRUE(contains(complaint_about(document(rules(rule("assignment", "t", "<ci>t</ci>")))),
                         "define each other"));
}

}  // namespace
}  // namespace ecophase::testing

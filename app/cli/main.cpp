#include <array>
#include <map>

#include "app/cli/commands.h"

namespace ecophase::app {
namespace {

struct Command {
    const char* name;
    const char* purpose;
    Action (*declare)(CLI::App&);
    bool has_json;
    bool takes_model;
};

constexpr std::array commands{
    Command{"models", "List the built-in models, variants and scenarios", models_command, true,
            false},
    Command{"simulate", "Write an orbit as CSV", simulate_command, false, true},
    Command{"equilibria", "List every equilibrium, with its stability", equilibria_command, true,
            true},
    Command{"threshold", "Find where a parameter ends the disease", threshold_command, true, true},
    Command{"claims", "Recompute what the model's paper states", claims_command, true, true},
    Command{"branches", "Follow the equilibria and cycles along a parameter", branches_command,
            true, true},
    Command{"map", "Write the outcome over two parameters or initial values as CSV", map_command,
            false, true},
};

int run(const std::vector<std::string>& arguments) {
    CLI::App program("Predator-prey models with disease and harvesting, from the command line.",
                     "ecophase-cli");
    program.require_subcommand(1);
    Request request;
    std::map<std::string, Action> actions;
    for (const Command& command : commands) {
        CLI::App& parser = *program.add_subcommand(command.name, command.purpose);
        if (command.takes_model) add_selection(parser, request.selection, true);
        actions[command.name] = command.declare(parser);
        if (command.has_json) parser.add_flag("--json", request.json, "Write JSON");
        parser.add_option("-o,--output", request.output, "Write to this file")->type_name("FILE");
    }
    return run_program(program, arguments, [&] {
        return actions.at(program.get_subcommands()[0]->get_name())(request);
    });
}

}  // namespace
}  // namespace ecophase::app

int main(int argc, char** argv) { return ecophase::app::guarded(ecophase::app::run, argc, argv); }

#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>

#include "app/status.h"
#include "core/io/formats/selection.h"

/// What the two programs share: options, messages and exit statuses.
namespace ecophase::app {

/// MODEL, --variant, --scenario, --without and --set.
void add_selection(CLI::App& command, Selection& selection, bool model_required);

/// As `choose`, and it tells the notes of an imported model.
Session open_selection(const Selection& selection);

/// Adds --version, parses, and calls `action`. A fault becomes one message and its exit status.
int run_program(CLI::App& program, const std::vector<std::string>& arguments,
                const std::function<Status()>& action);

/// Calls `run` with the arguments. A fault that nothing else has explained ends as a message too.
int guarded(int (*run)(const std::vector<std::string>&), int argc, char** argv) noexcept;

}  // namespace ecophase::app

#include "core/io/orbit_csv.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/expression/input_error.h"
#include "core/integrate/orbit.h"

namespace ecophase {
namespace {

Program column_program(const System& system, const std::vector<std::string>& columns) {
    std::vector<std::string> known = names_of(system.model().variables);
    std::ranges::copy(names_of(system.model().parameters), std::back_inserter(known));
    std::ranges::copy(names_of(system.model().helpers), std::back_inserter(known));
    std::vector<Expression> formulas;
    for (const std::string& name : columns) {
        if (name != time_name && std::ranges::count(known, name) == 0) {
            throw InputError(unknown_name("column", name, known));
        }
        formulas.push_back(system.resolved(Expression::symbol(name)));
    }
    return system.compiled(formulas);
}

}  // namespace

OrbitEnd write_orbit_csv(Field& field, const OrbitTable& table, OutputFile& file,
                         const OrbitOptions& options) {
    const double interval = table.interval > 0 ? table.interval : table.end_time / 1000;
    if (table.end_time / interval > max_output_rows) {
        throw InputError(fmt::format("a step of {} up to t = {} gives more than {:.0f} rows",
                                     interval, table.end_time, max_output_rows));
    }
    const auto& columns = table.columns.empty() ? field.system().names() : table.columns;
    const Program program = column_program(field.system(), columns);
    Machine machine = field.machine(program);
    std::vector<double> row(columns.size());

    CsvWriter csv(table.dialect);
    csv.text(time_name).header(columns);
    const auto write_row = [&](double t, const State& x) {
        load_inputs(machine, x, t);
        machine.run(row);
        csv.number(t);
        for (const double value : row) csv.number(value);
        file.write(csv.end_row().take());
    };
    return sample_orbit(field, field.start(), {0, table.end_time}, interval, write_row, options);
}

}  // namespace ecophase

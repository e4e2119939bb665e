#pragma once

#include <string>
#include <vector>

#include "core/integrate/orbit.h"
#include "core/io/formats/output_file.h"
#include "core/io/reports/csv.h"

namespace ecophase {

inline constexpr double max_output_rows = 1e8;

struct OrbitTable {
    /// Between rows. Zero gives a thousand intervals.
    double interval = 0;
    /// Variables, parameters or helpers. Empty gives the variables.
    std::vector<std::string> columns;
    CsvDialect dialect = CsvDialect::Comma;
    /// If not empty, a last column named `run` holds this.
    std::string run;
    bool with_header = true;
};

/// The resolved formulas of named columns. Throws InputError for a name that the model lacks.
std::vector<Expression> column_formulas(const System& system,
                                        const std::vector<std::string>& columns);

/// Streams the orbit from the first leg's start. Bad columns or too many rows throw InputError
/// before anything is written. After an early stop, the file holds the rows so far.
OrbitEnd write_orbit_csv(const std::vector<Leg>& legs, const OrbitTable& table, OutputFile& file,
                         const OrbitOptions& options = {});

}  // namespace ecophase

#pragma once

#include <string>
#include <vector>

#include "core/integrate/integrate.h"
#include "core/io/csv.h"
#include "core/io/output_file.h"

namespace ecophase {

inline constexpr double max_output_rows = 1e8;

struct OrbitTable {
    double end_time = 0;
    /// Between rows. Zero gives a thousand intervals.
    double interval = 0;
    /// Variables, parameters or helpers. Empty gives the variables.
    std::vector<std::string> columns;
    CsvDialect dialect = CsvDialect::Comma;
};

/// Streams the orbit from the field's start. Bad columns or too many rows throw InputError before
/// anything is written. After an early stop, the file holds the rows so far.
OrbitEnd write_orbit_csv(Field& field, const OrbitTable& table, OutputFile& file,
                         const OrbitOptions& options = {});

}  // namespace ecophase

#pragma once

#include <string>

#include "core/analysis/continuation/diagram.h"
#include "core/io/reports/csv.h"
#include "core/text/diagram_words.h"

namespace ecophase {

std::string diagram_text(const System& system, const Diagram& diagram);
std::string diagram_json(const System& system, const Diagram& diagram);
/// A row for each point of a branch, for the low and the high side of each cycle, and for each
/// special point.
std::string diagram_csv(const System& system, const Diagram& diagram,
                        CsvDialect dialect = CsvDialect::Comma);

}  // namespace ecophase

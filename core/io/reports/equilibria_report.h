#pragma once

#include <string>

#include "core/analysis/study.h"
#include "core/io/reports/csv.h"
#include "core/text/equilibrium_words.h"

/// The list of equilibria in each format that it is written in.
namespace ecophase {

std::string equilibria_text(const Field& field, const Study& study);
std::string equilibria_json(const Field& field, const Study& study);
std::string equilibria_csv(const System& system, const Study& study,
                           CsvDialect dialect = CsvDialect::Comma);
/// A `tabular` that needs no package.
std::string equilibria_latex(const System& system, const Study& study);

}  // namespace ecophase

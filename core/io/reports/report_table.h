#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/io/reports/csv.h"

namespace ecophase {

/// One table of findings, for a terminal, a spreadsheet or a paper.
struct ReportTable {
    /// Words that differ between a file for programs and a page for people.
    struct Name {
        /// In CSV: "beta".
        std::string key;
        /// Elsewhere: "β".
        std::string shown;
        /// LaTeX sets it as mathematics.
        bool symbol = false;
    };
    /// An unknown number is left empty, or shown as a dash.
    using Cell = std::variant<std::optional<double>, Name>;

    std::vector<Name> header;
    std::vector<std::vector<Cell>> rows;

    [[nodiscard]] std::string csv(CsvDialect dialect) const;
    [[nodiscard]] std::string text() const;
    /// A `tabular` that needs no package.
    [[nodiscard]] std::string latex() const;
};

/// A quantity or a helper of a model.
ReportTable::Name symbol_cell(const std::string& name, const std::string& symbol);

}  // namespace ecophase

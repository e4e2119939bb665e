#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

/// A user's measurements, and how they are held against a model.
namespace ecophase {

inline constexpr std::size_t max_table_rows = 1'000'000;
inline constexpr std::size_t max_table_columns = 1000;
inline constexpr std::size_t max_table_cells = 3'000'000;
inline constexpr std::size_t max_matched_columns = 50;
inline constexpr std::size_t max_free_values = 50;

struct DataColumn {
    std::string name;
    /// NaN where a cell is empty.
    std::vector<double> values;
    /// The values are days since 1970-01-01.
    bool dates = false;
};

/// Columns of one length, each with a name of its own. The rows are in no order.
struct DataTable {
    std::string title;
    std::vector<DataColumn> columns;

    [[nodiscard]] std::size_t rows() const {
        return columns.empty() ? 0 : columns.front().values.size();
    }
};

/// What is summed over the measurements y and the model's values μ.
enum class Loss : std::uint8_t {
    /// (y − μ)²
    Squares,
    /// (ln y − ln μ)²
    Log,
    /// The deviance, 2 (y ln(y/μ) − y + μ)
    Poisson
};

/// As files and the command line spell them, in the order of `Loss`.
inline std::vector<std::string> loss_names() { return {"squares", "log", "poisson"}; }

struct ColumnMatch {
    std::string column;
    /// What the column measures. It is kept as text, so that it outlasts edits of the model.
    std::string formula;

    bool operator==(const ColumnMatch&) const = default;
};

/// Keeps the rows in which a column has one value, such as those of one site.
struct RowFilter {
    std::string column;
    double value = 0;

    bool operator==(const RowFilter&) const = default;
};

struct Observations {
    /// Null if there are none. Copies of a session share it.
    std::shared_ptr<const DataTable> table;
    /// The column of times.
    std::string time;
    /// The time in that column at which the model has t = 0. By default the earliest.
    std::optional<double> start;
    std::vector<ColumnMatch> matches;
    std::optional<RowFilter> only;
    Loss loss = Loss::Squares;
    /// The parameters and initial values that a fit may change.
    std::vector<std::string> free;

    bool operator==(const Observations&) const = default;
};

}  // namespace ecophase

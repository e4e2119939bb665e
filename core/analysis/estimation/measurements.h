#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/observations.h"
#include "core/model/system.h"

namespace ecophase {

struct MeasuredSeries {
    ColumnMatch match;
    /// It may have helpers and delays in it.
    Expression formula;
    /// If the formula is one variable of the system.
    std::optional<std::size_t> variable;
    /// One for each time. NaN where it was not measured.
    std::vector<double> values;
};

/// The matched columns of a table, on the model's clock.
struct Measurements {
    /// Rising from zero or later. Replicates have the same one. Never empty.
    std::vector<double> times;
    std::vector<MeasuredSeries> series;
    /// The table's time at t = 0.
    double origin = 0;
    bool dates = false;
    /// Rows with measurements that are left out.
    std::size_t before_start = 0;
    std::size_t without_time = 0;

    /// Of the values that are not NaN.
    [[nodiscard]] std::size_t count() const;
    [[nodiscard]] std::vector<Expression> formulas() const;
    /// Null if that variable is not measured by itself.
    [[nodiscard]] const MeasuredSeries* series_of(std::size_t variable) const;
    [[nodiscard]] Measurements rows(const Indices& kept) const;
};

/// Throws InputError if a column or a name is unknown, or no measurement is left.
Measurements measurements_of(const Observations& data, const System& system);

}  // namespace ecophase

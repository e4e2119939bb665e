#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace ecophase {

using State = std::vector<double>;
using Indices = std::vector<std::size_t>;

inline bool has(const Indices& set, std::size_t i) {
    return std::find(set.begin(), set.end(), i) != set.end();
}

/// The positions of the entries that are not zero.
inline Indices nonzero(const State& x) {
    Indices result;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (x[i] != 0) result.push_back(i);
    }
    return result;
}

inline bool any_nonzero(const State& x, const Indices& among) {
    return std::any_of(among.begin(), among.end(), [&](std::size_t i) { return x[i] != 0; });
}

/// A dense matrix, row after row. It keeps Eigen out of the headers.
class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), entries_(rows * columns) {}

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    [[nodiscard]] const std::vector<double>& entries() const { return entries_; }
    double& operator()(std::size_t row, std::size_t column) {
        return entries_[row * columns_ + column];
    }
    double operator()(std::size_t row, std::size_t column) const {
        return entries_[row * columns_ + column];
    }

    /// The square block on these rows and the same columns.
    [[nodiscard]] Matrix block(const Indices& kept) const {
        Matrix result(kept.size(), kept.size());
        for (std::size_t i = 0; i < kept.size(); ++i) {
            for (std::size_t j = 0; j < kept.size(); ++j) result(i, j) = (*this)(kept[i], kept[j]);
        }
        return result;
    }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> entries_;
};

}  // namespace ecophase

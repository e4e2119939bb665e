#include "core/integrate/trail.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <span>

namespace ecophase {
namespace {

/// Chebyshev's extreme points in [0, 1]. Six hold the dense output of Dormand and Prince exactly.
constexpr std::array trail_nodes{
    0.0, 0.0954915028125263, 0.3454915028125263, 0.6545084971874737, 0.9045084971874737, 1.0};

}  // namespace

void Trail::add(Range span, const DenseOutput& at) {
    static_assert(trail_nodes.size() == node_count);
    Piece piece{span, State(node_count * last_.size())};
    for (std::size_t k = 0; k < node_count; ++k) {
        const State& x = at(std::lerp(span.low, span.high, trail_nodes.at(k)));
        for (std::size_t i = 0; i < last_.size(); ++i)
            piece.terms[i * node_count + k] = last_[i] = x[i];
    }
    for (std::size_t i = 0; i < last_.size(); ++i) {
        const std::span terms = std::span(piece.terms).subspan(i * node_count, node_count);
        for (std::size_t order = 1; order < node_count; ++order) {
            for (std::size_t k = node_count - 1; k >= order; --k)
                terms[k] =
                    (terms[k] - terms[k - 1]) / (trail_nodes.at(k) - trail_nodes.at(k - order));
        }
    }
    pieces_.push_back(std::move(piece));
    end_ = span.high;
}

void Trail::take_back(const State& x) {
    end_ = pieces_.back().span.low;
    last_ = x;
    pieces_.pop_back();
}

void Trail::forget_before(double time) {
    // A piece also costs about this many numbers for itself.
    constexpr std::size_t overhead = 8;
    const std::size_t most_pieces = most_numbers / (node_count * last_.size() + overhead);
    while (pieces_.size() > 1 && (pieces_.front().span.high < time || pieces_.size() > most_pieces))
        pieces_.pop_front();
}

double Trail::value(std::size_t variable, double time, double within) const {
    assert(!pieces_.empty());
    const Piece& piece = *std::min(
        std::ranges::upper_bound(pieces_, within, {}, [](const Piece& p) { return p.span.high; }),
        pieces_.end() - 1);
    const double share = std::clamp((time - piece.span.low) / piece.span.width(), 0.0, 1.0);
    double sum = 0;
    for (std::size_t k = node_count; k-- > 0;)
        sum = sum * (share - trail_nodes.at(k)) + piece.terms[variable * node_count + k];
    return sum;
}

}  // namespace ecophase

#include "core/analysis/numerics/contour.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <optional>

#include "core/analysis/numerics/scan.h"

namespace ecophase {
namespace {

using Surface = std::function<double(double, double)>;

class Grid {
public:
    Grid(const Surface& function, const std::array<Range, 2>& box, std::size_t cells)
        : function_(function),
          across_(evenly_spaced(box[0], cells)),
          up_(evenly_spaced(box[1], cells)) {
        for (const double y : up_) {
            for (const double x : across_) values_.push_back(function(x, y));
        }
        for (std::size_t row = 0; row < cells; ++row) {
            for (std::size_t column = 0; column < cells; ++column)
                link_cell(row * across_.size() + column);
        }
    }

    std::vector<PlaneCurve> curves() {
        std::vector<PlaneCurve> result;
        // Open curves are walked from an end; what is then left is closed.
        for (const std::size_t links : {1U, 2U}) {
            for (auto& [edge, zero] : zeros_) {
                if (zero && zero->links.size() == links) result.push_back(walk_from(edge));
            }
        }
        return result;
    }

private:
    /// A node and whether the edge runs up from it, or across.
    using Edge = std::pair<std::size_t, bool>;
    struct Zero {
        PlanePoint at;
        std::vector<Edge> links;
    };

    [[nodiscard]] PlanePoint node(std::size_t i) const {
        return {across_[i % across_.size()], up_[i / across_.size()]};
    }

    bool crosses(Edge edge) {
        const std::size_t end = edge.first + (edge.second ? across_.size() : 1);
        if ((values_[edge.first] < 0) == (values_[end] < 0) ||
            std::isnan(values_[edge.first] + values_[end]))
            return false;
        const auto [known, is_new] = zeros_.try_emplace(edge);
        if (is_new) known->second = refine(edge.first, end);
        return known->second.has_value();
    }

    [[nodiscard]] std::optional<Zero> refine(std::size_t first, std::size_t second) const {
        PlanePoint a = node(first);
        PlanePoint b = node(second);
        double at_a = values_[first];
        double at_b = values_[second];
        const double jump = std::abs(at_a - at_b);
        const auto between = [&](double share) {
            return PlanePoint{std::lerp(a[0], b[0], share), std::lerp(a[1], b[1], share)};
        };
        for (int halving = 0; halving < 4; ++halving) {
            const PlanePoint middle = between(0.5);
            const double value = function_(middle[0], middle[1]);
            const bool like_a = (value < 0) == (at_a < 0);
            (like_a ? a : b) = middle;
            (like_a ? at_a : at_b) = value;
        }
        if (!(std::abs(at_a - at_b) <= 1.5 * jump) || !std::isfinite(jump)) return std::nullopt;
        return Zero{between(at_a / (at_a - at_b)), {}};
    }

    void link_cell(std::size_t corner) {
        std::array<Edge, 4> found{};
        std::size_t count = 0;
        for (const Edge& edge : {Edge{corner, false}, Edge{corner + 1, true},
                                 Edge{corner + across_.size(), false}, Edge{corner, true}}) {
            if (crosses(edge)) found.at(count++) = edge;
        }
        for (std::size_t k = 0; k + 1 < count; k += 2) {
            zeros_[found.at(k)]->links.push_back(found.at(k + 1));
            zeros_[found.at(k + 1)]->links.push_back(found.at(k));
        }
    }

    PlaneCurve walk_from(Edge edge) {
        PlaneCurve curve{zeros_[edge]->at};
        while (!zeros_[edge]->links.empty()) {
            const Edge next = zeros_[edge]->links.back();
            zeros_[edge]->links.pop_back();
            std::erase(zeros_[next]->links, edge);
            curve.push_back(zeros_[next]->at);
            edge = next;
        }
        return curve;
    }

    const Surface& function_;
    std::vector<double> across_;
    std::vector<double> up_;
    std::vector<double> values_;
    std::map<Edge, std::optional<Zero>> zeros_;
};

}  // namespace

std::vector<PlaneCurve> zero_contours(const Surface& function, const std::array<Range, 2>& box,
                                      std::size_t cells) {
    assert(cells > 0);
    return Grid(function, box, cells).curves();
}

}  // namespace ecophase

#include "core/analysis/continuation/collocation.h"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <limits>
#include <numeric>
#include <span>
#include <utility>

namespace ecophase {
namespace {

/// An interval may be this many times too long, which makes its error some 50 times the aim.
constexpr double most_mesh_demand = 2.2;

/// A mesh is kept until an interval is this many times too long, or they are this many times too
/// many.
constexpr double refitting_demand = 1.35;

std::vector<std::string> names_of_free(const std::vector<FreeParameter>& free) {
    std::vector<std::string> names;
    std::ranges::transform(free, std::back_inserter(names), &FreeParameter::name);
    return names;
}

}  // namespace

Collocation::Collocation(const Family& family, Chart chart, CycleMesh mesh,
                         std::vector<FreeParameter> free)
    : family_(family),
      chart_(std::move(chart)),
      mesh_(std::move(mesh)),
      free_(free.empty() ? std::vector{FreeParameter{family.parameter(), family.range()}}
                         : std::move(free)),
      flow_(family.at(std::midpoint(family.range().low, family.range().high)), chart_,
            names_of_free(free_)) {
    assert(mesh_.variables() == chart_.face().size());
}

ChartFlow& Collocation::flow(const Extended& u) const {
    assert(u.size() == mesh_.size() + 1 + free_.size());
    flow_.set_parameters(std::span(u).last(free_.size()));
    return flow_;
}

State Collocation::demand(const Extended& u) const {
    // An error in a logarithm is a relative one already.
    return mesh_.demand(u,
                        family_.system().non_negative() ? 1 : std::numeric_limits<double>::max());
}

void Collocation::refit(const CurveEquations& solver, Tracer::Heading& at, Extended* other) {
    constexpr int most_rounds = 3;
    const Extended gap = mesh_.half_turn_gap(at.u);
    const Extended swing = mesh_.swing(at.u);
    const bool doubled = mesh_.dot(gap, gap) < 0.01 * mesh_.dot(swing, swing);
    for (int round = 0; round < most_rounds; ++round) {
        const State needed = demand(at.u);
        const double total = std::accumulate(needed.begin(), needed.end(), 0.0);
        if (std::ranges::max(needed) < refitting_demand &&
            refitting_demand * total > static_cast<double>(needed.size()) &&
            (!doubled || mesh_.has_equal_halves()))
            return;
        const CycleMesh old =
            std::exchange(mesh_, doubled ? mesh_.fitted_in_halves(needed) : mesh_.fitted(needed));
        const Extended kept =
            other != nullptr ? std::exchange(*other, old.moved_to(mesh_, *other)) : Extended();
        const Extended direction = old.moved_to(mesh_, at.direction);
        const std::optional<Extended> u = solver.correct(old.moved_to(mesh_, at.u), direction);
        const std::optional<Extended> onward = u ? solver.tangent(*u, direction) : std::nullopt;
        if (!u || !onward) {
            mesh_ = old;
            if (other != nullptr) *other = kept;
            return;
        }
        at = {*u, *onward};
    }
}

bool Collocation::resolves(const Extended& u) const {
    return std::ranges::max(demand(u)) < most_mesh_demand;
}

double Collocation::weight_of(std::size_t parameter) const {
    const double per_unit = units_in_range / free_[parameter].range.width();
    return per_unit * per_unit;
}

double Collocation::dot(const Extended& /*u*/, const Extended& a, const Extended& b) const {
    const std::size_t first = mesh_.size();
    double sum = mesh_.dot(a, b) + a[first] * b[first];
    for (std::size_t k = 0; k < free_.size(); ++k)
        sum += weight_of(k) * a[first + 1 + k] * b[first + 1 + k];
    return sum;
}

CurveEquations::Convergence Collocation::convergence() const {
    // What is left after a change this short is its square.
    return {.most_rounds = 8, .settled = 1e-6};
}

/// Gives the change of each stage in terms of that of the interval's start.
bool Collocation::condense(const Extended& u, std::size_t i) const {
    const Tableau& gauss = gauss_tableau();
    const Indices& face = chart_.face();
    const std::size_t m = face.size();
    const std::size_t n = family_.system().size();
    const std::size_t stride = m + free_.size();
    const std::size_t square = Tableau::stages * m;
    const std::size_t width = square + factors();
    for (std::size_t k = 0; k < Tableau::stages; ++k) {
        flow_.move_to({&u[mesh_.place(i, k + 1)], m});
        for (std::size_t r = 0; r < m; ++r) {
            velocities_[(k + 1) * m + r] = flow_.velocity()[face[r]];
            const double* from = &flow_.slopes()[face[r] * flow_.stride()];
            double* to = &jacobians_[(k * m + r) * stride];
            for (std::size_t c = 0; c < stride; ++c) to[c] = from[c < m ? face[c] : n + c - m];
        }
    }
    const double h = mesh_.width(i) * period(u);
    write_stage_rows(gauss, h, jacobians_, m, stride, rows_);
    for (std::size_t row = 0; row < square; ++row) {
        const std::size_t j = row / m;
        const std::size_t r = row % m;
        double* right = &rows_[row * width + square + m];
        std::fill_n(right, free_.size() + 1, 0);
        for (std::size_t k = 0; k < Tableau::stages; ++k) {
            const double factor = h * gauss.a[j][k];
            right[0] += factor * velocities_[(k + 1) * m + r];
            for (std::size_t c = m; c < stride; ++c)
                right[1 + c - m] += factor * jacobians_[(k * m + r) * stride + c];
        }
        right[free_.size() + 1] = u[mesh_.place(i, 0) + r] - u[mesh_.place(i, 1) + row] + right[0];
    }
    if (!eliminate(rows_, square, width)) return false;
    for (std::size_t row = 0; row < square; ++row)
        std::copy_n(&rows_[row * width + square], factors(),
                    &stages_[(i * square + row) * factors()]);
    return true;
}

/// The polynomial must end where the next begins.
void Collocation::link_up(const Extended& u, std::size_t i) const {
    const Tableau& gauss = gauss_tableau();
    const std::size_t m = mesh_.variables();
    for (std::size_t r = 0; r < m; ++r) {
        const std::span<double> link = chain_.link(i, r);
        const double start = u[mesh_.place(i, 0) + r];
        std::ranges::fill(link, 0);
        link[r] = gauss.end[0];
        link.back() = start - u[mesh_.place((i + 1) % mesh_.intervals(), 0) + r];
        for (std::size_t j = 0; j < Tableau::stages; ++j) {
            const double* stage = &stages_[((i * Tableau::stages + j) * m + r) * factors()];
            for (std::size_t c = 0; c < link.size(); ++c) link[c] += gauss.end[j + 1] * stage[c];
            link.back() += gauss.end[j + 1] * (u[mesh_.place(i, j + 1) + r] - start);
        }
    }
}

void Collocation::add_to_border(std::size_t row, std::size_t i, const double* normal) const {
    const Tableau& gauss = gauss_tableau();
    const std::size_t m = mesh_.variables();
    const std::span<double> border = chain_.border(row);
    const std::span<double> extras = border.last(free_.size() + 2);
    for (std::size_t k = 0; k < Tableau::stages * m; ++k) {
        const double weight = mesh_.width(i) * gauss.b[k / m] * normal[m + k];
        const double* stage = &stages_[(i * Tableau::stages * m + k) * factors()];
        for (std::size_t c = 0; c < m; ++c) border[i * m + c] += weight * stage[c];
        for (std::size_t c = 0; c <= free_.size(); ++c) extras[c] += weight * stage[m + c];
        extras.back() -= weight * stage[factors() - 1];
    }
}

Extended Collocation::expanded(const State& ends, bool forced) const {
    const std::size_t m = mesh_.variables();
    const std::span<const double> extras = std::span(ends).last(free_.size() + 1);
    Extended change(mesh_.size());
    for (std::size_t i = 0; i < mesh_.intervals(); ++i) {
        std::copy_n(&ends[i * m], m, &change[mesh_.place(i, 0)]);
        for (std::size_t k = 0; k < Tableau::stages * m; ++k) {
            const double* stage = &stages_[(i * Tableau::stages * m + k) * factors()];
            double sum = forced ? stage[factors() - 1] : 0;
            for (std::size_t c = 0; c < m; ++c) sum += stage[c] * ends[i * m + c];
            for (std::size_t c = 0; c < extras.size(); ++c) sum += stage[m + c] * extras[c];
            change[mesh_.place(i, 1) + k] = sum;
        }
    }
    change.insert(change.end(), extras.begin(), extras.end());
    return change;
}

std::optional<std::vector<Extended>> Collocation::solutions(
    const Extended& u, std::initializer_list<const Extended*> normals) const {
    assert(normals.size() == free_.size() && u.size() == mesh_.size() + 1 + free_.size());
    const std::size_t m = mesh_.variables();
    const std::size_t square = Tableau::stages * m;
    flow_.set_parameters(std::span(u).last(free_.size()));
    velocities_.resize(Tableau::nodes * m);
    jacobians_.resize(square * (m + free_.size()));
    rows_.resize(square * (square + factors()));
    stages_.resize(mesh_.intervals() * square * factors());
    chain_.reset(mesh_.intervals(), m, free_.size() + 1);
    work_ += mesh_.intervals();
    for (std::size_t i = 0; i < mesh_.intervals(); ++i) {
        if (!condense(u, i)) return std::nullopt;
        link_up(u, i);
        // The phase condition: no change may slide the curve along itself.
        add_to_border(0, i, velocities_.data());
        std::size_t row = 0;
        for (const Extended* normal : normals)
            add_to_border(++row, i, &(*normal)[mesh_.place(i, 0)]);
    }
    std::size_t row = 0;
    for (const Extended* normal : normals) {
        const std::span<double> extras = chain_.border(++row).last(free_.size() + 2);
        for (std::size_t k = 0; k <= free_.size(); ++k)
            extras[k] += (*normal)[mesh_.size() + k] * (k > 0 ? weight_of(k - 1) : 1);
    }
    std::optional<std::vector<State>> found = chain_.solve();
    if (!found) return std::nullopt;
    for (std::size_t k = 0; k < found->size(); ++k) (*found)[k] = expanded((*found)[k], k == 0);
    return found;
}

std::optional<Extended> Collocation::newton_step(const Extended& u,
                                                 const Extended& direction) const {
    std::optional<std::vector<Extended>> found = solutions(u, {&direction});
    if (!found) return std::nullopt;
    last_tangent_ = std::move(found->back());
    return std::move(found->front());
}

std::optional<Extended> Collocation::null_vector(const Extended& u,
                                                 const Extended& direction) const {
    assert(last_tangent_.size() == u.size());
    return scaled(last_tangent_, dot(u, last_tangent_, direction) < 0 ? -1 : 1);
}

}  // namespace ecophase

#pragma once

#include <string>
#include <vector>

#include "core/analysis/equilibria/comparison.h"
#include "core/analysis/equilibria/equilibria.h"

namespace ecophase {

/// One kind of equilibrium: a name, the conditions for it, and what the list holds of that kind.
struct EquilibriumKind {
    struct Requirement {
        Comparison comparison;
        std::string meaning;
    };
    struct Formula {
        Helper definition;
        double value = 0;
    };

    /// "E6". Empty if the model file does not name it.
    std::string name;
    std::string label;
    Indices present;
    std::vector<Formula> formulas;
    std::vector<Requirement> conditions;
    /// False if the conditions are only necessary.
    bool sufficient = true;
    /// Positions in `Equilibria::points` and `Equilibria::continua`.
    Indices points;
    Indices continua;

    [[nodiscard]] bool exists() const { return !points.empty() || !continua.empty(); }
    [[nodiscard]] bool conditions_hold() const;
    /// False if the conditions contradict the list, as they may when a rate that they divide by is
    /// zero. The list is then the one to believe.
    [[nodiscard]] bool consistent() const;
    /// "E₆ Coexistence".
    [[nodiscard]] std::string title() const;
};

/// The equilibrium with just these populations to which the model gives a label, or null.
const NamedEquilibrium* labelled_community(const System& system, const Indices& present);

/// That label, or else who they are. Defined in core/text.
std::string community_label(const System& system, const Indices& present);

/// Every named equilibrium of this system in the file's order, whether it exists or not. Then
/// follow the other kinds in the list, named by who is present.
std::vector<EquilibriumKind> equilibrium_kinds(const Field& field, const Equilibria& list);

}  // namespace ecophase

#pragma once

#include "ui/style/theme.h"
#include "ui/text/box.h"

namespace ecophase::ui {

/// Sets formulas as they are printed: fractions, powers, roots and brackets that grow.
class Typesetter {
public:
    /// The model must outlive it; the boxes need neither.
    Typesetter(const Model& model, const Theme& theme, const QColor& colour, double size = 14)
        : model_(model), theme_(theme), colour_(colour), size_(size) {}

    /// Pieces between which a line may break.
    [[nodiscard]] std::vector<TypeBox> pieces(const Expression& formula) const;
    /// "left = formula", in such pieces.
    [[nodiscard]] std::vector<TypeBox> equation(TypeBox left, const Expression& formula) const;
    [[nodiscard]] TypeBox box(const Expression& formula) const;

    [[nodiscard]] TypeBox upright(const QString& text) const;
    [[nodiscard]] TypeBox symbol(const std::string& name) const;
    [[nodiscard]] TypeBox fraction(TypeBox top, TypeBox bottom) const;

private:
    [[nodiscard]] double em() const { return theme_.px(size_); }
    [[nodiscard]] TypeBox operand(const Expression& parent, std::size_t index) const;
    [[nodiscard]] TypeBox sign(Op op) const;
    [[nodiscard]] TypeBox product(const Expression& formula) const;
    [[nodiscard]] TypeBox call(const Expression& formula) const;
    [[nodiscard]] TypeBox bracketed(TypeBox inside) const;
    [[nodiscard]] TypeBox root(TypeBox inside) const;

    const Model& model_;
    Theme theme_;
    QColor colour_;
    double size_;
};

}  // namespace ecophase::ui

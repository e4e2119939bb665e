#include "ui/text/typesetter.h"

#include <QPainterPath>

#include "core/expression/notation.h"
#include "core/expression/print.h"
#include "ui/style/marks.h"

namespace ecophase::ui {
namespace {

/// A larger formula is no longer read, and would be slow to set.
constexpr std::size_t most_operations = 600;

TypeBox path_box(const QPainterPath& path, const QPen& pen, TypeBox size) {
    size.draw = [path, pen](QPainter& painter, QPointF at) {
        const PainterScope scope(painter);
        painter.strokePath(path.translated(at), pen);
    };
    return size;
}

}  // namespace

TypeBox Typesetter::upright(const QString& text) const {
    return text_box(text, theme_.font(size_), colour_);
}

TypeBox Typesetter::symbol(const std::string& name) const {
    return text_box(qt(model_.symbol(name)), theme_.italic(size_), colour_);
}

TypeBox Typesetter::sign(Op op) const {
    return row_box({gap_box(0.27 * em()), upright(qt(display_spelling(op))), gap_box(0.27 * em())});
}

TypeBox Typesetter::fraction(TypeBox top, TypeBox bottom) const {
    const double axis = 0.32 * em();
    const double clear = 0.12 * em();
    const double width = std::max(top.width, bottom.width) + 0.4 * em();
    TypeBox result{width, axis + clear + top.height(), clear + bottom.height() - axis, {}};
    result.draw = [=, top = std::move(top), bottom = std::move(bottom), colour = colour_,
                   thick = theme_.px(1)](QPainter& painter, QPointF at) {
        const double bar = std::round(at.y() - axis);
        top.draw(painter, {at.x() + (width - top.width) / 2, bar - clear - top.descent});
        bottom.draw(painter,
                    {at.x() + (width - bottom.width) / 2, bar + thick + clear + bottom.ascent});
        painter.fillRect(QRectF(at.x() + clear / 2, bar, width - clear, thick), colour);
    };
    return result;
}

TypeBox Typesetter::bracketed(TypeBox inside) const {
    if (inside.height() < 1.7 * em())
        return row_box({upright("("), std::move(inside), upright(")")});
    const double width = 0.5 * em();
    const auto bracket = [&](double tips, double belly) {
        QPainterPath path({tips * width, -inside.ascent});
        path.quadTo(belly * width, (inside.descent - inside.ascent) / 2, tips * width,
                    inside.descent);
        return path_box(path, theme_.pen(colour_, 1.1), {width, inside.ascent, inside.descent, {}});
    };
    return row_box({bracket(0.85, -0.3), inside, bracket(0.15, 1.3)});
}

TypeBox Typesetter::root(TypeBox inside) const {
    const double hook = 0.65 * em();
    const double top = inside.ascent + 0.12 * em();
    QPainterPath path({0, inside.descent - 0.45 * em()});
    path.lineTo(0.2 * hook, inside.descent - 0.55 * em());
    path.lineTo(0.5 * hook, inside.descent);
    path.lineTo(0.9 * hook, -top);
    path.lineTo(hook + inside.width, -top);
    TypeBox radical =
        path_box(path, theme_.pen(colour_, 1.1), {hook, top + 0.1 * em(), inside.descent, {}});
    return row_box({std::move(radical), std::move(inside), gap_box(0.1 * em())});
}

TypeBox Typesetter::operand(const Expression& parent, std::size_t index) const {
    // A built-up fraction groups itself, except under a power.
    const bool grouped = parent[index].op() == Op::Divide && parent.op() != Op::Power;
    TypeBox part = box(parent[index]);
    return needs_brackets(parent, index) && !grouped ? bracketed(std::move(part)) : part;
}

TypeBox Typesetter::product(const Expression& formula) const {
    const auto factor = [&](std::size_t k) {
        return formula[k].op() == Op::Multiply ? box(formula[k]) : operand(formula, k);
    };
    const bool dot = needs_times_sign(formula) ||
                     (formula[1].op() == Op::Multiply && formula[1][0].op() == Op::Number);
    return row_box({factor(0), dot ? sign(Op::Multiply) : gap_box(0.2 * em()), factor(1)});
}

TypeBox Typesetter::call(const Expression& formula) const {
    if (formula.op() == Op::Sqrt) return root(box(formula[0]));
    if (formula.op() == Op::Abs) return row_box({upright("|"), box(formula[0]), upright("|")});
    if (formula.op() == Op::Delay && formula[0].op() == Op::Symbol)
        return row_box({symbol(formula[0].name()), bracketed(box(time_looked_back_to(formula)))});
    std::vector<TypeBox> arguments;
    for (const Expression& argument : formula.operands()) {
        if (!arguments.empty()) arguments.push_back(upright(", "));
        arguments.push_back(box(argument));
    }
    return row_box(
        {upright(qt(display_spelling(formula.op()))), bracketed(row_box(std::move(arguments)))});
}

TypeBox Typesetter::box(const Expression& formula) const {
    switch (formula.op()) {
    case Op::Number: return upright(qt(short_number(formula.number(), 12)));
    case Op::Symbol: return symbol(formula.name());
    case Op::Divide: return fraction(box(formula[0]), box(formula[1]));
    case Op::Multiply: return product(formula);
    case Op::Negate:
    case Op::Not:
        return row_box({upright(qt(display_spelling(formula.op()))),
                        formula[0].op() == Op::Multiply ? box(formula[0]) : operand(formula, 0)});
    case Op::Power: {
        TypeBox base = operand(formula, 0);
        TypeBox exponent =
            Typesetter(model_, theme_, colour_, std::max(8.0, 0.72 * size_)).box(formula[1]);
        const double lift = base.ascent - 0.68 * em() + exponent.descent;
        return row_box(
            {std::move(base), gap_box(0.06 * em()), raised_box(std::move(exponent), lift)});
    }
    default: break;
    }
    return precedence(formula.op()) == Precedence::Atom ? call(formula) : row_box(pieces(formula));
}

std::vector<TypeBox> Typesetter::pieces(const Expression& formula) const {
    if (formula.size() > most_operations)
        return {upright(QObject::tr("(a formula of %1 operations)").arg(formula.size()))};
    // A long sum in brackets may break too, and then has plain brackets.
    constexpr std::size_t longest_unbroken = 16;
    if (formula.op() == Op::Multiply && formula[1].size() > longest_unbroken &&
        precedence(formula[1].op()) == Precedence::Sum) {
        std::vector<TypeBox> inner = pieces(formula[1]);
        inner.front() =
            row_box({formula[0].op() == Op::Multiply ? box(formula[0]) : operand(formula, 0),
                     gap_box(0.2 * em()), upright("("), inner.front()});
        inner.back() = row_box({inner.back(), upright(")")});
        return inner;
    }
    if (precedence(formula.op()) > Precedence::Sum) return {box(formula)};
    const auto side = [&](std::size_t k) {
        return needs_brackets(formula, k) ? std::vector{operand(formula, k)} : pieces(formula[k]);
    };
    std::vector<TypeBox> result = side(0);
    std::vector<TypeBox> right = side(1);
    right[0] = row_box({sign(formula.op()), right[0]});
    std::ranges::move(right, std::back_inserter(result));
    return result;
}

std::vector<TypeBox> Typesetter::equation(TypeBox left, const Expression& formula) const {
    std::vector<TypeBox> result = pieces(formula);
    result[0] = row_box({std::move(left), sign(Op::Equal), result[0]});
    return result;
}

}  // namespace ecophase::ui

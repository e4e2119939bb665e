#include "core/expression/paper/vocabulary.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/expression/notation.h"

namespace ecophase::paper {
namespace {

using Names = std::vector<std::string>;

constexpr const char* figures = "0123456789";

bool is_one_letter(const std::string& name) {
    return !name.empty() && name.find_first_not_of(figures, 1) == std::string::npos;
}

/// Up to two of the ways to cut a word into pieces.
std::vector<Names> cuts_of(const std::string& word,
                           const std::function<bool(const std::string&)>& is_piece) {
    std::vector<std::vector<Names>> ways(word.size() + 1);
    ways[0].emplace_back();
    for (std::size_t end = 1; end <= word.size(); ++end) {
        for (std::size_t start = 0; start < end; ++start) {
            if (ways[start].empty() || !is_piece(word.substr(start, end - start))) continue;
            for (std::size_t k = 0; k < ways[start].size() && ways[end].size() < 2; ++k)
                ways[end].emplace_back(ways[start][k]).push_back(word.substr(start, end - start));
        }
    }
    return ways.back();
}

}  // namespace

bool is_function_name(const std::string& name) {
    return std::ranges::count(ecophase::functions(), name, &Function::name) > 0;
}

bool is_greek_name(const std::string& name) {
    return greek_letters().contains(
        std::string_view(name).substr(0, name.find_first_of("_0123456789")));
}

std::string Vocabulary::spelling_of(const std::string& name) const {
    const std::size_t digits = name.find_last_not_of(figures) + 1;
    if (known.contains(name) || digits == name.size() || digits == 0) return name;
    const bool lowered = digits > 1 && name[digits - 1] == '_';
    const std::string stem = name.substr(0, digits - (lowered ? 1 : 0));
    const std::string with_bar = stem + '_' + name.substr(digits);
    return known.contains(with_bar) ? with_bar : stem + name.substr(digits);
}

std::vector<std::string> Vocabulary::factors_of(const Token& word) const {
    constexpr std::size_t longest_product = 24;
    const std::string name = spelling_of(word.text);
    if (known.contains(name) || functions.contains(name) || is_function_name(name) ||
        is_greek_name(name) || is_one_letter(name) || name.size() > longest_product)
        return {name};
    const auto is_certain = [&](const std::string& piece) {
        return known.contains(piece) || letters.contains(piece) || greek_letters().contains(piece);
    };
    const auto with_variable = [&](const Names& pieces) {
        return std::ranges::any_of(
            pieces, [&](const std::string& piece) { return variables.contains(piece); });
    };
    const auto doubt = [&](const Names& pieces) {
        word.fail(
            fmt::format("'{0}' could be a name or a product: write '{1}' to multiply, or give it a "
                        "line of its own, as in {0} = 1",
                        name, fmt::join(pieces, " ")));
    };
    std::vector<Names> cuts = cuts_of(name, is_certain);
    std::erase_if(cuts, std::not_fn(with_variable));
    if (cuts.size() == 1) return cuts[0];
    if (cuts.empty())
        cuts = cuts_of(name, [&](const std::string& piece) {
            return variables.contains(piece) ||
                   (is_one_letter(piece) && piece != "_" && piece.find_first_of(figures) != 0);
        });
    for (const Names& pieces : cuts) {
        // A word with one letter to spare, such as rx, is more often a product than a name.
        if (with_variable(pieces) && std::ranges::count_if(pieces, [&](const std::string& piece) {
                                         return !variables.contains(piece) &&
                                                !letters.contains(piece);
                                     }) <= 1)
            doubt(pieces);
    }
    return {name};
}

}  // namespace ecophase::paper

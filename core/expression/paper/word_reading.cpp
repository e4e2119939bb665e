#include "core/expression/paper/word_reading.h"

#include <algorithm>
#include <functional>
#include <span>
#include <string_view>

#include "core/expression/edit_distance.h"
#include "core/expression/notation.h"

namespace ecophase::paper {
namespace {

/// Longer words are names, which bounds the work of cutting them.
constexpr std::size_t longest_product = 24;

/// "a", "a12", "a_12".
bool is_one_letter(const std::string& name) {
    const std::size_t digits = name.size() > 2 && name[1] == '_' ? 2 : 1;
    return !name.empty() && name[0] != '_' && name.find_first_of("0123456789") != 0 &&
           name.find_first_not_of("0123456789", digits) == std::string::npos;
}

/// "Kmax", "r_min", "mumax".
bool is_extreme(std::string name) {
    if (!name.ends_with("max") && !name.ends_with("min")) return false;
    name.resize(name.size() - (name.ends_with("_max") || name.ends_with("_min") ? 4 : 3));
    return is_one_letter(name) || is_greek_name(name);
}

/// The ways to cut a word into pieces: up to two, with the fewest pieces first.
std::vector<WordReading::Names> cuts_of(const std::string& word, const Vocabulary& words,
                                        const std::function<bool(const std::string&)>& is_piece) {
    if (word.size() > longest_product) return {};
    std::vector<std::vector<WordReading::Names>> ways(word.size() + 1);
    ways[0].emplace_back();
    for (std::size_t end = 1; end <= word.size(); ++end) {
        for (std::size_t start = 0; start < end; ++start) {
            const std::string piece = words.spelling_of(word.substr(start, end - start));
            if (ways[start].empty() || !is_piece(piece)) continue;
            for (const WordReading::Names& way : ways[start])
                ways[end].emplace_back(way).push_back(piece);
        }
        std::ranges::stable_sort(ways[end], {},
                                 [](const WordReading::Names& way) { return way.size(); });
        ways[end].resize(std::min<std::size_t>(ways[end].size(), 2));
    }
    return ways.back();
}

/// True if the word is one slip of the hand from the name, as `gama` is from `gamma`. Names that
/// differ as those of a family do are no slips: `beta1` and `beta2`, `betah` and `betav`, `rmax`
/// and `Kmax`.
bool is_slip_for(const std::string& word, const std::string& name) {
    // Among shorter names, any two are near.
    constexpr std::size_t shortest = 4;
    const auto stem_of = [](std::string_view text) {
        return text.substr(0, text.find_first_of("_0123456789"));
    };
    const std::string_view typed = stem_of(word);
    const std::string_view meant = stem_of(name);
    if (typed == meant || typed.empty() || meant.size() < shortest ||
        std::max(typed.size(), meant.size()) > std::min(typed.size(), meant.size()) + 1 ||
        edit_distance(typed, meant) > 1)
        return false;
    if (typed.starts_with(meant)) return typed.back() == meant.back();
    if (is_greek_name(name)) return true;
    const std::size_t last = meant.size() - 1;
    return typed[0] == meant[0] && typed.substr(0, last) != meant.substr(0, last);
}

}  // namespace

bool WordReading::is_whole() const {
    return words_.known.contains(word_) || words_.functions.contains(word_) ||
           is_function_name(word_) || is_one_letter(word_) || is_extreme(word_) || word_ == "pi" ||
           (is_greek_name(word_) && !runs_on_after_subscript());
}

std::vector<WordReading::Names> WordReading::certain_cuts() const {
    return cuts_of(word_, words_, [this](const std::string& piece) { return is_certain(piece); });
}

std::vector<WordReading::Names> WordReading::possible_cuts() const {
    return cuts_of(word_, words_, [this](const std::string& piece) {
        return is_certain(piece) || is_one_letter(piece) || is_extreme(piece) ||
               is_function_name(piece) ||
               (is_greek_name(piece) &&
                is_one_letter("a" + piece.substr(std::min(piece.find_first_of("_0123456789"),
                                                          piece.size()))));
    });
}

long WordReading::variables_in(const Names& pieces) const {
    return std::ranges::count_if(
        pieces, [this](const std::string& piece) { return words_.variables.contains(piece); });
}

WordReading::Names WordReading::as_term() const {
    const std::vector<Names> cuts = possible_cuts();
    if (cuts.empty() || (cuts.size() > 1 && cuts[0].size() == cuts[1].size())) return {};
    const Names& pieces = cuts[0];
    const auto coefficients =
        std::span(pieces).first(pieces.size() - static_cast<std::size_t>(variables_in(pieces)));
    const auto is_small = [](const std::string& piece) {
        return piece[0] >= 'a' && piece[0] <= 'z';
    };
    const auto is_coefficient = [&](const std::string& piece) {
        return is_small(piece) && !words_.variables.contains(piece) && !is_function_name(piece);
    };
    // With three small letters before a small variable, it may well be a word: "prey".
    const std::size_t most = is_small(pieces.back()) ? 2 : 3;
    return coefficients.size() < pieces.size() && coefficients.size() <= most &&
                   std::ranges::all_of(coefficients, is_coefficient)
               ? pieces
               : Names();
}

WordReading::Names WordReading::doubt() const {
    if (const std::vector<Names> cuts = certain_cuts(); !cuts.empty()) return cuts[0];
    for (const Names& pieces : possible_cuts()) {
        if (variables_in(pieces) > 0 || (pieces.size() == 2 && pieces[1] == "t")) return pieces;
    }
    // What is left has a subscript of letters: "aN_h", "b_hS".
    const std::size_t bar = word_.find('_');
    if (bar == std::string::npos) return {};
    if (runs_on_after_subscript()) {
        const std::size_t end = word_.size() - last_variable().size();
        return {word_.substr(0, end), word_.substr(end)};
    }
    if (bar == 0) return {};
    const WordReading stem(words_, word_.substr(0, bar));
    Names pieces = stem.is_whole() ? Names() : stem.doubt();
    if (!pieces.empty()) pieces.back() += word_.substr(bar);
    return pieces;
}

std::string WordReading::slip_for() const {
    bool earlier = true;
    for (const std::string& other : words_.written) {
        earlier = earlier && other != word_;
        if ((earlier || is_greek_name(other)) && is_slip_for(word_, other) &&
            (is_greek_name(other) || WordReading(words_, other).doubt().empty()))
            return other;
    }
    const auto known = std::ranges::find_if(
        words_.known, [this](const std::string& other) { return is_slip_for(word_, other); });
    return known == words_.known.end() ? "" : *known;
}

bool WordReading::is_certain(const std::string& piece) const {
    return words_.known.contains(piece) || words_.letters.contains(piece) ||
           greek_letters().contains(piece);
}

std::string WordReading::last_variable() const {
    for (std::size_t at = 1; at < word_.size(); ++at) {
        if (words_.variables.contains(words_.spelling_of(word_.substr(at))))
            return word_.substr(at);
    }
    return "";
}

bool WordReading::runs_on_after_subscript() const {
    const std::size_t mark = word_.find_first_of("_0123456789");
    const std::string last = last_variable();
    if (mark == std::string::npos || last.empty() || mark + last.size() >= word_.size())
        return false;
    const auto is_variable = [this](const std::string& piece) {
        return words_.variables.contains(piece);
    };
    return word_[mark] != '_' || cuts_of(word_.substr(mark + 1), words_, is_variable).empty();
}

}  // namespace ecophase::paper

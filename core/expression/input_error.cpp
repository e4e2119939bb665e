#include "core/expression/input_error.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/expression/edit_distance.h"

namespace ecophase {

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known) {
    constexpr std::size_t longest_compared = 60;
    constexpr std::size_t most_listed = 24;
    name = name.substr(0, longest_compared);
    std::string message = fmt::format("unknown {} '{}'", kind, name);
    if (known.empty()) return message + "; there are none";

    const std::string* nearest = nullptr;
    std::size_t least = std::min(name.size(), 2 + name.size() / 4);
    for (const std::string& candidate : known) {
        std::size_t distance =
            edit_distance(name, std::string_view(candidate).substr(0, longest_compared));
        if (name.size() > 2 && candidate.starts_with(name)) distance = 1;
        if (distance < least) {
            least = distance;
            nearest = &candidate;
        }
    }
    if (nearest != nullptr) return fmt::format("{}; did you mean '{}'?", message, *nearest);
    if (known.size() > most_listed) return message;
    return fmt::format("{}; choose from {}", message, fmt::join(known, ", "));
}

std::string_view first_characters(std::string_view text, std::size_t count) {
    std::size_t end = 0;
    for (; end < text.size(); ++end) {
        if (static_cast<unsigned char>(text[end]) >> 6U != 2 && count-- == 0) break;
    }
    return text.substr(0, end);
}

}  // namespace ecophase

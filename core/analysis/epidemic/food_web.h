#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/model/system.h"

namespace ecophase {

/// Who eats and infects whom, as the signs of the terms in the equations tell it. It assumes that
/// no parameter is negative.
struct FoodWeb {
    enum class Tie : std::uint8_t {
        /// `from` loses by meeting `to`, which gains.
        EatenBy,
        /// The same, where `to` is infected and `from` is its host.
        Infection,
        /// `from` turns into `to` by itself, as in recovery.
        Becomes,
        /// Each loses by meeting the other.
        Competition
    };

    struct Link {
        std::size_t from = 0;
        std::size_t to = 0;
        Tie tie = Tie::EatenBy;

        bool operator==(const Link&) const = default;
    };

    std::vector<Link> links;
    /// For each variable: 0 for those that eat nobody. Classes of one species share a level.
    Indices levels;
    /// The variables whose rates depend on the harvest.
    Indices harvested;
};

std::string_view name_of(FoodWeb::Tie tie);

/// The parameters in `switched_off` are zero, and their terms make no link.
FoodWeb food_web(const System& system, const std::set<std::string>& switched_off = {});

}  // namespace ecophase

#pragma once

#include <span>
#include <string_view>

namespace ecophase {

struct EmbeddedFile {
    /// Relative to resources/: "models/name.toml".
    std::string_view path;
    std::string_view text;
};

/// The data files that the build copies into the programs, in the order of
/// resources/CMakeLists.txt.
std::span<const EmbeddedFile> embedded_files();

}  // namespace ecophase

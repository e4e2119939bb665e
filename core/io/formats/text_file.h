#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ecophase {

inline constexpr std::size_t max_file_bytes = std::size_t{16} << 20U;

/// Text as UTF-8 with "\n" line ends. Takes a byte-order mark, UTF-16, CRLF and CR, and reads
/// bytes that are not UTF-8 as Windows-1252.
std::string decode_text(std::string_view bytes);

/// The one place where input is read. Throws InputError.
std::string read_text_file(const std::filesystem::path& path);

/// The ending in lower case, with its dot.
std::string file_ending(const std::filesystem::path& path);

}  // namespace ecophase

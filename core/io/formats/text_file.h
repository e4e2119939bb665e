#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace ecophase {

inline constexpr std::size_t max_file_bytes = std::size_t{16} << 20U;

/// Text as UTF-8 with "\n" line ends. Takes a byte-order mark, UTF-16, CRLF and CR, and reads
/// bytes that are not UTF-8 as Windows-1252.
std::string decode_text(std::string_view bytes);

/// The same as UTF-8, if it is in the code page of another script than the Latin one. On a few
/// words that is a guess, which can spoil those words but no number.
std::optional<std::string> from_code_page(const std::string& bytes);

/// The one place where input is read. Throws InputError.
std::string read_file_bytes(const std::filesystem::path& path, std::size_t most);

/// The rows of data in a session or a lesson do not count towards `max_file_bytes`, up to this.
inline constexpr std::size_t max_bytes_with_data = std::size_t{96} << 20U;

/// Throws InputError.
std::string read_text_file(const std::filesystem::path& path);

/// The ending in lower case, with its dot.
std::string file_ending(const std::filesystem::path& path);

}  // namespace ecophase

#pragma once

#include <string>
#include <string_view>

#include "core/model/session.h"

/// The format of docs/sessions.md. A session holds its whole model, so it needs no other file.
namespace ecophase {

inline constexpr int session_format = 1;
inline constexpr const char* session_ending = ".ecophase";

/// Throws InputError.
Session parse_session(std::string_view text, const std::string& file_name);

std::string session_toml(const Session& session);

}  // namespace ecophase

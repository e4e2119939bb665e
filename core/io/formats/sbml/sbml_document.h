#pragma once

#include <memory>
#include <string>
#include <string_view>

class SBMLDocument;

namespace ecophase::sbml {

/// The document of a text in UTF-8. It has a model, and nothing that ecophase would have to drop.
/// Throws InputError.
std::shared_ptr<const SBMLDocument> read_document(std::string_view text,
                                                  const std::string& file_name);

}  // namespace ecophase::sbml

#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/expression/expression.h"
#include "core/model/claim.h"

/// TOML in the order in which it is written. toml++ would sort the keys, and their order matters.
namespace ecophase {

/// A value as it stands in the file.
class Toml {
public:
    Toml(const std::string& text);
    Toml(const char* text) : Toml(std::string(text)) {}
    /// The shortest digits that read back as the same number.
    Toml(double number);
    Toml(const Expression& formula);
    Toml(Range range);
    static Toml flag(bool value);
    /// Text of several lines, as it is. It must hold no quotes.
    static Toml lines(const std::string& text);
    static Toml table(const std::vector<std::pair<std::string, Toml>>& entries);

    template <typename Items>
    static Toml list(const Items& items) {
        return joined({items.begin(), items.end()});
    }

    [[nodiscard]] const std::string& source() const { return source_; }
    /// An empty text, list or table.
    [[nodiscard]] bool empty() const;

private:
    Toml() = default;
    static Toml joined(const std::vector<Toml>& items);

    std::string source_;
};

using TomlEntries = std::vector<std::pair<std::string, Toml>>;

/// Drops the keys whose values are empty.
TomlEntries filled(TomlEntries entries);

class TomlWriter {
public:
    /// Writes `[a.b]` and its keys. An empty path is the top of the document.
    void table(const std::vector<std::string>& path, const TomlEntries& entries);
    /// Writes `[[name]]` and its keys.
    void item(const std::string& name, const TomlEntries& entries);
    /// From here on, every path lies within this table.
    void enter(const std::string& name) { prefix_ = {name}; }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    [[nodiscard]] std::string dotted(const std::vector<std::string>& path) const;
    void write(const std::string& header, const TomlEntries& entries);

    std::vector<std::string> prefix_;
    std::string text_;
};

}  // namespace ecophase

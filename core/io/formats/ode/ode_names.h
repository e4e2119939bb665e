#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/expression/expression.h"
#include "core/io/formats/ode/ode_source.h"

namespace ecophase::ode {

/// The names that an XPPAUT file declares, and its formulas in terms of them. The entries must
/// outlive it. All may throw InputError.
class Names {
public:
    using Entry = Source::Entry;

    explicit Names(std::string file_name) : file_name_(std::move(file_name)) {}

    /// Adds the file and the entry's line to an error that has no place yet.
    void at_line_of(const Entry& entry, const std::function<void()>& action) const;

    /// In the order of the file.
    void declare(const Entry& entry);
    /// In any letter case. Null if there is none.
    [[nodiscard]] const Entry* find(const std::string& name) const;

    Expression formula_of(const Entry& entry);
    Expression body_of(const Entry& function);
    void set_start_time(double time) { start_time_ = time; }

    void add_parameter(const std::string& name, double value) { parameters_[name] = value; }
    /// Remembers the formula if it is constant.
    void add_formula(const std::string& name, const Expression& formula);
    /// With numbers and constant formulas written out. Nothing if it depends on more.
    [[nodiscard]] std::optional<Expression> in_parameters(const Expression& formula) const;
    /// The value at the parameters' own, or NaN if it depends on more.
    [[nodiscard]] double constant(const Expression& formula) const;

    /// The parameters whose values were built into a sum or a shift.
    [[nodiscard]] const std::set<std::string>& built_in() const { return built_in_; }

private:
    [[nodiscard]] Expression value_of(const std::string& name, const Entry& user) const;
    std::optional<Expression> call(const std::string& name,
                                   const std::vector<Expression>& arguments);
    [[nodiscard]] Expression shifted(const std::string& name, long places) const;

    std::string file_name_;
    double start_time_ = 0;
    std::map<std::string, const Entry*> declared_;
    std::map<Source::Kind, std::vector<const Entry*>> families_;
    std::map<const Entry*, Expression> bodies_;
    Values parameters_;
    Substitutions constants_;
    std::set<std::string> built_in_;
    std::size_t calls_ = 0;
    std::size_t total_size_ = 0;
};

}  // namespace ecophase::ode

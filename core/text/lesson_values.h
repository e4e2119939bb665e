#pragma once

#include <set>
#include <string>

#include "core/integrate/cancellation.h"
#include "core/model/lesson.h"

/// The numbers that a lesson's text may quote. docs/teaching.md lists them.
namespace ecophase {

std::set<std::string> lesson_value_names(const Session& session);

/// Computes only what is asked for. A fact that does not exist here is NaN. Throws Cancelled.
Values compute_lesson_values(const Session& session, const std::set<std::string>& names,
                             const Cancellation& cancelled = {});

/// A step's words with their numbers filled in.
struct StepText {
    std::string text;
    std::string question;
    std::string answer;
    /// Not empty if a number does not exist, or if what the step takes to be true is not.
    std::string fault;
};

/// Throws Cancelled.
StepText tell_step(const LessonStep& step, const Cancellation& cancelled = {});

/// The released names.
inline constexpr auto& fact_names = lesson_value_names;
inline Values compute_facts(const Session& session, const std::set<std::string>& names,
                            const Cancellation& cancelled = {}) {
    return compute_lesson_values(session, names, cancelled);
}

}  // namespace ecophase

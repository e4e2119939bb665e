#pragma once

#include <memory>
#include <set>
#include <string>

#include "core/integrate/cancellation.h"
#include "core/model/session.h"

/// The numbers of a fit, the yield curve and a schedule that a lesson's text may quote.
namespace ecophase {

std::set<std::string> decision_value_names(const Session& session);

/// Each analysis is made when the first of its numbers is asked for.
class DecisionValues {
public:
    /// The session must outlive it.
    DecisionValues(const Session& session, std::shared_ptr<const System> system,
                   Cancellation cancelled);

    [[nodiscard]] bool has(const std::string& name) const {
        return decision_value_names(session_).contains(name);
    }
    /// NaN if it does not exist here. Throws Cancelled.
    double get(const std::string& name);

private:
    void add_misfit();
    void add_fit();
    void add_yield();
    void add_yield_curve();
    void add_schedule();

    const Session& session_;
    std::shared_ptr<const System> system_;
    Cancellation cancelled_;
    Values known_;
    std::set<std::string> tried_;
};

}  // namespace ecophase

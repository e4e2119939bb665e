#pragma once

#include <memory>
#include <string>

#include "core/analysis/claims/examination.h"
#include "core/model/field.h"

namespace ecophase {

/// What the equations give for a printed statement, in words.
struct Finding {
    std::string computed;
    bool holds = false;
    /// False if it is not known whether the statement holds. `computed` then says why.
    bool decided = true;

    bool operator==(const Finding&) const = default;
};

Finding finding_of(const Examination& examination);

/// "agrees", "differs" or "cannot tell".
std::string agreement_words(const Finding& finding);

/// Each is the finding of `examine` with the same arguments. They throw Cancelled.
Finding recompute(const std::shared_ptr<const Model>& model, const Claim& claim,
                  const Settings& base, const Cancellation& cancelled = {});
Finding recompute(const Field& field, const check::ExistsThroughout& check,
                  const Cancellation& cancelled);
Finding recompute(const Field& field, const check::SameStability& check,
                  const Cancellation& cancelled);

/// The changes for people to read: "without y and z; δ = 0". May be empty.
std::string describe(const Model& model, const Changes& changes);

}  // namespace ecophase

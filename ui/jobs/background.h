#pragma once

#include <optional>

#include "ui/jobs/worker.h"

namespace ecophase::ui {

/// A value that a worker of its own keeps up to date with a question. The last answer stays on
/// hand while the next is worked out.
template <typename Question, typename Answer>
class Background {
public:
    /// A computation may publish several times, each answer fuller than the last.
    using Publish = std::function<void(Answer)>;
    using Computation = std::function<void(const Job&, const Publish&)>;

    Background(std::function<void()> on_answer, std::chrono::milliseconds patience,
               QThread::Priority priority)
        : on_answer_(std::move(on_answer)), worker_(patience, priority) {}

    /// Does nothing if this is the question that was asked last.
    void ask(const Question& question, Computation computation) {
        if (asked_ == question) return;
        asked_ = question;
        worker_.submit(
            [this, question, era = era_, computation = std::move(computation)](const Job& job) {
                computation(job, [&](Answer answer) {
                    job.deliver([this, question, era,
                                 shared = std::make_shared<const Answer>(std::move(answer))] {
                        if (era != era_) return;
                        answered_ = question;
                        answer_ = shared;
                        on_answer_();
                    });
                });
            });
    }

    /// Stops the work and keeps the answer so far. Work that had finished is not asked for again.
    void stop() {
        if (!asked_ || worker_.idle()) return;
        ++era_;
        asked_.reset();
        worker_.submit([](const Job& /*job*/) {});
    }

    /// Stops the work, and drops the answer.
    void forget() {
        stop();
        asked_.reset();
        answer_.reset();
    }

    /// Null until there is one.
    [[nodiscard]] const std::shared_ptr<const Answer>& answer() const { return answer_; }
    /// True if the answer is to the question that was asked last.
    [[nodiscard]] bool fresh() const { return answer_ && answered_ == asked_; }
    [[nodiscard]] const Worker& worker() const { return worker_; }

private:
    std::function<void()> on_answer_;
    std::optional<Question> asked_;
    std::optional<Question> answered_;
    std::shared_ptr<const Answer> answer_;
    std::size_t era_ = 0;
    Worker worker_;
};

}  // namespace ecophase::ui

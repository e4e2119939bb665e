#pragma once

#include <optional>

#include "ui/jobs/worker.h"

namespace ecophase::ui {

/// What all background jobs have in common, whatever they are asked.
class BackgroundJob {
public:
    BackgroundJob() = default;
    BackgroundJob(const BackgroundJob&) = delete;
    BackgroundJob& operator=(const BackgroundJob&) = delete;
    virtual ~BackgroundJob() = default;

    /// Stops the work and keeps the answer so far, which no longer counts as fresh. Work that had
    /// finished is not done again if the same is asked.
    virtual void stop() = 0;
    /// Stops the work, and drops the answer.
    virtual void forget() = 0;
    [[nodiscard]] virtual const Worker& worker() const = 0;
};

/// A value that a worker of its own keeps up to date with a question. The last answer stays on
/// hand while the next is worked out.
template <typename Question, typename Answer>
class Background final : public BackgroundJob {
public:
    /// A computation may publish several times, each answer fuller than the last.
    using Publish = std::function<void(Answer)>;
    using Computation = std::function<void(const Job&, const Publish&)>;

    Background(std::function<void()> on_answer, std::chrono::milliseconds patience)
        : on_answer_(std::move(on_answer)), worker_(patience, Urgency::Background) {}

    /// Does nothing if this is the question that was asked last.
    void ask(const Question& question, Computation computation) {
        stopped_ = false;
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

    void stop() override {
        stopped_ = true;
        if (!asked_ || worker_.idle()) return;
        ++era_;
        asked_.reset();
        worker_.submit([](const Job& /*job*/) {});
    }

    void forget() override {
        stop();
        asked_.reset();
        answer_.reset();
    }

    [[nodiscard]] bool was_asked(const Question& question) const { return asked_ == question; }

    /// Null until there is one.
    [[nodiscard]] const std::shared_ptr<const Answer>& answer() const { return answer_; }
    /// True if the answer is to the question that was asked last.
    [[nodiscard]] bool fresh() const { return answer_ && !stopped_ && answered_ == asked_; }
    [[nodiscard]] const Worker& worker() const override { return worker_; }

private:
    std::function<void()> on_answer_;
    std::optional<Question> asked_;
    std::optional<Question> answered_;
    std::shared_ptr<const Answer> answer_;
    std::size_t era_ = 0;
    bool stopped_ = false;
    Worker worker_;
};

}  // namespace ecophase::ui

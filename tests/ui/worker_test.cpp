#include "ui/jobs/worker.h"

#include <future>
#include <thread>

#include "tests/ui/driver.h"

namespace ecophase::testing {
namespace {

using namespace std::chrono_literals;

void wait_for(const ui::Worker& worker) {
    ASSERT_TRUE(QTest::qWaitFor([&] { return worker.idle(); }, 60'000));
}

TEST(Worker, FinishesTheRunningJobAndThenOnlyTheNewest) {
    ui::Worker worker(1h);
    std::promise<void> started;
    std::promise<void> release;
    std::vector<int> delivered;
    worker.submit([&](const ui::Job& job) {
        started.set_value();
        release.get_future().wait();
        if (!job.cancelled()) job.deliver([&] { delivered.push_back(0); });
    });
    started.get_future().wait();
    for (int i = 1; i <= 5; ++i)
        worker.submit(
            [&, i](const ui::Job& job) { job.deliver([&, i] { delivered.push_back(i); }); });
    release.set_value();
    wait_for(worker);
    EXPECT_EQ(delivered, (std::vector{0, 5}));
}

TEST(Worker, AnEndlessJobGivesWayToANewerOneAndToClosing) {
    std::atomic<int> started = 0;
    std::atomic<int> stopped = 0;
    const auto endless = [&](const ui::Job& job) {
        ++started;
        while (!job.cancelled()) std::this_thread::yield();
        ++stopped;
    };
    {
        ui::Worker worker(1ms);
        for (int i = 1; i <= 2; ++i) {
            worker.submit(endless);
            while (started < i) std::this_thread::yield();
        }
    }
    EXPECT_EQ(stopped, 2);
}

TEST(Worker, AFaultIsReportedAndTheWorkerGoesOn) {
    ui::Worker worker(0ms);
    QString cause;
    QObject::connect(&worker, &ui::Worker::failed, [&](const QString& text) { cause = text; });
    worker.submit([](const ui::Job&) { throw std::runtime_error("too large"); });
    wait_for(worker);
    worker.submit([&](const ui::Job& job) { job.deliver([&] { cause += '!'; }); });
    wait_for(worker);
    EXPECT_EQ(cause, "too large!");
}

TEST(Worker, ACancelledRunStillShowsItsOrbitSoFar) {
    const Session chosen = choose({"infected-predator", "", "cycles"});
    Session session{chosen.model, chosen.settings};
    session.settings.end_time = 1e9;
    int polls = 0;
    const Cancellation soon = [&] { return ++polls > 10; };
    std::vector<ui::Results> published;
    EXPECT_THROW(
        ui::compute_results({session}, {soon, soon, {}},
                            [&](ui::Results results) { published.push_back(std::move(results)); }),
        Cancelled);
    ASSERT_EQ(published.size(), 1);
    EXPECT_EQ(published[0].orbit->end.reason, StopReason::Cancelled);
    EXPECT_GT(published[0].orbit->size(), 100);
}

}  // namespace
}  // namespace ecophase::testing

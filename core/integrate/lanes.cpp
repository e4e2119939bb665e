#include "core/integrate/lanes.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/integrate/lane_seat.h"

namespace ecophase {
namespace {

class LanePool {
public:
    LanePool(const StepKernel& kernel, const std::function<std::unique_ptr<Rider>()>& board)
        : kernel_(kernel),
          board_(board),
          memory_(kernel.kernel(), lanes_for(kernel.kernel().width())),
          riders_(memory_.size()) {
        for (std::size_t lane = 0; lane < memory_.size(); ++lane)
            seats_.emplace_back(kernel, memory_[lane]);
    }

    void run(const Cancellation& cancelled) {
        for (std::size_t lane = 0; lane < memory_.size(); ++lane) refill(lane);
        review();
        for (std::size_t attempts = 0; in_use_ > 0; ++attempts) {
            if (attempts % 64 == 0) throw_if_cancelled(cancelled);
            kernel_.attempt(memory_, groups_, watch_);
            bool changed = false;
            for (std::size_t lane = 0; lane < in_use_; ++lane) {
                if (!seats_[lane].needs_attention() || !riders_[lane] ||
                    seats_[lane].attend(*riders_[lane]))
                    continue;
                if (!go_on(lane, true)) refill(lane);
                changed = true;
            }
            if (changed) review();
        }
    }

private:
    /// Each stage waits for the one before, so the processor needs several vectors to keep busy.
    static std::size_t lanes_for(std::size_t width) { return std::min<std::size_t>(6 * width, 32); }

    /// Starts the rider's next stint, in the first lane that is free so that the last ones can
    /// rest. False if this lane is then empty.
    bool go_on(std::size_t lane, bool has_parameters) {
        std::unique_ptr<Rider> rider = std::move(riders_[lane]);
        const auto first = static_cast<std::size_t>(
            std::find(riders_.begin(), riders_.end(), nullptr) - riders_.begin());
        has_parameters = has_parameters && first == lane;
        while (const Stint* stint = rider->next()) {
            if (!std::exchange(has_parameters, true))
                kernel_.set_parameters(memory_[first], stint->orbit->parameters);
            if (!seats_[first].begin(*stint)) continue;
            riders_[first] = std::move(rider);
            break;
        }
        return riders_[lane] != nullptr;
    }

    void refill(std::size_t lane) {
        while (!drained_) {
            riders_[lane] = board_();
            drained_ = !riders_[lane];
            if (!drained_ && go_on(lane, false)) return;
        }
        // It stands still, with numbers that cost no time.
        memory_[lane][StepRows::Until] = memory_[lane][StepRows::Time] = 0;
    }

    void review() {
        watch_ = StepKernel::Watch::Ends;
        in_use_ = 0;
        for (std::size_t lane = 0; lane < riders_.size(); ++lane) {
            if (!riders_[lane]) continue;
            in_use_ = lane + 1;
            watch_ = std::max(watch_, seats_[lane].watch());
        }
        groups_ = memory_.groups_for(in_use_);
    }

    const StepKernel& kernel_;
    const std::function<std::unique_ptr<Rider>()>& board_;
    LaneMemory memory_;
    std::vector<LaneSeat> seats_;
    std::vector<std::unique_ptr<Rider>> riders_;
    bool drained_ = false;
    /// Up to the last lane that has a rider.
    std::size_t in_use_ = 0;
    std::size_t groups_ = 0;
    StepKernel::Watch watch_ = StepKernel::Watch::Ends;
};

class SingleStint final : public Rider {
public:
    explicit SingleStint(const Stint& stint) : stint_(stint) {}

    const Stint* next() override {
        LaneOrbit& orbit = *stint_.orbit;
        const bool goes_on = !orbit.stranded && orbit.time < stint_.until;
        if (!std::exchange(begun_, true)) return goes_on ? &stint_ : nullptr;
        orbit.stranded = orbit.stranded || goes_on;
        return nullptr;
    }

private:
    Stint stint_;
    bool begun_ = false;
};

}  // namespace

bool fits_lanes(const System& system) {
    return system.events().empty() && system.lags().empty() &&
           system.derived<StepKernel>().is_safe();
}

void run_riders(const System& system, const std::function<std::unique_ptr<Rider>()>& board,
                const Cancellation& cancelled) {
    LanePool(system.derived<StepKernel>(), board).run(cancelled);
}

void run_in_lanes(const System& system, std::span<LaneOrbit* const> orbits, double until,
                  double tolerance, const Cancellation& cancelled) {
    assert(tolerance > 0 && (orbits.empty() || !system.depends_on_time()));
    std::size_t next = 0;
    run_riders(
        system,
        [&]() -> std::unique_ptr<Rider> {
            if (next == orbits.size()) return nullptr;
            return std::make_unique<SingleStint>(Stint{orbits[next++], until, tolerance});
        },
        cancelled);
}

const char* lane_instruction_set() { return name_of(available_engines().back()).data(); }

}  // namespace ecophase

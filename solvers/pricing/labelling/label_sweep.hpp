#pragma once

#include <functional>

#include "solvers/context.hpp"
#include "solvers/pricing/labelling/completions.hpp"
#include "solvers/pricing/labelling/front.hpp"

namespace routebench::bucket {

/// One direction of the labelling: the undominated partial routes, bucket by bucket of their levels.
///
/// A label L dominates a label M that ends with the same step if
///
///     load(L) <= load(M),  time(L) <= time(M),  ng-memory(L) is within ng-memory(M),  and
///     cost(L) + the penalties of the rank-1 cuts in which L has the larger remainder <= cost(M)
///
/// (Pecin, Pessoa, Poggi and Uchoa 2017). Every completion of M is then open to L at no higher cost. That
/// needs only what RouteGraph asks for: less load or an earlier time never closes a step or a move, nor makes
/// it cost more. A backward label that guesses its route's load is the exception, which dominates() handles.
///
/// For each bucket and place the sweep gathers the labels that can move there, and gives them, cheapest
/// first, to each step that begins there. A new label is compared with the step's Front. By load, a step sees
/// its labels in about the order of their levels. By time it does not, so a label is compared again, before
/// it goes on, with those that came after it.
///
/// A label that remembers no service that the step keeps, and has the least of the resource that the buckets
/// do not order, dominates every arrival in a later bucket that costs more than it does with all its
/// penalties. That *dominance threshold* stops most moves before they are looked at.
class LabelSweep {
public:
    /// Gets each undominated label, and says whether it goes on.
    using Admit = std::function<bool(LabelId)>;

    /// Makes the labels with up to `most_level`. `beam` is the most that a step keeps from a bucket; 0 keeps
    /// all, and makes the search exact. The references must last while the labels are in use. Throws
    /// DeadlineReached, MemoryLimitReached and WorkLimitReached, which may be a LightCycleFound.
    void begin(const RouteGraph& graph, const RouteMemory& memory, std::size_t most_level, std::size_t beam,
               Work& work, const Context& context);
    /// Goes on to higher levels, if `completions` might finish the labels below `threshold`. It may be called
    /// again as long as `admit` has refused them all.
    void resume(const Completions& completions, Cost threshold, const Admit& admit);

    [[nodiscard]] const Labels& labels() const { return labels_; }

private:
    struct Arrival {
        Cost cost = 0;
        LabelId label = 0;
        Place from = 0;
    };
    struct Pass {
        /// The levels of the new labels.
        std::size_t least_level = 0;
        std::size_t most_level = 0;
        const Completions* completions = nullptr;
        Cost threshold = infinity;
        const Admit* admit = nullptr;
    };

    void sweep(const Pass& pass);
    /// Removes the bucket's entries from `first` on that a newer label dominates.
    void drop_dominated(Labels::Bucket& bucket, std::size_t first);
    /// Extends the labels in wave_, which are in the bucket `index`.
    void extend_wave(const Pass& pass, std::size_t index);
    [[noreturn]] void report_light_cycle() const;
    [[nodiscard]] Cost limit_for(const Pass& pass, std::uint32_t step, std::size_t index) const;
    void gather(Place place, Cost limit, std::size_t index);
    /// Sorts in the newest, and returns the cost of the one that it drops, if any.
    Cost keep_cheapest_arrivals(std::size_t count);
    void extend(const Pass& pass, std::uint32_t step, std::size_t index);
    [[nodiscard]] Cost threshold_of(std::uint32_t step, std::size_t bucket) const {
        return thresholds_[bucket * graph_->steps.size() + step];
    }
    void lower_threshold(std::uint32_t step, std::size_t first_bucket, Cost threshold);
    [[nodiscard]] Front::Key key_of(const Label& label, const Word* bits) const;
    [[nodiscard]] bool is_dominated(const Label& label, const Word* bits, Front::Key key, LabelId oldest);

    const RouteGraph* graph_ = nullptr;
    const RouteMemory* memory_ = nullptr;
    Work* work_ = nullptr;
    const Context* context_ = nullptr;
    std::size_t beam_ = 0;
    /// A beam by time lets a heavier label dominate.
    bool compares_load_ = true;
    std::vector<Cost> costs_into_;
    std::vector<std::vector<std::uint32_t>> steps_from_;
    /// For each place, the bits that survive any of its steps, and the last time at which one can begin.
    std::vector<Word> relevant_;
    std::vector<double> closing_times_;

    Labels labels_;
    /// For each step.
    std::vector<Front> fronts_;
    /// By the bucket of an arrival and by step, the dominance threshold on its cost.
    std::vector<Cost> thresholds_;
    /// As begin() left them.
    std::size_t begun_level_ = 0;
    std::size_t begun_labels_ = 0;
    std::vector<Cost> begun_thresholds_;

    /// The labels of the bucket in hand that have not been extended yet, and the earliest of their times.
    Labels::Bucket wave_;
    double wave_time_ = 0;
    /// For each place, the wave's cheapest label.
    std::vector<Cost> cheapest_;
    /// For each place, no arrival from the wave costs less.
    std::vector<Cost> cheapest_arrivals_;
    std::vector<Place> sources_;
    /// For each step, limit_for() the wave.
    std::vector<Cost> limits_;
    std::vector<Arrival> arrivals_;
    std::vector<Word> scratch_;
};

}  // namespace routebench::bucket

#pragma once

#include <functional>

#include "solvers/context.hpp"
#include "solvers/pricing/labelling/completions.hpp"

namespace routebench::bucket {

/// One direction of the labelling: the undominated partial routes, bucket by bucket of their loads.
///
/// A label L dominates a label M that ends with the same step if
///
///     load(L) <= load(M),  time(L) <= time(M),  ng-memory(L) is within ng-memory(M),  and
///     cost(L) + the penalties of the rank-1 cuts in which L has the larger remainder <= cost(M)
///
/// (Pecin, Pessoa, Poggi and Uchoa 2017). Every completion of M is then open to L at no higher cost. That
/// needs only what RouteGraph asks for: less load or an earlier time never closes a step or a move, nor makes
/// it cost more. A backward label that guesses its route's load is the exception, which enters_front()
/// handles.
///
/// For each bucket and place the sweep gathers the labels that can move there, and gives them, cheapest
/// first, to each step that begins there. So a step sees its labels in the order of their loads, and its
/// *front*, the undominated labels so far, holds all that could dominate the next. A label that arrives
/// before the step opens and remembers no service that the step keeps dominates every later one that costs
/// more than it does with all its penalties. That *dominance threshold* stops most moves before they are
/// looked at.
class LabelSweep {
public:
    /// Gets each undominated label, and says whether it goes on.
    using Admit = std::function<bool(LabelId)>;

    /// Makes the labels with up to `most_load`. `beam` is the most that a step keeps in a bucket; 0 keeps
    /// all, and makes the search exact. The references must last while the labels are in use. Throws
    /// DeadlineReached, MemoryLimitReached and WorkLimitReached, which may be a LightCycleFound.
    void begin(const RouteGraph& graph, const RouteMemory& memory, std::size_t most_load, std::size_t beam,
               Work& work, const Context& context);
    /// Goes on to heavier labels, if `completions` might finish them below `threshold`. It may be called
    /// again as long as `admit` has refused them all.
    void resume(const Completions& completions, Cost threshold, const Admit& admit);

    [[nodiscard]] const Labels& labels() const { return labels_; }

private:
    /// A label in a front, with what rules out most comparisons.
    struct FrontEntry {
        Cost cost = 0;
        /// With the penalty of each cut in which it has a remainder. That of a dominating label is no higher.
        Cost worst_cost = 0;
        /// Its services' words, or-ed together.
        Word services = 0;
        Word leading_cuts = 0;
        LabelId label = 0;
    };
    struct Arrival {
        Cost cost = 0;
        double time = 0;
        LabelId label = 0;
    };
    struct Pass {
        /// The loads of the new labels.
        std::size_t least_load = 0;
        std::size_t most_load = 0;
        const Completions* completions = nullptr;
        Cost threshold = infinity;
        const Admit* admit = nullptr;
    };

    void sweep(const Pass& pass);
    /// Extends the labels in wave_, which are in the bucket that begins at the load `lightest`.
    void extend_wave(const Pass& pass, std::size_t lightest);
    [[noreturn]] void report_light_cycle() const;
    [[nodiscard]] Cost limit_for(const Pass& pass, std::uint32_t step, std::size_t lightest) const;
    void gather(Place place, Cost limit, std::size_t lightest);
    void extend(const Pass& pass, std::uint32_t step, Cost limit);
    /// Adds the label, whose bits are in scratch_, to its step's front unless it is dominated.
    bool enters_front(const Label& label);

    const RouteGraph* graph_ = nullptr;
    const RouteMemory* memory_ = nullptr;
    Work* work_ = nullptr;
    const Context* context_ = nullptr;
    std::size_t beam_ = 0;
    std::vector<std::vector<Move>> moves_;
    std::vector<std::vector<std::uint32_t>> steps_from_;
    /// For each place, the bits that survive any of its steps.
    std::vector<Word> relevant_;

    Labels labels_;
    /// For each step, the most expensive first.
    std::vector<std::vector<FrontEntry>> fronts_;
    /// For each step, the dominance threshold on the cost of arriving: from lighter buckets, and with the one
    /// in hand.
    std::vector<Cost> thresholds_;
    std::vector<Cost> next_thresholds_;
    /// As begin() left them.
    std::size_t begun_load_ = 0;
    std::size_t begun_labels_ = 0;
    std::vector<Cost> begun_thresholds_;

    /// The labels of the bucket in hand that have not been extended yet.
    Labels::Bucket wave_;
    /// For each place, the wave's cheapest label.
    std::vector<Cost> cheapest_;
    std::vector<Arrival> arrivals_;
    std::vector<Word> scratch_;
};

}  // namespace routebench::bucket

#pragma once

#include <functional>

#include "solvers/context.hpp"
#include "solvers/pricing/labelling/completions.hpp"

namespace routebench::bucket {

/// One direction of the labelling: the undominated partial routes, bucket by bucket of their loads.
///
/// For each bucket and place it gathers the labels that can move there, and gives them, cheapest first, to
/// each step that begins there. So a step sees its labels in the order of their loads, and one front for each
/// step holds all that could dominate the next. A label that remembers nothing of use at the step dominates
/// whatever costs more than it has at stake; that *ceiling* stops most moves before they are looked at.
class LabelSweep {
public:
    /// Gets each undominated label, and says whether it goes on.
    using Admit = std::function<bool(LabelId)>;

    /// Makes the labels with up to `most_load`. `beam` is the most that a step keeps in a bucket; 0 keeps
    /// all, and makes the search exact. The references must last while the labels are in use. Throws
    /// DeadlineReached, MemoryLimitReached and WorkLimitReached.
    void begin(const RouteGraph& graph, const RouteMemory& memory, std::size_t most_load, std::size_t beam,
               Work& work, const Context& context);
    /// Goes on to heavier labels, if `completions` might finish them below `threshold`. It may be called
    /// again as long as `admit` has refused them all.
    void resume(const Completions& completions, Cost threshold, const Admit& admit);

    [[nodiscard]] const Labels& labels() const { return labels_; }

private:
    /// A label in a front, with what rules out most comparisons.
    struct Rival {
        Cost cost = 0;
        /// With all that it has at stake. A label that dominates has no more.
        Cost worst_cost = 0;
        /// Its services' words, or-ed together.
        Word services = 0;
        Word dearest_cuts = 0;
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
    /// For each step, dearest first.
    std::vector<std::vector<Rival>> fronts_;
    /// For each step, on the cost of arriving: from lighter buckets, and with the one in hand.
    std::vector<Cost> ceilings_;
    std::vector<Cost> next_ceilings_;
    /// As begin() left them.
    std::size_t begun_load_ = 0;
    std::size_t begun_labels_ = 0;
    std::vector<Cost> begun_ceilings_;

    Labels::Bucket wave_;
    /// For each place, the wave's cheapest label.
    std::vector<Cost> cheapest_;
    std::vector<Arrival> arrivals_;
    std::vector<Word> scratch_;
};

}  // namespace routebench::bucket

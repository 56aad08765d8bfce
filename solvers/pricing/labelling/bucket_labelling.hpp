#pragma once

#include <optional>

#include "solvers/pricing/labelling/label_sweep.hpp"

namespace routebench::bucket {

/// Both directions of one vehicle type's routes.
struct RouteGraphs {
    RouteGraph forward{};
    /// Absent if every route can be driven backwards at the same cost and in the same time, with no window
    /// but the shift. One search then serves for both.
    std::optional<RouteGraph> backward{};
};

struct Path {
    Cost cost = 0;
    /// The steps from the depot, and the rest of them, which are to be turned if there is no backward graph.
    std::vector<std::uint32_t> outward{};
    std::vector<std::uint32_t> homeward{};
};

struct Paths {
    /// Cheapest first.
    std::vector<Path> best{};
    /// With an exact search: no route's cost, with the start's, is below this for each unit of its load.
    double least_cost_per_load = 0;
    /// Nor below this.
    Cost least_cost = 0;
};

/// Bidirectional labelling of ng-routes under rank-1 cuts. Each direction is labelled up to a meeting level,
/// which moves from call to call so that both take about the same work. The forward labels then cross it by
/// one step, and are finished by the backward ones. As levels never fall, each route either stays within the
/// meeting level or crosses it exactly once. The buckets get narrower or wider with the number of labels.
///
/// All functions throw DeadlineReached, MemoryLimitReached and WorkLimitReached.
class BucketLabelling {
public:
    /// If it is not `bidirectional`, the meeting level is the highest. The references must outlive this
    /// object.
    BucketLabelling(bool bidirectional, Work& work, const Context& context)
        : work_(work), context_(context), meeting_share_(bidirectional ? 0.5 : 1) {}

    /// Up to `most_paths` routes whose cost is negative, with `start_cost` added. `beam` is as in LabelSweep.
    /// `memory` must last until the next search.
    Paths search(RouteGraphs graphs, const RouteMemory& memory, Cost start_cost, std::size_t beam,
                 std::size_t most_paths);

    /// After an exact search or refinement: the same again, with larger neighbourhoods and the same cuts.
    /// The labels of the last exact one are its completion bounds (Martinelli, Pecin and Poggi 2014). The
    /// memory of that one must still exist.
    Paths refine(const RouteMemory& memory, std::size_t beam, std::size_t most_paths);
    /// Reduced-cost fixing, once after an exact search: tightens the graphs' limits so that they only just
    /// allow the routes that cost less than `gap`. A move stays open if a forward and a backward label make
    /// such a route with it (Irnich, Desaulniers, Desrosiers and Hadjar 2010).
    void fix_moves(Cost gap);
    [[nodiscard]] const RouteGraphs& graphs() const { return graphs_; }
    /// After fix_moves(): the completions of any forward route that costs less than the gap.
    [[nodiscard]] const Completions& completions() const { return *completions_; }
    /// The same for a backward route.
    [[nodiscard]] const Completions& beginnings() const { return beginnings_ ? *beginnings_ : *completions_; }
    [[nodiscard]] const RouteGraph& backward_graph() const {
        return graphs_.backward ? *graphs_.backward : graphs_.forward;
    }
    /// Its name in release 0.2.
    [[nodiscard]] const Completions& ways_home() const { return completions(); }
    /// A label's time as Completions::Half needs it. Where one search serves for both directions, both halves
    /// count their time from the start of the shift, and together may take its length.
    [[nodiscard]] double joining_time(double time) const {
        const RouteGraph& graph = graphs_.forward;
        return graphs_.backward || !graph.has_windows() ? time : time - graph.shift.lower - graph.shift.upper;
    }
    /// Of the last search, up to the meeting level.
    [[nodiscard]] std::size_t label_count() const { return label_count_; }
    /// Fixes the most buckets of a search. With 0 they adapt.
    void set_buckets(std::size_t most) { fixed_buckets_ = most; }

private:
    class Harvest;

    [[nodiscard]] LabelSweep& backward() { return graphs_.backward ? backward_ : forward_; }
    [[nodiscard]] std::size_t buckets_for(std::size_t beam) const;
    /// The highest backward level that a forward label beyond the meeting level leaves.
    [[nodiscard]] std::size_t rest_level() const;
    void label_halves(std::size_t beam);
    [[nodiscard]] Completions::Half half_of(const Labels& labels, LabelId label);
    void label_rest(LabelSweep& sweep, const RouteGraph& graph, const Completions& completions,
                    Cost threshold);
    /// Extends both directions to all labels that are in a route below the threshold.
    void label_whole_routes(Cost threshold);
    void tighten(RouteGraph& graph, const Completions& own, const Labels& opposite, Cost threshold);

    Work& work_;
    const Context& context_;
    double meeting_share_;
    std::size_t fixed_buckets_ = 0;
    std::size_t adapted_buckets_ = 0;
    RouteGraphs graphs_;
    const RouteMemory* memory_ = nullptr;
    Cost start_cost_ = 0;
    std::size_t meeting_level_ = 0;
    std::size_t label_count_ = 0;
    bool has_whole_routes_ = false;
    LabelSweep forward_;
    LabelSweep backward_;
    /// For refine().
    LabelSweep next_;
    std::optional<Completions> completions_;
    std::optional<Completions> beginnings_;
    std::vector<Word> reflected_;
};

/// Calls visit(label, cost) on each filed forward label that makes a route below `threshold` with the move
/// back to the depot.
template <typename Visitor>
void for_each_return(const RouteGraph& graph, const Labels& labels, Cost threshold, const Visitor& visit) {
    for (const Labels::Bucket& bucket : labels.buckets()) {
        for (const Labels::Entry& entry : bucket.entries) {
            const std::size_t home = entry.place * graph.places + graph.depot;
            if (entry.label != 0 && entry.cost + graph.costs[home] < threshold &&
                graph.limits[home] != closed_move &&
                graph.can_return(entry.place, labels[entry.label].time)) {
                visit(entry.label, entry.cost + graph.costs[home]);
            }
        }
    }
}

/// A path's visits. `is_turned` says that its graph had no backward one.
std::vector<Visit> visits_of(const Path& path, const Services& services, bool is_turned);

}  // namespace routebench::bucket

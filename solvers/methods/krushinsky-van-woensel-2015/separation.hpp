#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/capacity_cuts.hpp"

namespace routebench::two_index {

/// The limits at a node are those of section 5.
struct CutSettings {
    /// (19) on fractional solutions, and (24), at each node.
    std::size_t subtour_cuts = 15;
    std::size_t least_load_cuts = 75;
    /// (21) is separated at nodes less deep than this.
    std::size_t aggregated_levels = 3;
    bool tour_subsets = true;
    bool tour_capacity = false;
    /// The MILPs of Appendix B find the cuts on fractional points, and not minimum cuts and heuristics.
    bool by_mip = false;
    /// Ours: see summed_program.hpp.
    bool summed = true;
    /// Ours: (19) in its stronger form, with one cut for a set.
    bool strengthened = true;
    /// Ours: the other families wait until no CI1 is violated. The paper separates (19), (21), (24) in turn.
    bool ci1_first = true;
    /// The most cuts of a family in a round; 0 for no limit.
    std::size_t round_cuts = 40;
    /// As in section 5: CI2 keeps its heuristic in spite of `by_mip`.
    bool ci2_by_contraction = false;
};

/// The cutting phase of section 4.1.
class Separator {
public:
    /// The references must outlive this object.
    Separator(const Model& model, const CutSettings& settings, const Context& context);

    /// Renews the limits.
    void enter_node(std::size_t depth);
    /// Violated cuts. For a `whole` point, none means that each tour fits and is connected to its depot.
    /// Throws DeadlineReached.
    std::vector<lp::Row> separate(Point point, bool whole);

private:
    using Cuts = std::vector<lp::Row>;

    Cuts subtours(Point point, bool whole);
    Cuts aggregated(Point point);
    Cuts tour_subsets(Point point);
    Cuts least_loads(Point point);
    Cuts tour_capacities(Point point);

    /// How many cuts of a family it has found, and how many more this node may have.
    struct Tally {
        std::string_view name;
        std::size_t found = 0;
        std::size_t left = 0;
    };
    void take(Cuts candidates, Point point, Tally& tally, Cuts& taken) const;

    const Model& model_;
    CutSettings settings_;
    const Context& context_;
    Random random_;
    AggregatedSets sets_;
    Tally whole_subtours_{"integer_subtour_cuts"};
    Tally subtours_{"subtour_cuts"};
    Tally aggregated_{"ci1_cuts"};
    Tally odd_{"odd_cuts"};
    Tally tour_subsets_{"tour_subset_cuts"};
    Tally least_loads_{"ci2_cuts"};
    Tally tour_capacities_{"ci3_cuts"};
};

}  // namespace routebench::two_index

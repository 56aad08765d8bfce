#pragma once

#include <set>

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"
#include "support/random.hpp"

// The inequalities of section 3.2 and Appendix A over a set without a depot. Both count the services with an
// end in the set, a two-way street once.
namespace routebench::two_index {

/// CI1 (21): the tours enter `far` as often as its services need vehicles.
lp::Row aggregated_capacity_cut(const Model& model, const VertexSet& far);

/// (22): if that is q times, one of any K - q + 1 tours enters it. These are the ones that do so least.
lp::Row tour_subset_cut(const Model& model, Point point, const VertexSet& far);

/// For a whole point: a tour that is overloaded may not do all its services. With large demands, (2) lets
/// an overload hide in the tolerance of the x.
std::vector<lp::Row> overload_cuts(const Model& model, Point point);

/// Candidate sets for CI1, by the one-index model's heuristics: summed_program.hpp says why they serve.
class AggregatedSets {
public:
    /// The references must outlive this object.
    AggregatedSets(const Model& model, const Context& context);

    /// Sets whose cut is violated, by the cheapest heuristic that finds any. Throws DeadlineReached.
    std::vector<VertexSet> find(Point point);
    /// Those of the candidates, less any depots, whose cut is violated.
    std::vector<VertexSet> find_among(std::vector<VertexSet> candidates, Point point);
    /// Ours: the one-index model's R-odd cuts. Without two-way streets, the balance rows imply them.
    [[nodiscard]] std::vector<lp::Row> odd_cuts(Point point) const;
    /// All that it has found.
    [[nodiscard]] const std::set<VertexSet>& known() const { return known_; }

private:
    const Model& model_;
    const Deadline& deadline_;
    Instance merged_;
    Random random_;
    std::set<VertexSet> known_;
};

/// CI3 (A.4): each time that the tour enters `far` it can serve at most Q there. A2 is empty, since x <= z
/// makes each of its members a loss.
lp::Row tour_capacity_cut(const Model& model, TourId tour, const VertexSet& far);

/// The set that violates CI3 most, by one minimum cut.
VertexSet tour_capacity_set(const Model& model, Point point, TourId tour);

}  // namespace routebench::two_index

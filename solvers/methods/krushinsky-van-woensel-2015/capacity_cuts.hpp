#pragma once

#include <set>

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"
#include "support/random.hpp"

// The inequalities of section 3.2 and Appendix A over a set S of vertices, `far`, which must not hold the
// depot of any tour in the inequality. A(S) is the services with an end in S, a two-way street counted once,
// and q = ceil(d(A(S)) / Q), in exact arithmetic.
namespace routebench::two_index {

/// CI1: the tours enter S as often as its services need vehicles.
///
///     sum_k z_k(delta-(S)) >= q      (21)
lp::Row aggregated_capacity_cut(const Model& model, const VertexSet& far);

/// For the set K' of the K - q + 1 tours that enter S least at the point:
///
///     sum_{k in K'} z_k(delta-(S)) >= 1      (22)
lp::Row tour_subset_cut(const Model& model, Point point, const VertexSet& far);

/// For a whole point, which the coarse loads of (2) may let be overloaded. For a minimal set C of one tour's
/// services with d(C) > Q, and the set E of C and all services as large as C's largest, each tour k gets the
/// extended cover inequality (Balas 1975):
///
///     x_k(E) <= |C| - 1
std::vector<lp::Row> overload_cuts(const Model& model, Point point);

/// Candidate sets for CI1, by the one-index model's separation: summed_program.hpp says why they serve.
class AggregatedSets {
public:
    /// The references must outlive this object.
    AggregatedSets(const Model& model, const Context& context);

    /// Sets whose cut is violated, by the cheapest heuristic that finds any. Throws DeadlineReached.
    std::vector<VertexSet> find(Point point);
    /// The same by the MILP (B.7) to (B.11) alone, which is the one-index model's exact separation.
    std::vector<VertexSet> find_by_mip(Point point);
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
    /// The last summed deadheads at which the MILP found nothing.
    std::vector<double> satisfied_;
};

/// CI3: a tour that does not enter S serves nothing there.
///
///     sum_{a in A(S)} d_a x_ak <= Q z_k(delta-(S))      (A.4)
///
/// The paper's set A2 is empty, since x <= z makes each of its members lower the violation.
lp::Row tour_capacity_cut(const Model& model, TourId tour, const VertexSet& far);

/// The set that violates CI3 most, by one minimum cut.
VertexSet tour_capacity_set(const Model& model, Point point, TourId tour);

}  // namespace routebench::two_index

#pragma once

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/core/tree/incumbent.hpp"
#include "solvers/cuts/deadheading/deadhead_separator.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

// Ours. Summed over the tours, the model is a one-index model with directions. CI1 (21) is that model's
// capacity inequality on the network with its depots merged, so the shared separation serves it.
namespace routebench::two_index {

/// The network with all depots at the first, and its directions forgotten. Edges keep their numbers. Large
/// loads are replaced by the coarse ones, so its cuts are valid and its MILP is well scaled.
Instance with_depots_merged(const Model& model);

/// How often all tours together deadhead each edge.
std::vector<double> summed_deadheads(const Model& model, Point point);

/// A row over the edges' deadheads, in the y of the first `tours` tours.
lp::Row over_tours(const Model& model, const lp::Row& cut, std::size_t tours);

/// The model's LP for the sum of all tours, with CI1 and the R-odd cuts that two-way streets need. It is K
/// times smaller and has no symmetry, so it finds the cuts that the root needs much sooner than the root
/// does.
///
///     min  sum_a (serving cost_a x_a + cost_a y_a)  +  the least fixed cost * ceil(D / Q)
///          (3) and (4) for one tour that does everything
///          y(delta(S)) >= 2 q(S) - |delta_R(S)|,  and >= 1 if |delta_R(S)| is odd
class SummedProgram {
public:
    /// The references must outlive this object.
    SummedProgram(const Model& model, const Context& context);

    /// Cuts until none is found or the bound reaches `enough`, and returns the bound, which it also reports.
    /// Exact separation gives up after a third of the time left. Throws DeadlineReached.
    Cost solve(Separation separation, Cost enough);
    /// The same in whole numbers, by one MIP after another, for at most a third of the time left. The bound
    /// is -infinity if none is finished.
    Cost solve_in_whole_numbers(const Incumbent& incumbent);

    /// The last solution as a point of the model, in which the first tour does everything.
    [[nodiscard]] std::vector<double> point() const;
    /// The cuts that it meets exactly, as rows of the model.
    [[nodiscard]] std::vector<lp::Row> tight_cuts() const;
    [[nodiscard]] std::size_t cut_count() const { return cuts_.size(); }

private:
    [[nodiscard]] Context with_share_of_time(double share) const;
    /// Separates the last solution, and says whether it has found a cut in time.
    bool add_cuts(DeadheadSeparator& separator);

    const Model& model_;
    const Context& context_;
    Instance merged_;
    /// With the cuts. The LP is the same without whole numbers.
    lp::MipModel formulation_;
    lp::LinearProgram program_;
    std::vector<double> values_;
    /// Over the edges.
    std::vector<lp::Row> cuts_;
    Cost fixed_cost_ = infinity;
};

}  // namespace routebench::two_index

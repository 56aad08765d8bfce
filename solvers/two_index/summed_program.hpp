#pragma once

#include "solvers/deadhead_cuts/deadhead_separator.hpp"
#include "solvers/lp/linear_program.hpp"
#include "solvers/two_index/model.hpp"

// Ours. Summed over the tours, the model is a one-index model with directions. CI1 (21) is that model's
// capacity inequality on the network with its depots merged, so the shared separation serves it.
namespace routebench::two_index {

/// The network with all depots at the first, and its directions forgotten. Edges keep their numbers.
Instance with_depots_merged(const Model& model);

/// How often all tours together deadhead each edge.
std::vector<double> summed_deadheads(const Model& model, Point point);

/// A row over the edges' deadheads, in the y of the first `tours` tours.
lp::Row over_tours(const Model& model, const lp::Row& cut, std::size_t tours);

/// The model's LP for the sum of all tours, with CI1 and the R-odd cuts that two-way streets need. It is K
/// times smaller and has no symmetry, so it finds the cuts that the root needs much sooner than the root
/// does.
class SummedProgram {
public:
    /// The references must outlive this object.
    SummedProgram(const Model& model, const Context& context);

    /// Cuts until none is found or the bound reaches `enough`, and returns the bound, which it also reports.
    /// Throws DeadlineReached.
    Cost solve(Separation separation, Cost enough);

    /// The last solution as a point of the model, in which the first tour does everything.
    [[nodiscard]] std::vector<double> point() const;
    /// The cuts that it meets exactly, as rows of the model.
    [[nodiscard]] std::vector<lp::Row> tight_cuts() const;
    [[nodiscard]] std::size_t cut_count() const { return cuts_.size(); }

private:
    const Model& model_;
    const Context& context_;
    Instance merged_;
    lp::LinearProgram program_;
    /// Over the edges.
    std::vector<lp::Row> cuts_;
    Cost fixed_cost_ = infinity;
};

}  // namespace routebench::two_index

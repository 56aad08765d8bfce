#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solvers/core/lp/model.hpp"
#include "solvers/deadline.hpp"

class CbcModel;

namespace routebench::lp {

/// A minimisation MIP. Its coefficients stand either all in the rows or all in the variables.
struct MipModel {
    std::vector<Variable> variables{};
    std::vector<bool> is_integer{};
    std::vector<Row> rows{};

    /// Each returns the new variable's index. Variables range from 0 to `upper`.
    std::size_t add_integer(double cost, double upper);
    std::size_t add_continuous(double cost, double upper);
};

/// Finds rows that a fractional point violates. They must be implied for integer points: CBC does not offer
/// every solution to a separator, so a lazy constraint given here would be overlooked.
using Separator = std::function<std::vector<Row>(std::span<const double> values)>;

struct MipOptions {
    /// Only solutions that cost less are of interest.
    double cutoff = infinity;
    /// Stop once the best solution is within this of the bound.
    double absolute_gap = 0;
    /// How many of the best solutions met are returned.
    std::size_t solutions_kept = 1;
    /// Search depth first, which meets solutions sooner.
    bool emphasise_feasibility = false;
    Separator separator{};
    /// A new solution must be at least this much better than the last.
    double least_improvement = 0;
    /// Separate clique inequalities with CBC's own generator.
    bool clique_cuts = false;
    /// Use CBC's general cuts and rounding, as a model without a separator of its own needs.
    bool general_cuts = false;
    /// Gets the value of the LP relaxation, as soon as that is known.
    std::function<void(double)> on_relaxation{};
    /// For this folder's own use: they get the search once it is set up, and once it has ended.
    std::function<void(CbcModel&)> before_search{};
    std::function<void(const CbcModel&)> after_search{};
    /// Off for small MIPs that are solved by the thousand.
    bool strong_branching = true;
};

enum class MipStatus {
    /// The search is complete: the first solution is optimal or, if there is none, nothing beats the cutoff.
    complete,
    within_gap,
    time_limit,
};

struct MipResult {
    MipStatus status = MipStatus::time_limit;
    /// Valid in every status. It is the cutoff if nothing beats that, and -infinity after the deadline.
    double bound = -infinity;
    /// Best first.
    std::vector<std::vector<double>> solutions{};
    std::size_t nodes = 0;
    /// False if the model has a coefficient above largest_safe_coefficient. CBC may then have lost better
    /// solutions, so neither the status nor the bound is a proof.
    bool is_reliable = true;
};

/// Branch-and-cut on CBC, without its preprocessing, which has given wrong optima, and without CbcMain1,
/// which uses globals. CBC may overrun the deadline. Throws NumericalLimit if it gives up, or finds
/// nothing in a model that is not reliable, and std::runtime_error if the model is unbounded.
MipResult solve_mip(const MipModel& model, const MipOptions& options, const Deadline& deadline);

}  // namespace routebench::lp

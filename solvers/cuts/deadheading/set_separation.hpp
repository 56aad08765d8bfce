#pragma once

#include <functional>
#include <vector>

#include "solvers/cuts/deadheading/vertex_set_cut.hpp"
#include "solvers/deadline.hpp"
#include "support/random.hpp"

namespace routebench {

/// The one separation of capacity and odd cuts, for any model whose solution can be read as deadheading on an
/// undirected network with one depot. It finds the vertex sets, and the caller writes its own rows around
/// them.
///
/// The routines run from the cheapest to the most expensive: connected components, odd cuts, fractional
/// capacity cuts, greedy growth, tabu search, and the MIP.
struct SetSeparation {
    bool odd_cuts = true;
    /// Without it, only components and odd cuts are looked for.
    bool capacity_cuts = true;
    bool greedy_growth = false;
    /// The tabu search is random, so another try may find more.
    int tabu_tries = 1;
    /// Whether the MIP runs. If `take` then gets no violated set, there is none.
    bool exact = false;

    /// Gets each routine's candidates: sets without the depot, whose cuts may or may not be violated.
    std::function<void(const std::vector<VertexSet>&)> take{};
    /// Asked before each routine after the fractional capacity cuts. If it is empty, they all run.
    std::function<bool()> has_enough{};
    /// Where the tabu search starts besides plain_tabu_starts(), such as the sets of tight cuts. It may be
    /// empty.
    std::function<std::vector<VertexSet>()> more_starts{};

    /// Returns whether it came to the MIP. Throws DeadlineReached, and from the MIP NumericalLimit.
    bool run(const Instance& instance, Deadheads deadheads, Random& random, const Deadline& deadline) const;
};

}  // namespace routebench

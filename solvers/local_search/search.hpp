#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "solvers/local_search/annealing.hpp"
#include "solvers/local_search/travel/travel.hpp"

namespace routebench {

class Recombination;

/// Ruin and recreate under simulated annealing: the engine of `heuristic` and of Annealing. It needs no
/// travel matrix, and no LP. Without a limit in seconds, the seed decides everything.
class LocalSearch {
public:
    /// Takes each solution that is better than all before it, with its cost.
    using Listener = std::function<void(const Solution&, Cost)>;

    struct Counts {
        std::size_t iterations = 0;
        /// Those that changed the penalised cost.
        std::size_t accepted = 0;
    };

    virtual ~LocalSearch() = default;

    /// Cools once from `start`, which need not be complete or feasible. An empty one stands for the savings
    /// solution. It ends early at the deadline, or with a solution that costs no more than `good_enough`.
    virtual void anneal(const Solution& start, const Annealing::Round& round, Cost good_enough) = 0;
    /// Over all rounds.
    [[nodiscard]] virtual Counts counts() const = 0;
};

/// The heat that suits a round of so many iterations for each service. A short round has no time to recover
/// from a hot start.
double heat_for(double iterations_for_a_service);

/// The routes of good solutions go to `recombination`, unless that is null. All that is referred to must
/// outlive the result. Throws DeadlineReached.
std::unique_ptr<LocalSearch> make_local_search(const Services& services, const Travel& travel,
                                               const Context& context, LocalSearch::Listener listener,
                                               Recombination* recombination);

}  // namespace routebench

#pragma once

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/core/column_generation/watched_pricer.hpp"
#include "solvers/pricing/labelling/labelling_pricer.hpp"

namespace routebench {

/// Solves a master over elementary routes by labelling.
///
/// It prices ng-routes, whose LP is a relaxation: first by a beam search, and when that fails exactly. While
/// the LP's solution uses a route with a cycle, it grows the neighbourhoods to forbid that route's shortest
/// cycle and solves again (Roberti and Mingozzi 2014). A solution without cycles is optimal over the
/// elementary routes too.
class ElementaryRoutes {
public:
    static constexpr std::size_t default_neighbours = 8;

    /// The references must outlive this object.
    ElementaryRoutes(const Instance& instance, std::size_t neighbours, const Context& context);

    /// Afterwards generation.bound() is the master's optimum over all elementary routes. May be called again
    /// after cuts are added. Throws DeadlineReached and MemoryLimitReached.
    void solve(Master& master, ColumnGeneration& generation, const LoopSettings& settings,
               const PricingWatcher& watcher = {});

    /// As they have grown so far.
    [[nodiscard]] const Neighbourhoods& neighbourhoods() const { return neighbourhoods_; }

private:
    /// Returns false if the master's solution is elementary.
    bool grow_neighbourhoods(const Master& master);

    const Context& context_;
    RoadServices roads_;
    Neighbourhoods everything_;
    Neighbourhoods neighbourhoods_;
    LabellingPricer heuristic_;
    LabellingPricer exact_;
    std::size_t growth_rounds_ = 0;
};

}  // namespace routebench

#pragma once

#include <cstddef>
#include <memory>

#include "solvers/core/tree/incumbent.hpp"

namespace routebench {

class RouteCollector;

/// Keeps the routes of good solutions, and recombines them by set partitioning (Rochat and Taillard 1995).
class Recombination {
public:
    /// The services must have a matrix. The references must outlive this object.
    Recombination(const Services& services, Incumbent& incumbent, const Context& context);
    ~Recombination();
    Recombination(const Recombination&) = delete;
    Recombination& operator=(const Recombination&) = delete;

    /// Whether the routes of a solution with so many are short enough to be worth keeping.
    [[nodiscard]] bool suits(std::size_t route_count) const;
    [[nodiscard]] bool is_full() const;
    /// The route must be feasible.
    void keep(const Route& route, Cost cost);

    /// Offers the incumbent the best partition that a bounded search finds. Its effort is in proportion to
    /// the iterations of annealing that have been done, in all. Throws DeadlineReached only for the context's
    /// deadline.
    void apply(std::size_t iterations, double seconds);

private:
    const Services& services_;
    Incumbent& incumbent_;
    const Context& context_;
    /// Null if there are too many services.
    std::unique_ptr<RouteCollector> seen_;
    std::size_t iterations_paid_ = 0;
};

}  // namespace routebench

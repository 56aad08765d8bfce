#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/local_search/annealing.hpp"

namespace routebench::bcp {

/// The largest routes of a master's solution that overlap little.
std::vector<Route> largest_routes(const Services& services, std::vector<RouteValue> solution);

/// Gives `heuristic` a short run before the search, and then a steady share of the work. Its rounds grow, and
/// start in turn from the LP's largest routes and from the best solution.
class PrimalSearch {
public:
    /// `effort` is the first run's iterations for each service; with 0 it never runs. The references must
    /// outlive this object.
    PrimalSearch(const Services& services, std::size_t effort, Incumbent& incumbent, const Context& context);

    /// It stops at a solution that meets `bound`. Both throw DeadlineReached.
    void start(Cost bound);
    /// A short, cool round from these routes, which may overlap and leave services out.
    void complete(std::vector<Route> routes, Cost bound);
    /// `work` is all that the exact search has done, as in bucket::Work.
    void keep_up_with(double work, const std::vector<RouteValue>& solution, Cost bound);

private:
    void anneal(const Solution& start, const Annealing::Round& round, Cost bound);

    const Services& services_;
    Incumbent& incumbent_;
    const Context& context_;
    std::optional<Annealing> annealing_;
    std::size_t first_iterations_;
    double iterations_ = 0;
    double work_paid_ = 0;
    std::size_t rounds_ = 0;
    std::size_t idle_rounds_ = 0;
    double seconds_ = 0;
};

}  // namespace routebench::bcp

#include "solvers/methods/johnson-wohlk-2009/relaxation.hpp"

namespace routebench::windowed {
namespace {

/// A cost, two reduced costs here, and a bound and a reduced cost in the search.
constexpr double numbers_for_a_route = 5;

}  // namespace

Relaxation::Relaxation(const Services& services, RoutePool pool, const Settings& settings,
                       Incumbent& incumbent, const Context& context)
    : program(services, std::move(pool), incumbent.artificial_price()),
      simplex(program, settings.method, settings.subproblem_routes, context.deadline) {
    const Stopwatch watch;
    const std::size_t count = program.pool().size();
    context.require_memory(numbers_for_a_route * sizeof(Cost) * static_cast<double>(count) +
                               static_cast<double>(sizeof(PackedVisit) * program.pool().visit_count()),
                           "the pool of " + std::to_string(count) + " routes, with their reduced costs,");
    // The pool is in order of length.
    for (std::size_t route = 0; route < count && program.pool()[route].visits.size() == 1; ++route) {
        units.push_back(route);
    }
    program.add_members(units);
    bound = simplex.solve();
    if (const std::optional<Solution> solution = program.whole_solution()) {
        incumbent.offer(*solution);
    }
    context.progress.stats({{"lp_seconds", watch.seconds()},
                            {"subproblems", static_cast<double>(simplex.subproblems())},
                            {"marked_routes", static_cast<double>(std::count(
                                                  simplex.marked().begin(), simplex.marked().end(), true))}});
    context.progress.root_bound(bound);
}

std::vector<std::size_t> Relaxation::unit_and_basic_routes() const {
    std::vector<std::size_t> routes = program.basic_members();
    std::erase_if(routes, [&](std::size_t route) { return route < units.size(); });
    routes.insert(routes.end(), units.begin(), units.end());
    return routes;
}

std::vector<std::size_t> Relaxation::marked() const {
    std::vector<bool> wanted = simplex.marked();
    for (const std::size_t route : unit_and_basic_routes()) {
        wanted[route] = false;
    }
    std::vector<std::size_t> routes;
    for (std::size_t route = 0; route < wanted.size(); ++route) {
        if (wanted[route]) {
            routes.push_back(route);
        }
    }
    return routes;
}

}  // namespace routebench::windowed

#include "solvers/pools/best_partition.hpp"

#include "solvers/pools/pool_search.hpp"
#include "solvers/pools/subproblem_simplex.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

constexpr std::size_t routes_in_a_subproblem = 200;
constexpr std::size_t routes_for_cbc = 200;

bool is_elementary(std::vector<Visit> visits) {
    std::ranges::sort(visits, {}, &Visit::service);
    return std::ranges::adjacent_find(visits, {}, &Visit::service) == visits.end();
}

}  // namespace

PartitionResult find_best_partition(const Services& services, RoutePool pool, std::vector<lp::Row> cuts,
                                    const PartitionEffort& effort, Incumbent& incumbent,
                                    const Context& context) {
    PoolProgram program(services, std::move(pool), incumbent.artificial_price());
    program.add_cuts(std::move(cuts));
    program.limit_pivots(effort.most_pivots);
    // A bound over this pool is none for the caller's problem.
    SilentProgress silent;
    const Context inner = context.reporting_to(silent);
    Tree tree(incumbent, {NodeOrder::depth_first}, inner);
    try {
        SubproblemSimplex simplex(program, SubproblemMethod::primal, routes_in_a_subproblem,
                                  context.deadline);
        if (simplex.solve() >= incumbent.cutoff()) {
            return {true};
        }
        const bool nothing_lost = simplex.drop_hopeless(incumbent.cutoff(), effort.most_routes);
        // With few pivots to spend, diving finds more than strong branching.
        PoolSearch search(program,
                          {.candidates = effort.most_pivots != no_index ? 1 : PoolSearchSettings{}.candidates,
                           .mip_routes = routes_for_cbc},
                          incumbent, tree);
        const bool proven = search.solve() != Status::bound;
        return {nothing_lost && proven, tree.nodes() + search.mip_nodes()};
    } catch (const PivotLimitReached&) {
        return {false, tree.nodes()};
    }
}

void offer_whole_routes(const Services& services, const std::vector<RouteValue>& solution,
                        Incumbent& incumbent, const Context& context) {
    RouteCollector routes(services.service_count);
    for (const auto& [column, value] : solution) {
        if (value > tolerance::integrality && is_elementary(column->visits)) {
            routes.offer(column->route(), column->cost);
        }
    }
    find_best_partition(services, std::move(routes).pool(), {}, {}, incumbent, context);
}

}  // namespace routebench

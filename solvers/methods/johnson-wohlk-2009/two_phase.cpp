#include "solvers/methods/johnson-wohlk-2009/two_phase.hpp"

#include <numeric>

#include "solvers/pools/partition_mip.hpp"
#include "support/random.hpp"

namespace routebench::windowed {
namespace {

/// Our copy of a coefficient, and those that CLP makes. A column's own data count as three.
constexpr double clp_bytes_for_a_term = 70;

/// Section 4: from 100 to 2000, by the size of the pool, and at least ten for each row.
std::size_t routes_in_the_first_phase(const PoolProgram& program) {
    return std::max(std::clamp<std::size_t>(program.pool().size() / 100, 100, 2000),
                    10 * program.services().service_count);
}

std::vector<std::size_t> all_routes(const PoolProgram& program) {
    std::vector<std::size_t> routes(program.pool().size());
    std::iota(routes.begin(), routes.end(), std::size_t{0});
    return routes;
}

/// Without sifting, CLP gets every route at once, as the paper's CPLEX does.
Status search_whole_pool(PoolProgram& program, const PoolSearchSettings& settings, Incumbent& incumbent,
                         Tree& tree) {
    if (!settings.sifting) {
        const RoutePool& pool = program.pool();
        tree.node_context().require_memory(
            clp_bytes_for_a_term * static_cast<double>(pool.visit_count() + 3 * pool.size()),
            "CLP, with " + std::to_string(pool.size()) + " columns,");
        program.add_members(all_routes(program));
    }
    return PoolSearch(program, settings, incumbent, tree).solve();
}

/// The unit and basic routes, and marked ones drawn at random.
std::vector<std::size_t> first_phase_routes(const Relaxation& relaxation, std::uint64_t seed) {
    std::vector<std::size_t> routes = relaxation.unit_and_basic_routes();
    std::vector<std::size_t> marked = relaxation.marked();
    Random(seed).shuffle(marked);
    marked.resize(std::min(marked.size(), routes_in_the_first_phase(relaxation.program) - routes.size()));
    routes.insert(routes.end(), marked.begin(), marked.end());
    return routes;
}

void solve_first_phase(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent,
                       const Context& context) {
    const std::vector<std::size_t> routes = first_phase_routes(relaxation, context.seed);
    PoolSearchSettings search = settings.search;
    search.clique_cuts = search.clique_cuts && !settings.cuts_by_phase;
    // A bound over these routes is none for the whole pool, so only solutions leave this tree.
    SilentProgress silent;
    const Context inner = context.reporting_to(silent);
    Tree tree(incumbent, settings.tree, inner);
    if (settings.start_from_basis && !settings.by_cbc) {
        // The relaxation's own LP has the basis. Its pool is the whole one, which these bounds may not fix.
        relaxation.program.remove_non_basic_members();
        relaxation.program.add_members(routes);
        search.members_only = true;
        search.sifting = search.fixing = false;
        PoolSearch(relaxation.program, search, incumbent, tree).solve();
        return;
    }
    const Services& services = relaxation.program.services();
    RouteCollector chosen(services.service_count);
    for (const std::size_t route : routes) {
        const RoutePool::Entry entry = relaxation.program.pool()[route];
        chosen.offer(entry.visits, entry.vehicle_type, entry.cost);
    }
    PoolProgram program(services, std::move(chosen).pool(), incumbent.artificial_price());
    if (settings.by_cbc) {
        solve_by_cbc(program, search.clique_cuts, incumbent, tree);
    } else {
        search_whole_pool(program, search, incumbent, tree);
    }
}

}  // namespace

Status solve_in_two_phases(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent,
                           Tree& tree) {
    const Stopwatch watch;
    solve_first_phase(relaxation, settings, incumbent, tree.node_context());
    tree.stats({{"first_phase_seconds", watch.seconds()}, {"first_phase_cost", incumbent.cost()}});
    if (settings.search.fixing) {
        // A solution with a route costs at least the LP's bound plus that route's reduced cost.
        relaxation.simplex.drop_hopeless(incumbent.cutoff());
        tree.stats({{"routes_left", static_cast<double>(relaxation.program.pool().size())}});
    }
    return settings.by_cbc ? solve_by_cbc(relaxation.program, settings.search.clique_cuts, incumbent, tree)
                           : search_whole_pool(relaxation.program, settings.search, incumbent, tree);
}

Status solve_by_cbc(const PoolProgram& program, bool clique_cuts, Incumbent& incumbent, Tree& tree) {
    const lp::MipOptions options{.clique_cuts = clique_cuts,
                                 .on_relaxation = [&](Cost bound) { tree.root_bound(bound); }};
    const lp::MipResult result =
        partition_by_mip(program, all_routes(program), options, incumbent, tree.node_context());
    tree.stats({{"mip_nodes", static_cast<double>(result.nodes)}});
    // Every coefficient is 1, so a search that ends in time can be trusted, but only as far as its own bound.
    tree.lower_bound(result.bound);
    tree.require_proof();
    return incumbent.solution() ? Status::optimal : Status::infeasible;
}

}  // namespace routebench::windowed

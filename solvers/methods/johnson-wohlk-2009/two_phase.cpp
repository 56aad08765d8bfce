#include "solvers/methods/johnson-wohlk-2009/two_phase.hpp"

#include <numeric>

#include "solvers/pools/partition_mip.hpp"
#include "support/random.hpp"

namespace routebench::windowed {
namespace {

/// Section 4: from 100 to 2000, by the size of the pool, and at least ten for each row.
std::size_t routes_in_the_first_phase(const PoolProgram& program) {
    return std::max(std::clamp<std::size_t>(program.pool().size() / 100, 100, 2000),
                    10 * program.services().service_count);
}

void solve_first_phase(const Relaxation& relaxation, const Settings& settings, Incumbent& incumbent,
                       const Context& context) {
    const Services& services = relaxation.program.services();
    std::vector<std::size_t> routes = relaxation.core();
    std::vector<std::size_t> marked = relaxation.marked();
    Random(context.seed).shuffle(marked);
    marked.resize(std::min(marked.size(), routes_in_the_first_phase(relaxation.program) - routes.size()));
    routes.insert(routes.end(), marked.begin(), marked.end());
    RouteCollector chosen(services.service_count);
    for (const std::size_t route : routes) {
        const RoutePool::Entry entry = relaxation.program.pool()[route];
        chosen.offer(entry.visits, entry.vehicle_type, entry.cost);
    }
    PoolProgram program(services, std::move(chosen).pool(), incumbent.artificial_price());
    // A bound over these routes is none for the whole pool.
    SilentProgress silent;
    const Context inner = context.reporting_to(silent);
    Tree tree(incumbent, settings.tree, inner);
    settings.by_cbc ? solve_by_cbc(program, settings.search.clique_cuts, incumbent, tree)
                    : PoolSearch(program, settings.search, incumbent, tree).solve();
}

}  // namespace

Status solve_in_two_phases(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent,
                           Tree& tree) {
    const Stopwatch watch;
    solve_first_phase(relaxation, settings, incumbent, tree.node_context());
    tree.stats({{"first_phase_seconds", watch.seconds()}, {"first_phase_cost", incumbent.cost()}});
    if (settings.search.fixing) {
        relaxation.simplex.drop_hopeless(incumbent.cutoff());
        tree.stats({{"routes_left", static_cast<double>(relaxation.program.pool().size())}});
    }
    return settings.by_cbc ? solve_by_cbc(relaxation.program, settings.search.clique_cuts, incumbent, tree)
                           : PoolSearch(relaxation.program, settings.search, incumbent, tree).solve();
}

Status solve_by_cbc(const PoolProgram& program, bool clique_cuts, Incumbent& incumbent, Tree& tree) {
    std::vector<std::size_t> routes(program.pool().size());
    std::iota(routes.begin(), routes.end(), std::size_t{0});
    const lp::MipOptions options{.clique_cuts = clique_cuts,
                                 .on_relaxation = [&](Cost bound) { tree.root_bound(bound); }};
    tree.stats({{"mip_nodes",
                 static_cast<double>(
                     partition_by_mip(program, routes, options, incumbent, tree.node_context()).nodes)}});
    tree.lower_bound(incumbent.cutoff());
    return incumbent.solution() ? Status::optimal : Status::infeasible;
}

}  // namespace routebench::windowed

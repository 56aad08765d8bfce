#include "solvers/methods/johnson-wohlk-2009/iterative.hpp"

namespace routebench::windowed {
namespace {

/// Routes, each after its reduced cost.
using PricedRoutes = std::vector<std::pair<Cost, std::size_t>>;

std::vector<std::size_t> by_sorting(PricedRoutes routes, std::size_t count) {
    std::ranges::sort(routes);
    routes.resize(std::min(routes.size(), count));
    return routes_of(routes);
}

/// Section 2.4: each scan takes the routes below a threshold, which rises until `least` are taken, and never
/// more than `most`. The paper gives no steps. Ours starts 1/1024 of the way up the reduced costs, and
/// doubles.
std::vector<std::size_t> by_threshold(PricedRoutes routes, std::size_t least, std::size_t most) {
    if (routes.size() <= least) {
        return routes_of(routes);
    }
    const Cost lowest = std::ranges::min(routes).first;
    const Cost range = std::ranges::max(routes).first - lowest;
    std::vector<std::size_t> taken;
    for (double share = 1.0 / 1024; taken.size() < least; share *= 2) {
        for (auto& [reduced_cost, route] : routes) {
            if (reduced_cost - lowest <= share * range && taken.size() < most) {
                taken.push_back(route);
                reduced_cost = infinity;
            }
        }
    }
    return taken;
}

/// The basis, the unit routes, and at least one marked route of small reduced cost for each row.
void choose_first_subset(Relaxation& relaxation, bool thresholds) {
    PricedRoutes marked;
    for (const std::size_t route : relaxation.marked()) {
        marked.emplace_back(relaxation.simplex.reduced_costs()[route], route);
    }
    PoolProgram& program = relaxation.program;
    program.remove_non_basic_members();
    program.add_members(relaxation.units);
    program.add_members(thresholds ? by_threshold(std::move(marked), program.row_count(), no_index)
                                   : by_sorting(std::move(marked), program.row_count()));
}

/// Section 4: all of them if they are at most 1.5 w_b. Otherwise the most negative: from 2/3 to 4/3 w_b by a
/// threshold, or w_b by sorting.
std::vector<std::size_t> routes_to_add(const std::map<std::size_t, Cost>& marks, std::size_t wanted,
                                       bool thresholds) {
    PricedRoutes marked;
    marked.reserve(marks.size());
    for (const auto& [route, reduced_cost] : marks) {
        marked.emplace_back(reduced_cost, route);
    }
    if (2 * marks.size() <= 3 * wanted) {
        return by_sorting(std::move(marked), marks.size());
    }
    return thresholds ? by_threshold(std::move(marked), (2 * wanted + 2) / 3, 4 * wanted / 3)
                      : by_sorting(std::move(marked), wanted);
}

}  // namespace

Status solve_iteratively(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent, Tree& tree) {
    PoolProgram& program = relaxation.program;
    choose_first_subset(relaxation, settings.thresholds);
    PoolSearch search(program, settings.search, incumbent, tree);
    search.raise_floors(relaxation.simplex.reduced_costs(), relaxation.bound);
    std::size_t wanted = 2 * program.row_count();
    for (std::size_t restarts = 0;; ++restarts) {
        tree.stats({{"restarts", static_cast<double>(restarts)},
                    {"subset_routes", static_cast<double>(search.subset_size())}});
        search.set_cut_levels(settings.cuts_by_phase ? restarts : no_index);
        const PoolSearch::Marks marks = search.mark(wanted);
        // The tree's bounds come from pricing the whole pool, so they hold beyond the subset.
        if (tree.is_proven()) {
            return incumbent.solution() ? Status::optimal : Status::infeasible;
        }
        if (marks.at_node_limit) {
            return Status::bound;
        }
        if (marks.routes.empty()) {
            // No restart can help, so this throws.
            tree.require_proof();
        }
        search.add_to_subset(routes_to_add(marks.routes, wanted, settings.thresholds));
        search.drop_hopeless();
        // Ours: fixing has left so little outside the subset that one last tree is cheaper than more
        // restarts.
        if (settings.search.fixing && program.pool().size() <= 2 * search.subset_size()) {
            tree.stats({{"restarts", static_cast<double>(restarts + 1)},
                        {"subset_routes", static_cast<double>(program.pool().size())}});
            search.set_cut_levels(no_index);
            return search.solve();
        }
        wanted = marks.broken_off ? 2 * wanted : std::max<std::size_t>(1, wanted / 10);
    }
}

}  // namespace routebench::windowed

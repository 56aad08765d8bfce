#include "solvers/methods/johnson-wohlk-2009/iterative.hpp"

namespace routebench::windowed {
namespace {

std::vector<std::size_t> cheapest(std::vector<std::pair<Cost, std::size_t>> ranked, std::size_t count) {
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), count));
    return routes_of(ranked);
}

/// The basis, the unit routes, and for each row a marked route of small reduced cost.
void choose_first_subset(Relaxation& relaxation) {
    std::vector<std::pair<Cost, std::size_t>> ranked;
    for (const std::size_t route : relaxation.marked()) {
        ranked.emplace_back(relaxation.simplex.reduced_costs()[route], route);
    }
    PoolProgram& program = relaxation.program;
    program.remove_non_basic_members();
    program.add_members(relaxation.units);
    program.add_members(cheapest(std::move(ranked), program.row_count()));
}

/// All of them if they are at most 1.5 w_b, and else the w_b with the most negative reduced costs.
std::vector<std::size_t> routes_to_add(const std::map<std::size_t, Cost>& marks, std::size_t wanted) {
    std::vector<std::pair<Cost, std::size_t>> ranked;
    ranked.reserve(marks.size());
    for (const auto& [route, reduced_cost] : marks) {
        ranked.emplace_back(reduced_cost, route);
    }
    return cheapest(std::move(ranked), 2 * marks.size() <= 3 * wanted ? marks.size() : wanted);
}

}  // namespace

Status solve_iteratively(Relaxation& relaxation, const Settings& settings, Incumbent& incumbent, Tree& tree) {
    PoolProgram& program = relaxation.program;
    choose_first_subset(relaxation);
    PoolSearch search(program, settings.search, incumbent, tree);
    search.raise_floors(relaxation.simplex.reduced_costs(), relaxation.bound);
    std::size_t wanted = 2 * program.row_count();
    for (std::size_t restarts = 0;; ++restarts) {
        tree.stats({{"restarts", static_cast<double>(restarts)},
                    {"subset_routes", static_cast<double>(search.subset_size())}});
        const PoolSearch::Marks marks = search.mark(wanted);
        if (tree.is_proven()) {
            return incumbent.solution() ? Status::optimal : Status::infeasible;
        }
        if (marks.at_node_limit || marks.routes.empty()) {
            return Status::bound;
        }
        search.add_to_subset(routes_to_add(marks.routes, wanted));
        search.drop_hopeless();
        // Ours: fixing has left so little outside the subset that one last tree is cheaper than more
        // restarts.
        if (settings.search.fixing && program.pool().size() <= 2 * search.subset_size()) {
            tree.stats({{"restarts", static_cast<double>(restarts + 1)},
                        {"subset_routes", static_cast<double>(program.pool().size())}});
            return search.solve();
        }
        wanted = marks.broken_off ? 2 * wanted : std::max<std::size_t>(1, wanted / 10);
    }
}

}  // namespace routebench::windowed

#include "solvers/methods/krushinsky-van-woensel-2015/compact.hpp"

#include "solvers/core/tree/tree.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/capacity_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/tours.hpp"

namespace routebench::two_index {

void add_spanning_trees(const Model& model, lp::MipModel& formulation) {
    const auto most_levels = static_cast<double>(model.vertex_count());
    // A vertex is left at most once for each service and for each path between two.
    const auto most_exits = static_cast<double>(2 * model.services().service_count + 1);
    std::vector<lp::Row>& rows = formulation.rows;
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        const Vertex depot = model.tours()[tour].depot;
        const std::size_t first_level = formulation.variables.size();
        for (Vertex vertex = 0; vertex < model.vertex_count(); ++vertex) {
            formulation.add_continuous(0, vertex == depot ? 0 : most_levels - 1);  // (9), (14)
        }
        for (Vertex vertex = 0; vertex < model.vertex_count(); ++vertex) {
            if (vertex == depot) {
                continue;  // (8)
            }
            lp::Terms parents;
            for (const ArcId arc : model.entering(vertex)) {
                const std::size_t in_tree = formulation.add_integer(0, 1);
                parents.push_back({in_tree, 1});
                model.add_z(rows.emplace_back(lp::Row{{{in_tree, -1}}, 0}).terms, tour, arc);  // (7)
                rows.push_back({{{first_level + vertex, 1},
                                 {first_level + model.arcs()[arc].tail, -1},
                                 {in_tree, -most_levels}},
                                1 - most_levels});  // (10)
            }
            rows.push_back({parents, -infinity, 1});  // (6)
            for (lp::Term& parent : parents) {
                parent.value = most_exits;
            }
            for (const ArcId arc : model.leaving(vertex)) {
                model.add_z(parents, tour, arc, -1);
            }
            rows.push_back({parents, 0});  // (11)
        }
    }
}

Status solve_compact(const Model& model, Incumbent& incumbent, const Context& context) {
    lp::MipModel formulation = model.formulation();
    add_spanning_trees(model, formulation);
    Tree tree(incumbent, {}, context);
    std::size_t nodes = 0;
    for (bool general_cuts = true;;) {
        const lp::MipResult result =
            lp::solve_mip(formulation,
                          {.cutoff = incumbent.cutoff(),
                           .least_improvement = incumbent.least_improvement(),
                           .general_cuts = general_cuts,
                           .on_relaxation = [&](Cost bound) { tree.root_bound(bound); }},
                          context.deadline);
        nodes += result.nodes;
        tree.stats({{"mip_nodes", static_cast<double>(nodes)}});
        const bool found = !result.solutions.empty();
        const std::vector<lp::Row> cuts =
            found ? overload_cuts(model, result.solutions.front()) : std::vector<lp::Row>();
        if (found && cuts.empty()) {
            incumbent.offer(tours_of(model, result.solutions.front()));
        }
        if (result.status == lp::MipStatus::time_limit) {
            return Status::time_limit;
        }
        if (!cuts.empty()) {
            formulation.rows.insert(formulation.rows.end(), cuts.begin(), cuts.end());
        } else if (!incumbent.solution() && general_cuts) {
            // CBC's cuts are computed in floating point, so "infeasible" is confirmed without them.
            general_cuts = false;
        } else {
            tree.lower_bound(result.bound);
            break;
        }
    }
    tree.require_proof();
    return incumbent.solution() ? Status::optimal : Status::infeasible;
}

}  // namespace routebench::two_index

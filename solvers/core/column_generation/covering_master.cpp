#include "solvers/core/column_generation/covering_master.hpp"

#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {

CoveringMaster::CoveringMaster(const Instance& instance)
    : RestrictedMaster(instance, Coverage::at_least_once) {
    const RoadNetwork& network = instance.network();
    const ShortestPathTree from_depot = ShortestPathTree::from(network, instance.depot());
    std::vector<Column> singles;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        std::vector<EdgeId> deadheads;
        trace_path(network, from_depot.last_edge, network.edge(service).from, deadheads);
        trace_path(network, from_depot.last_edge, network.edge(service).to, deadheads);
        singles.push_back(Column::on(network, {{service, false}}, std::move(deadheads)));
    }
    append(std::move(singles), Kind::permanent);
}

void CoveringMaster::add_cuts(const std::vector<lp::Row>& cuts) {
    const RoadNetwork& network = instance().network();
    if (cuts_at_edge_.empty()) {
        std::vector<Column> detours;
        for (EdgeId edge = 0; edge < network.edges().size(); ++edge) {
            detours.push_back(Column::on(network, {}, {edge}));
        }
        append(std::move(detours), Kind::permanent);
    }
    std::vector<lp::Terms> columns_at_edge(network.edges().size());
    std::size_t artificial = no_index;
    for (std::size_t index = 0; index < columns().size(); ++index) {
        for (const EdgeId edge : columns()[index].deadheads) {
            columns_at_edge[edge].push_back({index, 1});
        }
        artificial = kind_of(index) == Kind::artificial ? index : artificial;
    }
    cuts_.resize(side_row_count());
    std::vector<lp::Row> rows;
    for (const lp::Row& cut : cuts) {
        lp::Terms& terms = rows.emplace_back(lp::Row{.lower = cut.lower}).terms;
        for (const lp::Term& edge : cut.terms) {
            for (const lp::Term& column : columns_at_edge[edge.index]) {
                terms.push_back({column.index, edge.value});
            }
        }
        if (artificial != no_index) {
            terms.push_back({artificial, cut.lower});
        }
        cuts_.emplace_back(cut);
    }
    program().add_rows(rows);
    index_cuts();
}

void CoveringMaster::index_cuts() {
    cuts_at_edge_.assign(instance().network().edges().size(), {});
    for (std::size_t side = 0; side < cuts_.size(); ++side) {
        if (cuts_[side]) {
            for (const lp::Term& edge : cuts_[side]->terms) {
                cuts_at_edge_[edge.index].push_back({row_of(side), edge.value});
            }
        }
    }
}

void CoveringMaster::remove_slack_cuts() {
    std::vector<std::size_t> slack;
    for (std::size_t side = 0; side < cuts_.size(); ++side) {
        if (cuts_[side] && program().activities()[row_of(side)] > cuts_[side]->lower + tolerance::violation) {
            slack.push_back(side);
        }
    }
    remove_side_rows(slack);
}

std::vector<double> CoveringMaster::deadheading() const {
    std::vector<double> times(instance().network().edges().size());
    const std::span<const double> values = program().values();
    for (std::size_t index = 0; index < columns().size(); ++index) {
        for (const EdgeId edge : columns()[index].deadheads) {
            times[edge] += std::max(0.0, values[index]);
        }
    }
    return times;
}

void CoveringMaster::add_side_terms(const Column& column, Kind /*kind*/, lp::Terms& terms) const {
    if (!cuts_at_edge_.empty()) {
        for (const EdgeId edge : column.deadheads) {
            terms.insert(terms.end(), cuts_at_edge_[edge].begin(), cuts_at_edge_[edge].end());
        }
    }
}

void CoveringMaster::add_side_duals(Duals& duals) const {
    duals.deadheads.resize(cuts_at_edge_.size());
    for (std::size_t side = 0; side < cuts_.size(); ++side) {
        if (cuts_[side]) {
            const double dual = program().duals()[row_of(side)];
            duals.cut_value += dual * cuts_[side]->lower;
            for (const lp::Term& edge : cuts_[side]->terms) {
                duals.deadheads[edge.index] += dual * edge.value;
            }
        }
    }
}

void CoveringMaster::forget_side_rows(const std::vector<std::size_t>& sides) {
    erase_at(cuts_, sides);
    if (!cuts_at_edge_.empty()) {
        index_cuts();
    }
}

}  // namespace routebench

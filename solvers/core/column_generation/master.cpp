#include "solvers/core/column_generation/master.hpp"

#include <algorithm>
#include <set>

#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/tolerances.hpp"
#include "support/random.hpp"

namespace routebench {
namespace {

template <typename Item>
void erase_at(std::vector<Item>& items, const std::vector<std::size_t>& sorted_indices) {
    auto next = sorted_indices.begin();
    std::size_t kept = 0;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (next != sorted_indices.end() && *next == index) {
            ++next;
        } else if (kept++ != index) {
            items[kept - 1] = std::move(items[index]);
        }
    }
    items.resize(kept);
}

}  // namespace

Master::Master(const Instance& instance) : instance_(&instance) {
    program_.add_rows(std::vector<lp::Row>(instance.service_count(), {.lower = 1}));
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

Master::Master(const Instance& instance, Coverage coverage, Cost artificial_price) : instance_(&instance) {
    const std::size_t count = instance.service_count();
    program_.add_rows(std::vector<lp::Row>(
        count, {.lower = 1, .upper = coverage == Coverage::exactly_once ? 1 : infinity}));
    std::vector<Column> caps;
    Column artificial{.cost = artificial_price};
    for (ServiceId service = 0; service < count; ++service) {
        caps.push_back({.visits = {{service}}, .cost = artificial_price});
        artificial.visits.push_back({service});
    }
    append(std::move(caps), Kind::cap);
    append({artificial}, Kind::artificial);
}

std::size_t Master::add_columns(std::vector<Column> columns) {
    std::set<std::pair<std::uint64_t, Cost>> seen;
    std::erase_if(columns, [&](const Column& column) {
        std::uint64_t hash = column.vehicle_type;
        for (const Visit& visit : column.visits) {
            hash += scramble(visit.service);
        }
        if (!cuts_at_edge_.empty()) {
            for (const EdgeId edge : column.deadheads) {
                hash += scramble(instance_->service_count() + edge);
            }
        }
        return !seen.emplace(hash, column.cost).second;
    });
    const std::size_t count = columns.size();
    append(std::move(columns), Kind::route);
    return count;
}

void Master::append(std::vector<Column> columns, Kind kind) {
    std::vector<lp::Variable> variables;
    variables.reserve(columns.size());
    for (Column& column : columns) {
        lp::Terms& terms =
            variables
                .emplace_back(lp::Variable{.cost = column.cost, .upper = kind == Kind::cap ? 0 : infinity})
                .terms;
        terms.reserve(column.visits.size());
        for (const Visit& visit : column.visits) {
            terms.push_back({visit.service, 1});
        }
        if (!cuts_at_edge_.empty()) {
            for (const EdgeId edge : column.deadheads) {
                terms.insert(terms.end(), cuts_at_edge_[edge].begin(), cuts_at_edge_[edge].end());
            }
        }
        for (std::size_t side = 0; kind == Kind::route && side < side_rows_.size(); ++side) {
            const SharedRow& row = side_rows_[side].route_row;
            if (const double value = row ? row->coefficient(column) : 0; value != 0) {
                terms.push_back({instance_->service_count() + side, value});
            }
        }
        columns_.push_back(std::move(column));
        kinds_.push_back(kind);
    }
    program_.add_variables(variables);
}

void Master::add_cuts(const std::vector<lp::Row>& cuts) {
    const RoadNetwork& network = instance_->network();
    if (cuts_at_edge_.empty()) {
        std::vector<Column> detours;
        for (EdgeId edge = 0; edge < network.edges().size(); ++edge) {
            detours.push_back(Column::on(network, {}, {edge}));
        }
        append(std::move(detours), Kind::permanent);
    }
    std::vector<lp::Terms> columns_at_edge(network.edges().size());
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        for (const EdgeId edge : columns_[index].deadheads) {
            columns_at_edge[edge].push_back({index, 1});
        }
    }
    std::vector<lp::Row> rows;
    for (const lp::Row& cut : cuts) {
        lp::Terms& terms = rows.emplace_back(lp::Row{.lower = cut.lower}).terms;
        for (const lp::Term& edge : cut.terms) {
            for (const lp::Term& column : columns_at_edge[edge.index]) {
                terms.push_back({column.index, edge.value});
            }
        }
        if (kinds_.size() > instance_->service_count() &&
            kinds_[instance_->service_count()] == Kind::artificial) {
            terms.push_back({instance_->service_count(), cut.lower});
        }
        side_rows_.push_back({cut});
    }
    program_.add_rows(rows);
    index_cuts();
}

lp::Row Master::written(const RouteRow& row) const {
    lp::Row result{.lower = row.lower(), .upper = row.upper()};
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const double value = kinds_[index] == Kind::artificial ? row.side()
                             : is_removable(index)             ? row.coefficient(columns_[index])
                                                               : 0;
        if (value != 0) {
            result.terms.push_back({index, value});
        }
    }
    return result;
}

void Master::add_rows(const std::vector<SharedRow>& rows) {
    std::vector<lp::Row> added;
    added.reserve(rows.size());
    for (const SharedRow& row : rows) {
        added.push_back(written(*row));
        side_rows_.push_back({.route_row = row});
    }
    program_.add_rows(added);
}

void Master::index_cuts() {
    cuts_at_edge_.assign(instance_->network().edges().size(), {});
    for (std::size_t side = 0; side < side_rows_.size(); ++side) {
        for (const lp::Term& edge : side_rows_[side].cut.terms) {
            cuts_at_edge_[edge.index].push_back({instance_->service_count() + side, edge.value});
        }
    }
}

void Master::remove_slack_cuts() {
    std::vector<std::size_t> slack;
    for (std::size_t side = 0; side < side_rows_.size(); ++side) {
        const double activity = program_.activities()[instance_->service_count() + side];
        if (!side_rows_[side].route_row && activity > side_rows_[side].cut.lower + tolerance::violation) {
            slack.push_back(side);
        }
    }
    remove_side_rows(slack);
}

void Master::remove_rows_if(const std::function<bool(const SharedRow&, double)>& unwanted) {
    std::vector<std::size_t> indices;
    for (std::size_t side = 0; side < side_rows_.size(); ++side) {
        const SharedRow& row = side_rows_[side].route_row;
        if (row && unwanted(row, program_.activities()[instance_->service_count() + side])) {
            indices.push_back(side);
        }
    }
    remove_side_rows(indices);
}

void Master::remove_side_rows(const std::vector<std::size_t>& sorted_indices) {
    if (sorted_indices.empty()) {
        return;
    }
    std::vector<std::size_t> rows = sorted_indices;
    for (std::size_t& row : rows) {
        row += instance_->service_count();
    }
    program_.remove_rows(rows);
    erase_at(side_rows_, sorted_indices);
    if (!cuts_at_edge_.empty()) {
        index_cuts();
    }
}

std::vector<SharedRow> Master::route_rows() const {
    std::vector<SharedRow> rows;
    for (const SideRow& side : side_rows_) {
        if (side.route_row) {
            rows.push_back(side.route_row);
        }
    }
    return rows;
}

void Master::bar_columns_if(const std::function<bool(const Column&)>& forbidden) {
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (is_removable(index)) {
            kinds_[index] = forbidden(columns_[index]) ? Kind::barred : Kind::route;
            program_.set_bounds(index, 0, kinds_[index] == Kind::barred ? 0 : infinity);
        }
    }
}

Cost Master::estimate(const SharedRow& row, const std::function<bool(const Column&)>& forbidden) {
    std::vector<std::size_t> barred;
    for (std::size_t index = 0; forbidden && index < columns_.size(); ++index) {
        if (kinds_[index] == Kind::route && forbidden(columns_[index])) {
            barred.push_back(index);
        }
    }
    return program_.estimate(barred, row ? std::vector{written(*row)} : std::vector<lp::Row>());
}

void Master::remove_columns_if(const std::function<bool(const Column&)>& unwanted) {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (is_removable(index) && unwanted(columns_[index])) {
            indices.push_back(index);
        }
    }
    remove_columns(indices);
}

void Master::clean_up(std::size_t kept) {
    std::vector<std::size_t> idle;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (is_removable(index) && !program_.is_basic(index)) {
            idle.push_back(index);
        }
    }
    const std::span<const double> reduced_costs = program_.reduced_costs();
    std::ranges::stable_sort(idle, std::greater(),
                             [&](std::size_t index) { return std::abs(reduced_costs[index]); });
    idle.resize(std::min(idle.size(), column_count() - std::min(kept, column_count())));
    std::ranges::sort(idle);
    remove_columns(idle);
}

void Master::remove_columns(const std::vector<std::size_t>& sorted_indices) {
    if (!sorted_indices.empty()) {
        program_.remove_variables(sorted_indices);
        erase_at(columns_, sorted_indices);
        erase_at(kinds_, sorted_indices);
    }
}

void Master::cap_duals(const std::vector<double>& caps) {
    capped_.resize(caps.size());
    for (ServiceId service = 0; service < caps.size(); ++service) {
        capped_[service] = caps[service] < columns_[service].cost;
        program_.set_cost(service, std::min(caps[service], columns_[service].cost));
        if (kinds_[service] == Kind::cap) {
            program_.set_bounds(service, 0, capped_[service] ? infinity : 0);
        }
    }
}

bool Master::leans_on_caps() const {
    for (ServiceId service = 0; service < capped_.size(); ++service) {
        if (capped_[service] && program_.values()[service] > tolerance::zero) {
            return true;
        }
    }
    return false;
}

void Master::solve(const Deadline& deadline) {
    if (!program_.solve(deadline)) {
        throw std::logic_error(
            "CLP calls the master infeasible, though its permanent columns satisfy every row");
    }
}

std::size_t Master::column_count() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(kinds_, [](Kind kind) { return kind <= Kind::barred; }));
}

Duals Master::duals() const {
    const std::span<const double> rows = program_.duals();
    Duals duals{.deadheads = std::vector<double>(cuts_at_edge_.size())};
    // A dual just below 0 is left so: pricing must see the reduced costs that CLP sees.
    duals.services.assign(rows.begin(),
                          rows.begin() + static_cast<std::ptrdiff_t>(instance_->service_count()));
    for (std::size_t side = 0; side < side_rows_.size(); ++side) {
        const double dual = rows[instance_->service_count() + side];
        const auto& [cut, route_row] = side_rows_[side];
        duals.cut_value += dual * (route_row ? route_row->side() : cut.lower);
        for (const lp::Term& edge : cut.terms) {
            duals.deadheads[edge.index] += dual * edge.value;
        }
        if (route_row && dual != 0) {
            duals.rows.push_back({route_row, dual});
        }
    }
    return duals;
}

std::vector<Share> Master::shares() const {
    std::vector<Share> used;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (kinds_[index] <= Kind::permanent && program_.values()[index] > tolerance::zero) {
            used.push_back({&columns_[index], program_.values()[index]});
        }
    }
    return used;
}

std::vector<const Column*> Master::support() const {
    std::vector<const Column*> used;
    for (const Share& share : shares()) {
        used.push_back(share.column);
    }
    return used;
}

std::vector<double> Master::deadheading() const {
    std::vector<double> times(instance_->network().edges().size());
    const std::span<const double> values = program_.values();
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        for (const EdgeId edge : columns_[index].deadheads) {
            times[edge] += std::max(0.0, values[index]);
        }
    }
    return times;
}

}  // namespace routebench

#include "solvers/core/column_generation/restricted_master.hpp"

#include <algorithm>
#include <set>

#include "solvers/context.hpp"
#include "solvers/tolerances.hpp"
#include "support/random.hpp"

namespace routebench {

RestrictedMaster::RestrictedMaster(const Instance& instance, Coverage coverage) : instance_(&instance) {
    program_.add_rows(std::vector<lp::Row>(
        instance.service_count(), {.lower = 1, .upper = coverage == Coverage::exactly_once ? 1 : infinity}));
}

std::size_t RestrictedMaster::add_columns(std::vector<Column> columns) {
    std::set<std::pair<std::uint64_t, Cost>> seen;
    std::erase_if(columns, [&](const Column& column) {
        std::uint64_t hash = column.vehicle_type;
        for (const Visit& visit : column.visits) {
            hash += scramble(visit.service);
        }
        if (counts_deadheading()) {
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

void RestrictedMaster::append(std::vector<Column> columns, Kind kind) {
    std::vector<lp::Variable> variables;
    variables.reserve(columns.size());
    for (Column& column : columns) {
        lp::Terms& terms =
            variables
                .emplace_back(lp::Variable{.cost = column.cost, .upper = kind == Kind::cap ? 0 : infinity})
                .terms;
        terms.reserve(column.visits.size());
        for (const Visit& visit : column.visits) {
            terms.push_back({visit.service, kind == Kind::floor ? -1.0 : 1.0});
        }
        add_side_terms(column, kind, terms);
        columns_.push_back(std::move(column));
        kinds_.push_back(kind);
    }
    program_.add_variables(variables);
}

void RestrictedMaster::set_barred(std::size_t column, bool barred) {
    kinds_[column] = barred ? Kind::barred : Kind::route;
    program_.set_bounds(column, 0, barred ? 0 : infinity);
}

void RestrictedMaster::remove_side_rows(const std::vector<std::size_t>& sides) {
    if (!sides.empty()) {
        std::vector<std::size_t> rows(sides.size());
        std::ranges::transform(sides, rows.begin(), [&](std::size_t side) { return row_of(side); });
        program_.remove_rows(rows);
        forget_side_rows(sides);
    }
}

void RestrictedMaster::remove_columns_if(const std::function<bool(const Column&)>& unwanted) {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (is_removable(index) && unwanted(columns_[index])) {
            indices.push_back(index);
        }
    }
    remove_columns(indices);
}

void RestrictedMaster::clean_up(std::size_t kept) {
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

void RestrictedMaster::remove_columns(const std::vector<std::size_t>& sorted_indices) {
    if (!sorted_indices.empty()) {
        program_.remove_variables(sorted_indices);
        erase_at(columns_, sorted_indices);
        erase_at(kinds_, sorted_indices);
    }
}

void RestrictedMaster::cap_duals(const std::vector<double>& caps) {
    capped_.resize(caps.size());
    for (ServiceId service = 0; service < caps.size(); ++service) {
        capped_[service] = caps[service] < columns_[service].cost;
        program_.set_cost(service, std::min(caps[service], columns_[service].cost));
        if (kinds_[service] == Kind::cap) {
            program_.set_bounds(service, 0, capped_[service] ? infinity : 0);
        }
    }
}

void RestrictedMaster::floor_duals(const std::vector<double>& floors) {
    if (std::ranges::count(kinds_, Kind::floor) == 0) {
        std::vector<Column> added;
        added.reserve(floors.size());
        for (ServiceId service = 0; service < floors.size(); ++service) {
            added.push_back({.visits = {{service}}});
        }
        append(std::move(added), Kind::floor);
    }
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (kinds_[index] == Kind::floor) {
            indices.push_back(index);
        }
    }
    for (ServiceId service = 0; service < floors.size(); ++service) {
        program_.set_cost(indices[service], -floors[service]);
    }
    if (floors.empty()) {
        remove_columns(indices);
    }
}

bool RestrictedMaster::leans_on_caps() const {
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (kinds_[index] == Kind::floor && program_.values()[index] > tolerance::zero) {
            return true;
        }
    }
    for (ServiceId service = 0; service < capped_.size(); ++service) {
        if (capped_[service] && program_.values()[service] > tolerance::zero) {
            return true;
        }
    }
    return false;
}

void RestrictedMaster::solve(const Deadline& deadline) {
    if (!program_.solve(deadline)) {
        throw NumericalLimit(
            "CLP calls the master infeasible, though its permanent columns satisfy every row");
    }
}

std::size_t RestrictedMaster::column_count() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(kinds_, [](Kind kind) { return kind <= Kind::barred; }));
}

Duals RestrictedMaster::duals() const {
    const std::span<const double> rows = program_.duals();
    Duals duals;
    // A dual just below 0 is left so: pricing must see the reduced costs that CLP sees.
    duals.services.assign(rows.begin(),
                          rows.begin() + static_cast<std::ptrdiff_t>(instance_->service_count()));
    add_side_duals(duals);
    return duals;
}

std::vector<RouteValue> RestrictedMaster::route_values() const {
    std::vector<RouteValue> used;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (kinds_[index] <= Kind::permanent && program_.values()[index] > tolerance::zero) {
            used.push_back({&columns_[index], program_.values()[index]});
        }
    }
    return used;
}

std::vector<const Column*> RestrictedMaster::support() const {
    std::vector<const Column*> used;
    for (const RouteValue& route : route_values()) {
        used.push_back(route.column);
    }
    return used;
}

}  // namespace routebench

#include "solvers/pools/pool_program.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

double side_of(const lp::Row& row) {
    return row.lower > -infinity ? row.lower : row.upper;
}

double coefficient_in(const lp::Row& cut, std::size_t route) {
    const auto term = std::ranges::lower_bound(cut.terms, route, {}, &lp::Term::index);
    return term != cut.terms.end() && term->index == route ? term->value : 0;
}

}  // namespace

PoolProgram::PoolProgram(const Services& services, RoutePool pool, Cost artificial_price)
    : services_(services), pool_(std::move(pool)), fleet_(fleet_rows(services)), is_member_(pool_.size()) {
    const std::vector<lp::Row> rows = bare_rows();
    program_.add_rows(rows);
    lp::Variable artificial{.cost = artificial_price};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        artificial.terms.push_back({row, side_of(rows[row])});
    }
    program_.add_variables({&artificial, 1});
}

std::vector<lp::Row> PoolProgram::bare_rows() const {
    std::vector<lp::Row> rows(services_.service_count, {.lower = 1, .upper = 1});
    rows.reserve(first_cut_row() + cuts_.size());
    for (const auto& row : fleet_) {
        rows.push_back({.lower = row->lower(), .upper = row->upper()});
    }
    for (const lp::Row& cut : cuts_) {
        rows.push_back({.lower = cut.lower, .upper = cut.upper});
    }
    return rows;
}

lp::Variable PoolProgram::variable_of(std::size_t route) const {
    const RoutePool::Entry entry = pool_[route];
    lp::Variable variable{.cost = entry.cost};
    variable.terms.reserve(entry.visits.size());
    for (const PackedVisit visit : entry.visits) {
        variable.terms.push_back({service_of(visit), 1});
    }
    for (std::size_t row = 0; row < fleet_.size(); ++row) {
        if (fleet_[row]->counts(entry.vehicle_type)) {
            variable.terms.push_back({services_.service_count + row, 1});
        }
    }
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        if (const double value = coefficient_in(cuts_[cut], route); value != 0) {
            variable.terms.push_back({first_cut_row() + cut, value});
        }
    }
    return variable;
}

void PoolProgram::add_members(std::span<const std::size_t> routes) {
    std::vector<lp::Variable> variables;
    for (const std::size_t route : routes) {
        if (!is_member_[route]) {
            is_member_[route] = true;
            members_.push_back(route);
            variables.push_back(variable_of(route));
        }
    }
    program_.add_variables(variables);
}

void PoolProgram::remove_members_if(const std::function<bool(std::size_t)>& unwanted) {
    std::vector<std::size_t> variables;
    std::vector<std::size_t> rest;
    for (std::size_t position = 0; position < members_.size(); ++position) {
        is_member_[members_[position]] = !unwanted(position);
        if (is_member_[members_[position]]) {
            rest.push_back(members_[position]);
        } else {
            variables.push_back(position + 1);
        }
    }
    program_.remove_variables(variables);
    members_ = std::move(rest);
}

void PoolProgram::remove_non_basic_members() {
    remove_members_if([&](std::size_t position) { return !program_.is_basic(position + 1); });
}

void PoolProgram::bar_members_if(const std::function<bool(std::size_t)>& forbidden) {
    for (std::size_t position = 0; position < members_.size(); ++position) {
        program_.set_bounds(position + 1, 0, forbidden(members_[position]) ? 0 : infinity);
    }
}

void PoolProgram::add_cuts(std::vector<lp::Row> cuts) {
    std::vector<lp::Row> rows;
    for (lp::Row& cut : cuts) {
        lp::Terms& terms = rows.emplace_back(lp::Row{{{0, side_of(cut)}}, cut.lower, cut.upper}).terms;
        for (std::size_t position = 0; position < members_.size(); ++position) {
            if (const double value = coefficient_in(cut, members_[position]); value != 0) {
                terms.push_back({position + 1, value});
            }
        }
        cuts_.push_back(std::move(cut));
    }
    program_.add_rows(rows);
}

void PoolProgram::remove_slack_cuts() {
    std::vector<std::size_t> rows;
    std::vector<lp::Row> rest;
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        if (std::abs(program_.activities()[first_cut_row() + cut] - side_of(cuts_[cut])) >
            tolerance::violation) {
            rows.push_back(first_cut_row() + cut);
        } else {
            rest.push_back(std::move(cuts_[cut]));
        }
    }
    program_.remove_rows(rows);
    cuts_ = std::move(rest);
}

void PoolProgram::keep_only(const std::vector<bool>& kept) {
    remove_members_if([&](std::size_t position) { return !kept[members_[position]]; });
    std::vector<std::size_t> new_number(kept.size(), no_index);
    std::size_t count = 0;
    for (std::size_t route = 0; route < kept.size(); ++route) {
        new_number[route] = kept[route] ? count++ : no_index;
    }
    pool_.keep_only(kept);
    is_member_.assign(count, false);
    for (std::size_t& member : members_) {
        member = new_number[member];
        is_member_[member] = true;
    }
    for (lp::Row& cut : cuts_) {
        std::erase_if(cut.terms, [&](const lp::Term& term) { return !kept[term.index]; });
        for (lp::Term& term : cut.terms) {
            term.index = new_number[term.index];
        }
    }
}

void PoolProgram::solve(const Deadline& deadline) {
    if (pivots_left_ == 0) {
        throw PivotLimitReached();
    }
    if (!program_.solve(deadline)) {
        throw NumericalLimit(
            "CLP calls a set partitioning LP infeasible, though its artificial column meets every row");
    }
    pivots_left_ -= std::min(pivots_left_, program_.pivots() + 1);
}

Cost PoolProgram::estimate(const std::function<bool(std::size_t)>& forbidden) {
    std::vector<std::size_t> barred;
    for (std::size_t position = 0; position < members_.size(); ++position) {
        if (forbidden(members_[position])) {
            barred.push_back(position + 1);
        }
    }
    return program_.estimate(barred, {});
}

std::vector<std::size_t> PoolProgram::basic_members() const {
    std::vector<std::size_t> basic;
    for (std::size_t position = 0; position < members_.size(); ++position) {
        if (program_.is_basic(position + 1)) {
            basic.push_back(members_[position]);
        }
    }
    return basic;
}

lp::Terms PoolProgram::support() const {
    lp::Terms used;
    for (std::size_t position = 0; position < members_.size(); ++position) {
        if (const double value = program_.values()[position + 1]; value > tolerance::integrality) {
            used.push_back({members_[position], value});
        }
    }
    return used;
}

std::optional<Solution> PoolProgram::whole_solution() const {
    Solution solution;
    std::size_t visits = 0;
    for (const lp::Term& route : support()) {
        solution.routes.push_back(pool_[route.index].route());
        visits += solution.routes.back().visits.size();
    }
    // Each service is in some route of the support, so with no more visits than services it is in just one.
    const bool whole = program_.values()[0] < tolerance::integrality && visits == services_.service_count;
    return whole ? std::optional(std::move(solution)) : std::nullopt;
}

void PoolProgram::price(std::span<const double> duals, std::vector<Cost>& reduced_costs) const {
    std::vector<double> type_duals(services_.vehicles.size());
    for (std::size_t type = 0; type < type_duals.size(); ++type) {
        for (std::size_t row = 0; row < fleet_.size(); ++row) {
            type_duals[type] += fleet_[row]->counts(type) ? duals[services_.service_count + row] : 0;
        }
    }
    pool_.price(duals.first(services_.service_count), type_duals, reduced_costs);
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        if (const double dual = duals[first_cut_row() + cut]; dual != 0) {
            for (const lp::Term& term : cuts_[cut].terms) {
                reduced_costs[term.index] -= dual * term.value;
            }
        }
    }
}

}  // namespace routebench

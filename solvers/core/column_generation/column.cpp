#include "solvers/core/column_generation/column.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "solvers/core/column_generation/row_pricer.hpp"

namespace routebench {
namespace {

/// A vector that is too short counts as padded with zeros.
std::vector<double> blend(std::vector<double> from, const std::vector<double>& to, double weight) {
    from.resize(std::max(from.size(), to.size()));
    for (std::size_t index = 0; index < from.size(); ++index) {
        from[index] += weight * ((index < to.size() ? to[index] : 0) - from[index]);
    }
    return from;
}

std::vector<RowDual> blend(std::vector<RowDual> from, const std::vector<RowDual>& to, double weight) {
    std::unordered_map<const RouteRow*, std::size_t> position;
    for (RowDual& priced : from) {
        priced.dual *= 1 - weight;
        position.emplace(priced.row.get(), position.size());
    }
    for (const RowDual& priced : to) {
        const auto [found, is_new] = position.emplace(priced.row.get(), from.size());
        if (is_new) {
            from.push_back({priced.row});
        }
        from[found->second].dual += weight * priced.dual;
    }
    std::erase_if(from, [](const RowDual& priced) { return std::abs(priced.dual) < 1e-13; });
    return from;
}

}  // namespace

Column Column::on(const RoadNetwork& network, std::vector<Visit> visits, std::vector<EdgeId> deadheads) {
    Column column{std::move(visits), std::move(deadheads)};
    for (const Visit& visit : column.visits) {
        column.cost += network.edge(visit.service).cost;
    }
    for (const EdgeId edge : column.deadheads) {
        column.cost += network.edge(edge).cost;
    }
    return column;
}

void RouteRow::price(double /*dual*/, RowPricer& pricer) const {
    pricer.other_row();
}

double Duals::value() const {
    return std::accumulate(services.begin(), services.end(), cut_value);
}

Cost Duals::reduced_cost(const Column& column) const {
    Cost reduced = column.cost;
    for (const Visit& visit : column.visits) {
        reduced -= services[visit.service];
    }
    if (!deadheads.empty()) {
        for (const EdgeId edge : column.deadheads) {
            reduced -= deadheads[edge];
        }
    }
    for (const RowDual& priced : rows) {
        reduced -= priced.dual * priced.row->coefficient(column);
    }
    return reduced;
}

bool Duals::confirms(Cost claimed_reduced_cost, const Column& column) const {
    // The rounding of a sum grows with its terms, however small the result.
    double magnitude = column.cost;
    for (const double dual : services) {
        magnitude += std::abs(dual);
    }
    for (const RowDual& priced : rows) {
        magnitude += std::abs(priced.dual);
    }
    return std::abs(reduced_cost(column) - claimed_reduced_cost) <= 1e-4 + 1e-9 * magnitude;
}

std::vector<Cost> Duals::deadhead_costs(const RoadNetwork& network) const {
    std::vector<Cost> costs = network.costs();
    for (EdgeId edge = 0; edge < deadheads.size(); ++edge) {
        // The master's detour columns keep this from being negative by more than the LP's tolerance.
        costs[edge] = std::max(0.0, costs[edge] - deadheads[edge]);
    }
    return costs;
}

Duals Duals::towards(const Duals& other, double weight) const {
    return {blend(services, other.services, weight), blend(deadheads, other.deadheads, weight),
            cut_value + weight * (other.cut_value - cut_value), blend(rows, other.rows, weight)};
}

}  // namespace routebench

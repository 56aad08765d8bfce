#include "solvers/certificates/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {

namespace {

/// The run's own time may be up. The duals of any round will do, and the harness waits longer than this.
constexpr double seconds_for_sharing = 2;
constexpr std::size_t cuts_in_a_round_of_sharing = 200;
/// Keeps the sum of an edge's duals below its limit, whatever the order of the sum.
constexpr double share_of_a_limit = 1 - 1e-13;

struct PricedCut {
    const VertexSet* set = nullptr;
    const lp::Row* row = nullptr;
    double dual = 0;
};

bool solves_with(lp::LinearProgram& program, const std::vector<lp::Row>& rows, const Deadline& deadline) {
    try {
        deadline.check();
        program.add_rows(rows);
        return program.solve(deadline);
    } catch (const DeadlineReached&) {
        return false;
    } catch (const NumericalLimit&) {
        return false;
    }
}

/// min sum limit_e z_e over the cuts, which join the LP as they are violated.
std::vector<PricedCut> solve_over_known_cuts(const std::map<VertexSet, lp::Row>& known,
                                             const std::vector<double>& limits) {
    lp::LinearProgram program;
    std::vector<lp::Variable> variables(limits.size());
    std::ranges::transform(limits, variables.begin(),
                           [](double limit) { return lp::Variable{.cost = limit}; });
    program.add_variables(variables);
    std::vector<PricedCut> cuts;
    std::vector<double> deadheads(limits.size());
    for (const Deadline deadline(seconds_for_sharing);;) {
        std::vector<std::pair<double, PricedCut>> violated;
        for (const auto& [set, row] : known) {
            if (const double shortfall = violation(row, deadheads); shortfall > tolerance::integrality) {
                violated.push_back({shortfall, {&set, &row}});
            }
        }
        std::ranges::stable_sort(violated, std::greater(), [](const auto& entry) { return entry.first; });
        violated.resize(std::min(violated.size(), cuts_in_a_round_of_sharing));
        std::vector<lp::Row> rows;
        for (const auto& entry : violated) {
            cuts.push_back(entry.second);
            rows.push_back(*entry.second.row);
        }
        if (rows.empty() || !solves_with(program, rows, deadline)) {
            return cuts;
        }
        deadheads.assign(program.values().begin(), program.values().end());
        for (std::size_t row = 0; row < cuts.size(); ++row) {
            cuts[row].dual = std::max(0.0, program.duals()[row]);
        }
    }
}

}  // namespace

DualBound DualBound::of_services(const Instance& instance) {
    DualBound bound{.value = instance.required_cost()};
    for (const Edge& edge : instance.network().required_edges()) {
        bound.duals.services.push_back(edge.serving_cost());
    }
    bound.duals.services.resize(instance.service_count());
    return bound;
}

void DualBound::improve(const Duals& priced, const Pricing& pricing, const RouteLoads& loads,
                        const Neighbourhoods* routes) {
    if (!pricing.least_cost_per_load) {
        return;
    }
    const Cost lagrangian = priced.value() + *pricing.least_cost_per_load * loads.total();
    if (lagrangian > value) {
        *this = {lagrangian, priced, routes == nullptr ? std::nullopt : std::optional(*routes)};
        for (ServiceId service = 0; service < loads.demands.size(); ++service) {
            duals.services[service] +=
                *pricing.least_cost_per_load * static_cast<double>(loads.demands[service]);
        }
    }
}

void DualBound::share_deadheads_among(const DeadheadSeparator& separator, const RoadNetwork& network) {
    std::vector<double> limits = std::exchange(duals.deadheads, {});
    if (limits.empty()) {
        return;
    }
    for (EdgeId edge = 0; edge < limits.size(); ++edge) {
        limits[edge] = std::clamp(limits[edge], 0.0, network.edge(edge).cost);
    }
    const std::vector<PricedCut> cuts = solve_over_known_cuts(separator.known_cuts(), limits);
    std::vector<double> sums(limits.size());
    for (const PricedCut& cut : cuts) {
        for (const lp::Term& edge : cut.row->terms) {
            sums[edge.index] += cut.dual;
        }
    }
    // CLP's duals may pass a limit by its tolerance. The cuts that hold such an edge give way.
    duals.cut_value = 0;
    for (const PricedCut& cut : cuts) {
        if (cut.dual > 0) {
            double share = 1;
            for (const lp::Term& edge : cut.row->terms) {
                share = std::min(share, share_of_a_limit * limits[edge.index] / sums[edge.index]);
            }
            road_cuts.emplace_back(*cut.set, share * cut.dual);
            duals.cut_value += share * cut.dual * cut.row->lower;
        }
    }
    value = duals.value();
}

DualBound one_index_duals(const Instance& instance, const DeadheadSeparator& separator) {
    DualBound bound = DualBound::of_services(instance);
    bound.duals.deadheads = instance.network().costs();
    bound.share_deadheads_among(separator, instance.network());
    return bound;
}

Cost margin_of_a_claim(Cost value, std::size_t services) {
    const auto routes = static_cast<double>(services);
    return routes * (1.2 * tolerance::reduced_cost + 1e-12 * std::abs(value));
}

}  // namespace routebench

#include "solvers/methods/christiansen-lysgaard-wohlk-2009/node_solver.hpp"

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/methods/christiansen-lysgaard-wohlk-2009/whole_routes.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::stochastic {

NodeSolver::NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
                       Incumbent& incumbent, const Context& context)
    : services_(services),
      settings_(settings),
      incumbent_(incumbent),
      context_(context),
      ranges_(services.orientations.size()),
      pricer_(services, ranges_, context),
      master_(instance, BranchingMaster::Coverage::at_least_once, incumbent.artificial_price()),
      generation_(master_, services, context) {
    if (settings.fleet_row) {
        const auto routes =
            static_cast<std::size_t>(vehicles_for(instance.total_demand(), instance.capacity()));
        master_.add_rows({std::make_shared<FleetRow>(RouteRow::Sense::at_least, routes)});
    }
    std::vector<Route> routes;
    if (incumbent.solution()) {
        routes = incumbent.solution()->routes;
        offer({routes});
    }
    for (ServiceId service = 0; service < services.service_count; ++service) {
        routes.push_back({{{service}}});
    }
    std::vector<Column> columns(routes.size());
    std::ranges::transform(routes, columns.begin(), [&](const Route& route) {
        return Column{.visits = route.visits, .cost = services.cost_of(route)};
    });
    master_.add_columns(std::move(columns));
}

NodeResult NodeSolver::solve(const Node& node) {
    const bool at_root = node.decisions.empty();
    if (!at_root) {
        enter(node);
        generation_.set_cutoff(settings_.early_termination ? incumbent_.cutoff() : infinity);
    }
    generation_.run(std::array<Pricer*, 1>{&pricer_}, settings_.loop);
    const Cost bound = generation_.bound();
    if (at_root) {
        context_.progress.root_bound(bound);
    }
    if (bound >= incumbent_.cutoff()) {
        return {bound};
    }
    const std::vector<RouteValue> support = master_.route_values();
    if (std::ranges::all_of(
            support, [](const RouteValue& route) { return route.value > 1 - tolerance::integrality; })) {
        std::vector<Route> routes(support.size());
        std::ranges::transform(support, routes.begin(),
                               [](const RouteValue& route) { return route.column->route(); });
        offer(without_repeats(routes, services_.service_count));
        return {bound};
    }
    Splits found = splits(support);
    if (found.empty()) {
        offer(whole_routes(services_, support, context_.deadline));
        return {bound};
    }
    const auto sides = strongest(std::move(found), settings_.candidates, master_.value(), incumbent_.cutoff(),
                                 [&](const Decision& side) { return estimate(side); });
    NodeResult result{bound};
    for (const Decision& side : sides) {
        // A side that asks for fewer than no travel edges has no solution.
        if (!side.row || side.row->side() >= 0) {
            result.children.push_back(decisions_.size());
            decisions_.push_back(side);
        }
    }
    return result;
}

void NodeSolver::enter(const Node& node) {
    std::vector<SharedRow> wanted;
    ranges_.assign(ranges_.size(), {});
    for (const DecisionId id : node.decisions) {
        decisions_[id].row ? wanted.push_back(decisions_[id].row)
                           : decisions_[id].restrict(services_, ranges_);
    }
    master_.remove_rows_if([&](const SharedRow& row, double /*activity*/) {
        return dynamic_cast<const TravelRow*>(row.get()) != nullptr && std::erase(wanted, row) == 0;
    });
    master_.add_rows(wanted);
    master_.bar_columns_if([&](const Column& column) { return is_outside(services_, ranges_, column); });
    generation_.restart(node.bound);
}

void NodeSolver::offer(const Solution& solution) {
    incumbent_.offer(solution);
    if (settings_.exhaust) {
        incumbent_.lower_cutoff(services_.cost_of(solution) - tolerance::violation);
    }
}

Splits NodeSolver::splits(const std::vector<RouteValue>& support) const {
    const std::array rules{splits_on_degree, splits_on_travel, splits_on_demand, splits_on_direction};
    Splits found;
    for (std::size_t rule = settings_.branching == Branching::degree ? 0 : 2;
         rule < rules.size() && found.empty(); ++rule) {
        found = rules.at(rule)(services_, support);
    }
    return found;
}

Cost NodeSolver::estimate(const Decision& decision) {
    if (decision.row) {
        return decision.row->side() < 0 ? infinity : master_.estimate(decision.row, nullptr);
    }
    LoadRanges restricted = ranges_;
    decision.restrict(services_, restricted);
    return master_.estimate(nullptr,
                            [&](const Column& column) { return is_outside(services_, restricted, column); });
}

}  // namespace routebench::stochastic

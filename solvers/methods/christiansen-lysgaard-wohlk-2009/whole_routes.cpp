#include "solvers/methods/christiansen-lysgaard-wohlk-2009/whole_routes.hpp"

#include <cmath>
#include <map>

namespace routebench::stochastic {

Solution without_repeats(const std::vector<Route>& routes, std::size_t service_count) {
    std::vector<bool> done(service_count);
    Solution solution;
    for (const Route& route : routes) {
        Route rest;
        for (const Visit& visit : route.visits) {
            if (!done[visit.service]) {
                done[visit.service] = true;
                rest.visits.push_back(visit);
            }
        }
        if (!rest.visits.empty()) {
            solution.routes.push_back(std::move(rest));
        }
    }
    return solution;
}

Solution whole_routes(const Services& services, const std::vector<RouteValue>& support,
                      const Deadline& deadline) {
    // Rows 2s and 2s + 1: the service s is entered at least once, and left as often.
    const ServiceId depot = services.service_count;
    std::vector<Visit> visit_of(depot);
    std::map<std::pair<ServiceId, ServiceId>, Cost> steps;
    for (const RouteValue& route : support) {
        ServiceId last = depot;
        Location position = Services::depot;
        for_each_service(services, *route.column, [&](std::size_t index, std::size_t load) {
            const Orientation& way = services.orientations[index];
            steps[{last, way.visit.service}] =
                services.travel(position, way.entry) + way.cost + services.load_costs->at(index, load);
            last = way.visit.service;
            visit_of[last] = way.visit;
            position = way.exit;
        });
        steps[{last, depot}] = services.travel(position, Services::depot);
    }
    std::vector<lp::Row> rows(2 * depot + 2);
    for (ServiceId service = 0; service < depot; ++service) {
        rows[2 * service].lower = 1;
        rows[2 * service + 1] = {.lower = 0, .upper = 0};
    }
    std::vector<lp::Variable> variables;
    variables.reserve(steps.size());
    for (const auto& [step, cost] : steps) {
        variables.push_back(
            {.cost = cost,
             .terms = {{2 * step.second, 1}, {2 * step.second + 1, 1}, {2 * step.first + 1, -1}}});
    }
    lp::LinearProgram flow;
    flow.add_rows(rows);
    flow.add_variables(variables);
    if (!flow.solve(deadline)) {
        throw std::logic_error("a fractional solution's own steps carry no flow");
    }
    std::vector<std::vector<ServiceId>> next(depot + 1);
    auto value = flow.values().begin();
    for (const auto& [step, cost] : steps) {
        next[step.first].insert(next[step.first].end(), static_cast<std::size_t>(std::lround(*value++)),
                                step.second);
    }
    std::vector<Route> routes(next[depot].size());
    for (Route& route : routes) {
        for (ServiceId last = depot; route.visits.empty() || last != depot;) {
            const ServiceId following = next[last].at(next[last].size() - 1);
            next[last].pop_back();
            last = following;
            if (last != depot) {
                route.visits.push_back(visit_of[last]);
            }
        }
    }
    return without_repeats(routes, depot);
}

}  // namespace routebench::stochastic

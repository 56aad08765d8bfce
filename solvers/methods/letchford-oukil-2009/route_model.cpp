#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

#include <algorithm>
#include <cmath>

namespace routebench {

RouteModel::RouteModel(const Instance& instance, const RouteLoads& loads, std::span<const double> duals)
    : vertex_count(instance.network().vertex_count()),
      depot(instance.depot()),
      capacity(static_cast<double>(loads.capacity)) {
    for (EdgeId id = 0; id < instance.network().edges().size(); ++id) {
        const Edge& edge = instance.network().edge(id);
        Street street{edge.from, edge.to, edge.cost};
        if (edge.required) {
            street.service = id;
            street.demand = static_cast<double>(loads.demands[id]);
            street.prize = duals[id];
        }
        if (edge.from == edge.to) {
            street.to = vertex_count++;
            streets.push_back({street.to, edge.from});
        }
        streets.push_back(street);
    }
}

Cost RouteModel::reduced_cost_of(std::span<const double> values) const {
    Cost sum = 0;
    for (const Street& street : streets) {
        sum += street.cost * total(street.traversed, values) - street.prize * total(street.served, values);
    }
    return sum;
}

std::vector<Visit> RouteModel::visits_of(std::span<const double> values) const {
    std::vector<std::vector<std::size_t>> streets_at(vertex_count);
    std::vector<long> passes_left;
    std::vector<bool> to_serve;
    for (const Street& street : streets) {
        streets_at[street.from].push_back(passes_left.size());
        streets_at[street.to].push_back(passes_left.size());
        passes_left.push_back(std::lround(total(street.traversed, values)));
        to_serve.push_back(total(street.served, values) > 0.5);
    }
    // Hierholzer's algorithm. Steps leave the stack in the reverse order of the tour, so each is done
    // backwards.
    struct Step {
        Vertex head = 0;
        std::size_t street = no_index;
    };
    std::vector<Visit> visits;
    std::vector<Step> stack{{depot}};
    while (!stack.empty()) {
        const Step step = stack.back();
        const std::vector<std::size_t>& here = streets_at[step.head];
        const auto onward =
            std::ranges::find_if(here, [&](std::size_t street) { return passes_left[street] > 0; });
        if (onward != here.end()) {
            --passes_left[*onward];
            const Street& street = streets[*onward];
            stack.push_back({street.from == step.head ? street.to : street.from, *onward});
            continue;
        }
        stack.pop_back();
        if (step.street != no_index && to_serve[step.street]) {
            to_serve[step.street] = false;
            visits.push_back({streets[step.street].service, step.head == streets[step.street].to});
        }
    }
    return visits;
}

double total(const std::vector<std::size_t>& variables, std::span<const double> values) {
    double sum = 0;
    for (const std::size_t variable : variables) {
        sum += values[variable];
    }
    return sum;
}

void add_terms(lp::Terms& terms, const std::vector<std::size_t>& variables, double coefficient) {
    for (const std::size_t variable : variables) {
        terms.push_back({variable, coefficient});
    }
}

}  // namespace routebench

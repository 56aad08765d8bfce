#include "solvers/pricing/walks/sparse_pricer.hpp"

#include <algorithm>

#include "solvers/core/services/route_loads.hpp"

namespace routebench {
namespace {

WalkPricer::Shape shape_of(const Instance& instance, Deadheading deadheading) {
    const RouteLoads loads(instance);
    WalkPricer::Shape shape{.states = instance.network().vertex_count(),
                            .capacity = loads.capacity,
                            .exact = deadheading == Deadheading::free};
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        const Edge& edge = instance.network().edge(service);
        shape.crossings.push_back({edge.from, edge.to, loads.demands[service]});
    }
    return shape;
}

}  // namespace

SparsePricer::SparsePricer(const Instance& instance, Deadheading deadheading, const WalkSettings& settings,
                           const Context& context)
    : WalkPricer(instance.network(), shape_of(instance, deadheading), settings, context),
      depot_(instance.depot()),
      dijkstra_(instance.network()),
      steps_into_(shape().states),
      last_edges_(shape().states * (shape().exact ? shape().capacity + 1 : 1)) {
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        add_steps(service, shape().crossings[service].demand, true);
    }
    if (deadheading == Deadheading::charged) {
        for (EdgeId edge = 0; edge < network().edges().size(); ++edge) {
            add_steps(edge, 1, false);
        }
    }
}

void SparsePricer::add_steps(EdgeId edge, std::size_t load, bool serves) {
    const Edge& street = network().edge(edge);
    for (const Vertex tail : {street.from, street.to}) {
        const Vertex head = street.opposite(tail);
        steps_into_[head].push_back(steps_.size());
        steps_.push_back(
            {0, static_cast<std::ptrdiff_t>(tail) - static_cast<std::ptrdiff_t>(load * shape().states),
             head});
        step_edges_.push_back({edge, tail, load, serves});
    }
}

std::span<LastEdge> SparsePricer::last_edges(std::size_t load) {
    return std::span(last_edges_).subspan(load * shape().states, shape().states);
}

std::vector<WalkPricer::Ending> SparsePricer::fill(const Duals& duals) {
    const std::vector<Cost> deadhead_costs = duals.deadhead_costs(network());
    dijkstra_.set_costs(deadhead_costs);
    for (std::size_t step = 0; step < steps_.size(); ++step) {
        const EdgeId edge = step_edges_[step].edge;
        steps_[step].cost = step_edges_[step].serves ? network().edge(edge).cost - duals.services[edge]
                                                     : deadhead_costs[edge];
    }
    const std::span<Cost> from_depot = level(0);
    std::ranges::fill(from_depot, infinity);
    from_depot[depot_] = 0;
    dijkstra_.settle(from_depot, last_edges(0));

    for (std::size_t load = 1; load <= shape().capacity; ++load) {
        check_deadline(load);
        const std::span<Cost> best = level(load);
        std::ranges::fill(best, infinity);
        for (const Step& step : steps_) {
            best[step.head] = std::min(best[step.head], *(best.data() + step.offset) + step.cost);
        }
        if (shape().exact) {
            dijkstra_.settle(best, last_edges(load));
        }
    }

    if (shape().exact) {
        return {{depot_, 0}};
    }
    std::vector<Ending> endings;
    endings.reserve(shape().states);
    for (Vertex vertex = 0; vertex < shape().states; ++vertex) {
        endings.push_back({vertex, from_depot[vertex]});
    }
    return endings;
}

Walk SparsePricer::retrace(std::size_t vertex, std::size_t load) {
    Walk walk;
    while (load > 0) {
        if (shape().exact) {
            vertex = trace_path(network(), last_edges(load), vertex, walk.deadheads);
        }
        const Cost* const best = level(load).data();
        const std::size_t step = *std::ranges::find_if(steps_into_[vertex], [&](std::size_t candidate) {
            return *(best + steps_[candidate].offset) + steps_[candidate].cost == best[vertex];
        });
        const StepEdge& taken = step_edges_[step];
        if (taken.serves) {
            walk.visits.push_back({taken.edge, taken.tail != network().edge(taken.edge).from});
        } else {
            walk.deadheads.push_back(taken.edge);
        }
        vertex = taken.tail;
        load -= taken.load;
    }
    trace_path(network(), last_edges(0), vertex, walk.deadheads);
    return walk;
}

}  // namespace routebench

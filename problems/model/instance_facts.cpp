#include <algorithm>
#include <set>

#include "problems/model/instance.hpp"

namespace routebench {
namespace {

void add_network_facts(const Instance& instance, InstanceFacts& facts) {
    const std::span<const Edge> edges = instance.network().edges();
    const auto vertices = static_cast<std::size_t>(std::ranges::count(edges, true, &Edge::is_vertex));
    facts["edges"] = static_cast<double>(edges.size() - vertices);
    facts["required_edges"] = static_cast<double>(instance.service_count() - vertices);
    if (instance.has(Feature::required_vertices)) {
        facts["required_vertices"] = static_cast<double>(vertices);
    }
    facts["required_cost"] = instance.required_cost();
    facts["declared_required_cost"] =
        instance.data().declared_required_cost.value_or(instance.required_cost());
    if (instance.has(Feature::one_way_links)) {
        facts["one_way_edges"] = static_cast<double>(std::ranges::count(edges, true, &Edge::one_way));
        facts["depots"] = static_cast<double>(instance.depots().size());
    }
}

void add_window_facts(const Instance& instance, InstanceFacts& facts) {
    double widths = 0;
    double windows = 0;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        if (const Window window = instance.window(service); window.closes < infinity) {
            widths += window.closes - window.opens;
            ++windows;
        }
    }
    facts["mean_window"] = widths / std::max(1.0, windows);
    if (instance.has(Feature::roads)) {
        facts["deadheading_pace"] = instance.data().paces.deadheading;
        facts["serving_pace"] = instance.data().paces.serving;
    }
}

}  // namespace

InstanceFacts facts_of(const Instance& instance) {
    const Load demand = instance.total_demand();
    InstanceFacts facts{
        {"vertices", static_cast<double>(instance.network().vertex_count())},
        {"capacity", static_cast<double>(instance.capacity())},
        {"total_demand", static_cast<double>(demand)},
        {"min_vehicles", static_cast<double>(vehicles_for(demand, instance.capacity()))},
    };
    if (instance.has(Feature::points)) {
        facts["customers"] = static_cast<double>(instance.service_count());
        facts["vehicle_types"] = static_cast<double>(instance.vehicle_types().size());
        facts["depots"] = static_cast<double>(instance.depots().size());
    } else {
        add_network_facts(instance, facts);
    }
    if (instance.has(Feature::windows)) {
        add_window_facts(instance, facts);
    }
    if (instance.has(Feature::duration_limit)) {
        facts["max_duration"] = instance.data().max_duration;
    }
    if (instance.most_routes() != unlimited) {
        facts["vehicles"] = static_cast<double>(instance.most_routes());
    }
    return facts;
}

std::vector<std::string> fact_names() {
    static const std::vector<std::string> all = [] {
        const InstanceData streets{.vertex_count = 1, .capacity = 1, .problem = Problem::carp_tw};
        const InstanceData mixed{.vertex_count = 1,
                                 .capacity = 1,
                                 .problem = Problem::mcgrp,
                                 .fleet = FleetRule::at_most,
                                 .max_duration = 1};
        const InstanceData nodes{.vertex_count = 1,
                                 .capacity = 1,
                                 .problem = Problem::cvrp,
                                 .demands = {0},
                                 .distances = {.matrix = {0}, .node_count = 1}};
        std::set<std::string> names;
        for (const InstanceData& data : {streets, mixed, nodes}) {
            for (const auto& fact : facts_of(Instance(data))) {
                names.insert(fact.first);
            }
        }
        return std::vector(names.begin(), names.end());
    }();
    return all;
}

}  // namespace routebench

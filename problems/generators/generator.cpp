#include "problems/generators/generator.hpp"

#include <utility>

#include "problems/generators/node_generator.hpp"
#include "problems/model/instance_options.hpp"
#include "support/random.hpp"

namespace routebench {

namespace {

/// The streets of generate_carp(). A third become one-way, each with an unrequired way back so that all stay
/// within reach, and a third of the required ones hand their demand to one of their ends.
Instance generate_general(const CarpShape& shape) {
    InstanceData data = generate_carp(shape).data();
    data.problem = Problem::mcgrp;
    data.declared_required_cost.reset();
    Random random(scramble(shape.seed));
    std::vector<bool> is_required(data.vertex_count);
    std::vector<Edge> added;
    for (Edge& edge : data.edges) {
        if (edge.required && random.below(3) == 0 && !is_required[edge.to]) {
            is_required[edge.to] = true;
            added.push_back(Edge::required_vertex(edge.to, std::exchange(edge.demand, 0)));
            edge.required = false;
        }
        if (random.below(3) == 0) {
            edge.one_way = true;
            added.push_back({.from = edge.to, .to = edge.from, .cost = 2 * edge.cost, .one_way = true});
        }
    }
    data.edges.insert(data.edges.end(), added.begin(), added.end());
    return Instance(std::move(data));
}

Instance generate_unlimited(const Recipe& recipe) {
    const auto with = [&](Feature feature) { return has(recipe.problem, feature); };
    if (with(Feature::points)) {
        const Instance nodes = generate_nodes(recipe.problem, recipe.shape);
        return with(Feature::windows) ? with_customer_windows(nodes, recipe.windows) : nodes;
    }
    if (with(Feature::required_vertices)) {
        return generate_general(recipe.shape);
    }
    if (with(Feature::one_way_links)) {
        return generate_directed(recipe.kind, recipe.shape);
    }
    const Instance network = generate_carp(recipe.shape);
    return with(Feature::windows)
               ? with_random_windows(network, recipe.windows)
               : derive_instance(network, {{"problem", std::string(to_string(recipe.problem))}});
}

}  // namespace

Instance generate(const Recipe& recipe) {
    Instance instance = generate_unlimited(recipe);
    if (recipe.max_duration == infinity) {
        return instance;
    }
    InstanceData data = instance.data();
    data.max_duration = recipe.max_duration;
    return Instance(std::move(data));
}

}  // namespace routebench

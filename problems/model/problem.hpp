#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "problems/model/features.hpp"

namespace routebench {

/// A name for a set of features. docs/instances.md defines each.
enum class Problem { carp, carp_tw, carp_sd, md_carp, cvrp, acvrp, covrp, hfvrp, vrptw, mdvrp, mcgrp };

struct ProblemDefinition {
    Problem problem;
    /// As users spell it.
    std::string_view name;
    /// Each of its instances counts as having these.
    Features defining;
    /// An instance may have these too.
    Features optional;
};

/// The one table of problems, in the order of Problem.
inline constexpr auto problem_definitions = [] {
    using enum Feature;
    constexpr Features fleet{several_depots, limited_fleet, duration_limit};
    constexpr Features mixed = fleet | Features{service_costs, fixed_costs};
    constexpr Features matrix = fleet | Features{asymmetric_distances};
    return std::to_array<ProblemDefinition>({
        {Problem::carp, "carp", {roads}, {duration_limit}},
        {Problem::carp_tw, "carp-tw", {roads, windows}, {duration_limit}},
        {Problem::carp_sd, "carp-sd", {roads, uncertain_demand}, {}},
        {Problem::md_carp, "md-carp", {roads, one_way_links}, mixed},
        {Problem::cvrp, "cvrp", {points}, fleet},
        {Problem::acvrp, "acvrp", {points, asymmetric_distances}, fleet},
        {Problem::covrp, "covrp", {points, open_routes}, matrix},
        {Problem::hfvrp, "hfvrp", {points, several_types}, matrix | Features{fixed_costs}},
        {Problem::vrptw, "vrptw", {points, windows}, matrix | Features{several_types, fixed_costs}},
        {Problem::mdvrp, "mdvrp", {points, several_depots}, matrix},
        {Problem::mcgrp, "mcgrp", {roads, one_way_links, required_vertices}, mixed},
    });
}();

/// As users spell them, in the order of Problem.
inline constexpr auto problem_names = [] {
    std::array<std::string_view, problem_definitions.size()> names;
    for (std::size_t row = 0; row < names.size(); ++row) {
        names[row] = problem_definitions[row].name;
    }
    return names;
}();

constexpr const ProblemDefinition& definition_of(Problem problem) {
    return problem_definitions.at(static_cast<std::size_t>(problem));
}

/// Whether every instance of the problem counts as having the feature.
constexpr bool has(Problem problem, Feature feature) {
    return definition_of(problem).defining.has(feature);
}

/// Whether an instance of the problem can have the feature.
constexpr bool may_have(Problem problem, Feature feature) {
    return has(problem, feature) || definition_of(problem).optional.has(feature);
}

/// Whether its services are customers, and not streets.
constexpr bool is_node_routing(Problem problem) {
    return has(problem, Feature::points);
}

/// The problems from carp to hfvrp. The list never grows, so that a solver which names it is not handed a
/// problem that its author never saw. problem_definitions has every problem.
std::vector<Problem> all_problems();

std::string_view to_string(Problem problem);

/// Throws InputError, with the nearest name, if no problem is spelt so.
Problem parse_problem(std::string_view name);

}  // namespace routebench

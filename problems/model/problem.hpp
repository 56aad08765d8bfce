#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace routebench {

/// docs/instances.md defines each.
enum class Problem { carp, carp_tw, carp_sd, md_carp, cvrp, acvrp, covrp, hfvrp };

/// As users spell them, in the order of Problem.
inline constexpr std::array<std::string_view, 8> problem_names{"carp", "carp-tw", "carp-sd", "md-carp",
                                                               "cvrp", "acvrp",   "covrp",   "hfvrp"};

std::vector<Problem> all_problems();

std::string_view to_string(Problem problem);

/// Throws InputError, with the nearest name, if no problem is spelt so.
Problem parse_problem(std::string_view name);

/// Whether its services are customers, and not streets.
constexpr bool is_node_routing(Problem problem) {
    return problem >= Problem::cvrp;
}

}  // namespace routebench

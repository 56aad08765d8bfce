#include "problems/model/problem.hpp"

#include "support/input_error.hpp"

namespace routebench {

std::vector<Problem> all_problems() {
    using enum Problem;
    return {carp, carp_tw, carp_sd, md_carp, cvrp, acvrp, covrp, hfvrp};
}

std::string_view to_string(Problem problem) {
    return definition_of(problem).name;
}

Problem parse_problem(std::string_view name) {
    return problem_definitions.at(position_of("problem", name, problem_names)).problem;
}

}  // namespace routebench

#include "problems/problem.hpp"

#include "problems/input_error.hpp"

namespace routebench {

std::vector<Problem> all_problems() {
    std::vector<Problem> problems;
    problems.reserve(problem_names.size());
    for (const std::string_view name : problem_names) {
        problems.push_back(parse_problem(name));
    }
    return problems;
}

std::string_view to_string(Problem problem) {
    return problem_names.at(static_cast<std::size_t>(problem));
}

Problem parse_problem(std::string_view name) {
    return static_cast<Problem>(position_of("problem", name, problem_names));
}

}  // namespace routebench

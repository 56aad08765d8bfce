#include "solvers/pools/partition_mip.hpp"

namespace routebench {
namespace {

/// Our copy of a coefficient, and those that CBC makes.
constexpr double bytes_for_a_term = 100;

}  // namespace

lp::MipResult partition_by_mip(const PoolProgram& program, std::span<const std::size_t> routes,
                               lp::MipOptions options, Incumbent& incumbent, const Context& context) {
    lp::MipModel model{.is_integer = std::vector<bool>(routes.size(), true), .rows = program.bare_rows()};
    const double terms_of_a_route =
        3 + static_cast<double>(program.pool().visit_count()) /
                static_cast<double>(std::max<std::size_t>(1, program.pool().size()));
    context.require_memory(bytes_for_a_term * terms_of_a_route * static_cast<double>(routes.size()),
                           "CBC, with " + std::to_string(routes.size()) + " columns,");
    model.variables.reserve(routes.size());
    for (const std::size_t route : routes) {
        model.variables.push_back(program.variable_of(route));
        model.variables.back().upper = 1;
    }
    if (routes.empty()) {
        return {lp::MipStatus::complete, incumbent.cutoff()};
    }
    options.cutoff = incumbent.cutoff();
    options.least_improvement = incumbent.least_improvement();
    lp::MipResult result = lp::solve_mip(model, options, context.deadline);
    for (const std::vector<double>& values : result.solutions) {
        Solution solution;
        for (std::size_t position = 0; position < routes.size(); ++position) {
            if (values[position] > 0.5) {
                solution.routes.push_back(program.pool()[routes[position]].route());
            }
        }
        incumbent.offer(solution);
    }
    if (result.status == lp::MipStatus::time_limit) {
        throw DeadlineReached();
    }
    return result;
}

}  // namespace routebench

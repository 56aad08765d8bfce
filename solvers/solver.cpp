#include "solvers/solver.hpp"

#include <algorithm>
#include <new>

#include <fmt/format.h>

#include "problems/input_error.hpp"

namespace routebench {

void Solver::require_problem(const Instance& instance) const {
    if (std::ranges::count(info_.problems, instance.problem()) == 0) {
        throw InputError(fmt::format("{} does not solve {}, which is {}", info_.name, instance.name(),
                                     to_string(instance.problem())));
    }
}

Outcome Solver::solve(const Instance& instance, const Parameters& parameters, const Context& context) const {
    if (instance.problem() != Problem::carp) {
        require_problem(instance);
    }
    if (const std::optional<std::string> reason = why_infeasible(instance)) {
        return {Status::infeasible, *reason};
    }
    context.progress.lower_bound(instance.required_cost());
    if (instance.service_count() == 0) {
        context.progress.root_bound(0);
        context.progress.solution({}, 0);
        return {Status::optimal};
    }
    try {
        const Status status = run(instance, parameters, context);
        return {status, status == Status::infeasible
                            ? "the search has proven that no routes meet all the limits"
                            : ""};
    } catch (const DeadlineReached&) {
        return {Status::time_limit};
    } catch (const MemoryLimitReached& error) {
        return {Status::memory_limit, error.what()};
    } catch (const std::bad_alloc&) {
        return {Status::memory_limit, "an allocation was refused"};
    }
}

}  // namespace routebench

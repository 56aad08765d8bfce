#include "solvers/solver.hpp"

#include <algorithm>
#include <new>

#include <fmt/format.h>

#include "problems/model/instance_options.hpp"
#include "support/input_error.hpp"

namespace routebench {

std::vector<Preset> paper_and_tuned(std::map<std::string, std::string> paper) {
    return {{"paper", std::move(paper)}, {"tuned", {}}};
}

std::map<std::string, std::string> SolverInfo::with_preset(
    std::string_view preset, std::map<std::string, std::string> settings) const {
    if (presets.empty()) {
        throw InputError(fmt::format("{} has no presets", name));
    }
    std::vector<std::string_view> names(presets.size());
    std::ranges::transform(presets, names.begin(), &Preset::name);
    const Preset& chosen = presets[position_of("preset", preset, names)];
    settings.insert(chosen.settings.begin(), chosen.settings.end());
    return settings;
}

Solver::Solver(SolverInfo info) : info_(std::move(info)) {
    for (const Problem problem : info_.problems) {
        const ProblemDefinition& definition = definition_of(problem);
        info_.handles =
            info_.handles | definition.defining | (definition.optional - Features{Feature::duration_limit});
    }
    if (info_.problems.empty()) {
        for (const ProblemDefinition& definition : problem_definitions) {
            if (info_.handles.includes(definition.defining) && definition.defining.includes(info_.needs)) {
                info_.problems.push_back(definition.problem);
            }
        }
    }
}

std::optional<std::string> Solver::why_refused(const Instance& instance) const {
    if (std::optional<std::string> reason = why_incomplete(instance)) {
        return reason;
    }
    std::string cause;
    if (const Features foreign = instance.features() - info_.handles; !foreign.empty()) {
        cause = ": it does not handle " + describe(foreign);
    } else if (const Features lacking = info_.needs - instance.features(); !lacking.empty()) {
        cause = ": it needs " + describe(lacking, "and");
    } else if (std::ranges::count(info_.problems, instance.problem()) > 0) {
        return std::nullopt;
    }
    return fmt::format("{} does not solve {}, which is {}{}", info_.name, instance.name(),
                       to_string(instance.problem()), cause);
}

void Solver::require_problem(const Instance& instance) const {
    if (const std::optional<std::string> reason = why_refused(instance)) {
        throw InputError(*reason);
    }
}

Outcome Solver::solve(const Instance& instance, const Parameters& parameters, const Context& context) const {
    // Called directly, a solver that declares nothing takes plain roads.
    if (instance.features() != Features{Feature::roads} || why_incomplete(instance)) {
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
    } catch (const NumericalLimit& error) {
        return {Status::bound, error.what()};
    } catch (const std::bad_alloc&) {
        return {Status::memory_limit, "an allocation was refused"};
    }
}

}  // namespace routebench

#pragma once

#include <array>
#include <string_view>

namespace routebench {

/// How an attempt on an instance ended.
enum class Status {
    optimal,
    bound,     ///< A bounding method finished.
    feasible,  ///< A heuristic finished.
    infeasible,
    time_limit,
    memory_limit,
    crashed,
    rejected,  ///< By the checker.
};

/// As records spell them, in the order of Status.
inline constexpr std::array<std::string_view, 8> status_names{
    "optimal", "bound", "feasible", "infeasible", "time-limit", "memory-limit", "crashed", "rejected"};

constexpr std::string_view to_string(Status status) {
    return status_names.at(static_cast<std::size_t>(status));
}

/// Whether the method ran to its end.
constexpr bool is_finished(Status status) {
    return status <= Status::infeasible;
}

/// Whether the solver is at fault.
constexpr bool is_failure(Status status) {
    return status == Status::crashed || status == Status::rejected;
}

}  // namespace routebench

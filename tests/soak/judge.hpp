#pragma once

#include <array>
#include <string>

#include "tests/soak/cases.hpp"

namespace routebench::soak {

/// How a case ended, from the best to the worst. Up to `undecided`, all that was reported is valid.
enum class Ending {
    agreed,
    out_of_memory,
    out_of_time,
    undecided,   ///< The numbers were beyond the LP.
    unverified,  ///< The verifier has refused a certificate.
    wrong_bound,
    wrong_optimum,
    wrongly_infeasible,
    rejected,
    exception,
    crashed,
    hung,
};

/// In the order of Ending.
inline constexpr std::array<std::string_view, 12> ending_names{
    "agreed",        "out-of-memory",      "out-of-time", "undecided", "unverified", "wrong-bound",
    "wrong-optimum", "wrongly-infeasible", "rejected",    "exception", "crashed",    "hung"};

struct Finding {
    Ending ending = Ending::agreed;
    /// One line.
    std::string detail{};
};

/// Makes the case's runs, each for at most `seconds`. Every solution must pass the checker at its claimed
/// cost. No bound may lie above the cheapest solution that is known, from exhaustive search or from any run,
/// and no run may call a more expensive one optimal, or the instance infeasible. Whole costs are compared
/// exactly, and others to one part in ten million. If the first run can be certified, it is made again with a
/// certificate, which must be verified.
Finding judge(const Case& tried, double seconds);

}  // namespace routebench::soak

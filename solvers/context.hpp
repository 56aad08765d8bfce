#pragma once

#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "problems/model/solution.hpp"
#include "solvers/deadline.hpp"

namespace routebench {

struct Measure {
    std::string_view name;
    double value = 0;
};
using Measures = std::vector<Measure>;

/// Where a solver reports as it goes. What it has reported survives if it is killed.
class ProgressSink {
public:
    virtual ~ProgressSink() = default;

    /// A valid bound on the optimum, never the value of an unfinished master. The highest one counts.
    virtual void lower_bound(Cost bound) = 0;
    /// The bound before any branching.
    virtual void root_bound(Cost bound) = 0;
    /// A feasible solution, and what the solver believes it costs. The cheapest one counts.
    virtual void solution(const Solution& solution, Cost cost) = 0;
    /// Counters and timers. The latest value of each counts.
    virtual void stats(const Measures& measures) = 0;
    /// One point of the run's progress. The harness adds the time.
    virtual void trace(const Measures& measures) = 0;
};

/// Drops every report. For a solver's inner runs, and for benchmarks.
class SilentProgress final : public ProgressSink {
public:
    void lower_bound(Cost /*bound*/) override {}
    void root_bound(Cost /*bound*/) override {}
    void solution(const Solution& /*solution*/, Cost /*cost*/) override {}
    void stats(const Measures& /*measures*/) override {}
    void trace(const Measures& /*measures*/) override {}
};

/// A method's tables would not fit. Solver::solve turns it into Status::memory_limit.
class MemoryLimitReached : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Floating-point arithmetic cannot decide the rest of the search. Solver::solve turns it into Status::bound,
/// with its message, so whatever was reported before it must be valid.
class NumericalLimit : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// All that a solver may know of the run it is in.
struct Context {
    ProgressSink& progress;
    Deadline deadline{};
    std::uint64_t seed = 1;
    double memory_limit_mb = infinity;

    /// The same limits and seed, with another listener.
    [[nodiscard]] Context reporting_to(ProgressSink& sink) const {
        return {sink, deadline, seed, memory_limit_mb};
    }

    /// Call before allocating a table. Throws MemoryLimitReached, naming `what`, if it cannot fit.
    void require_memory(double bytes, std::string_view what) const;
};

}  // namespace routebench

#pragma once

#include "solvers/core/services/failure_costs.hpp"

// Christiansen, Lysgaard and Wøhlk (2009).
namespace routebench::stochastic {

/// The bounds of section 3 on the expected cost of failures, with every edge cut into equal segments.
class SegmentCosts {
public:
    SegmentCosts(Load capacity, std::size_t segments);

    /// (6) with the lower bounds (8) and (9) on the recourse. The street's direction tells them apart.
    Cost lower(const ServedStreet& street, Load load_after);
    /// What the upper bound (10) adds to that.
    Cost spread(const ServedStreet& street, Load load_after);

private:
    /// The expected failures up to an expected load of `step` / segments. (5) is a difference of two.
    double failures_until(Load step);

    Load capacity_;
    Load segments_;
    /// By the steps below the capacity, as far as failures matter. Negative until it is known.
    std::vector<double> known_;
};

struct Segmentation {
    std::size_t segments = 1;
    /// The lower ones.
    LoadCosts costs;
};

/// Section 7: the fewest segments, among the multiples of `step`, with which length plus upper cost stays
/// within `epsilon` of length plus lower cost, for every edge, direction and load. `services` has the exact
/// costs. Throws MemoryLimitReached and DeadlineReached.
Segmentation segment_within(const Instance& instance, const Services& services, double epsilon,
                            const Context& context, std::size_t step = 1);

}  // namespace routebench::stochastic

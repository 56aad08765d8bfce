#pragma once

#include "problems/model/instance.hpp"
#include "solvers/context.hpp"
#include "solvers/core/column_generation/watched_pricer.hpp"

namespace routebench {

/// Computes LB_NE, which takes a fraction of the time of LB_E, and reports it as a lower bound and nothing
/// else. So a run on elementary routes that is stopped before its first exact pricing has a bound to show.
/// That run's own loop is not told of it, and still ends only on its own proof.
void report_non_elementary_bound(const Instance& instance, const Context& context,
                                 const PricingWatcher& watcher = {});

}  // namespace routebench

#include "solvers/cuts/deadheading/set_separation.hpp"

#include <algorithm>
#include <iterator>

#include "solvers/cuts/deadheading/capacity_heuristics.hpp"
#include "solvers/cuts/deadheading/capacity_mip.hpp"
#include "solvers/cuts/deadheading/odd_cuts.hpp"

namespace routebench {

bool SetSeparation::run(const Instance& instance, Deadheads deadheads, Random& random,
                        const Deadline& deadline) const {
    deadline.check();
    take(component_sets(instance, deadheads));
    if (odd_cuts) {
        take(separate_odd_cuts(instance, deadheads));
    }
    if (!capacity_cuts) {
        return false;
    }
    take(fractional_capacity_sets(instance, deadheads));
    const auto needs_more = [&] { return !has_enough || !has_enough(); };
    if (greedy_growth && needs_more()) {
        take(grown_sets(instance, deadheads, random, deadline));
    }
    for (int attempt = 0; attempt < tabu_tries && needs_more(); ++attempt) {
        std::vector<VertexSet> starts = plain_tabu_starts(instance);
        if (more_starts) {
            std::ranges::move(more_starts(), std::back_inserter(starts));
        }
        take(tabu_search_sets(instance, deadheads, starts, random, deadline));
    }
    if (!exact || !needs_more()) {
        return false;
    }
    take(separate_capacity_cuts(instance, deadheads, deadline));
    return true;
}

}  // namespace routebench

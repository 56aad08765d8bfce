#include "solvers/methods/letchford-oukil-2009/large_loads.hpp"

#include <algorithm>

namespace routebench {

RouteLoads coarsened(RouteLoads loads) {
    // Times CBC's integrality tolerance of 1e-6, this is far below a demand of 1.
    constexpr std::size_t largest_capacity = 1U << 13U;
    if (loads.capacity <= largest_capacity) {
        return loads;
    }
    // sum q_e <= Q implies sum floor(q_e / unit) <= floor(Q / unit). The flow keeps a service connected only
    // if it has a demand, so each that rounds to 0 gets 1, and so does the capacity.
    const std::size_t unit = loads.capacity / largest_capacity + 1;
    loads.capacity /= unit;
    for (std::size_t& demand : loads.demands) {
        loads.capacity += demand < unit ? 1 : 0;
        demand = std::max<std::size_t>(1, demand / unit);
    }
    return loads;
}

lp::Row cover_inequality(const RouteModel& model, const RouteLoads& loads, std::vector<Visit> visits) {
    std::ranges::stable_sort(visits, std::greater(),
                             [&](const Visit& visit) { return loads.demands[visit.service]; });
    lp::Row row{.upper = -1};
    std::size_t load = 0;
    for (auto visit = visits.begin(); load <= loads.capacity; ++visit) {
        load += loads.demands[visit->service];
        add_terms(row.terms, std::ranges::find(model.streets, visit->service, &Street::service)->served, 1);
        ++row.upper;
    }
    return row;
}

}  // namespace routebench

#include "solvers/local_search/sisr/model.hpp"

#include <algorithm>

namespace routebench::sisr {

Model::Model(const Services& all_services, const Travel& all_travel)
    : services(all_services),
      travel(all_travel),
      has_windows(std::ranges::any_of(services.timings,
                                      [](const Timing& timing) { return timing.window != Window{}; })),
      has_duration_limit(!has_windows && !services.timings.empty()),
      has_two_way_services(services.orientations.size() > services.service_count) {
    for (ServiceId index = 0; index < services.service_count; ++index) {
        const Orientation& first = services.orientations[services.first_orientation[index]];
        service.push_back(
            {.end = {static_cast<Index>(first.entry), static_cast<Index>(first.exit)},
             .is_two_way = services.first_orientation[index + 1] - services.first_orientation[index] > 1,
             .demand = static_cast<Load>(first.demand),
             .duration = services.timings.empty() ? 0 : services.timings[index].duration});
        // Only customers, which cost nothing to serve, have vehicles of different unit costs.
        serving_cost += services.vehicles.front().unit_cost * first.cost;
        mean_demand += static_cast<double>(first.demand) / static_cast<double>(services.service_count);
    }
    for (const Vehicle& vehicle : services.vehicles) {
        Type type{.capacity = static_cast<Load>(vehicle.capacity),
                  .fixed_cost = vehicle.fixed_cost,
                  .unit_cost = vehicle.unit_cost,
                  .depot = static_cast<Index>(vehicle.depot)};
        if (has_duration_limit) {
            // Half the shift's allowance for rounding is left for the different order of our sums.
            type.duration = (vehicle.shift.closes + vehicle.shift.latest()) / 2 - vehicle.shift.opens;
        }
        for (Index other = 0; other < services.vehicles.size(); ++other) {
            if (other != types.size() && services.vehicles[other].depot == vehicle.depot) {
                type.alternatives.push_back(other);
            }
        }
        types.push_back(type);
    }
}

Cost Model::round_trip(Index depot, Index index) const {
    const auto length = [&](Way way) { return travel.into(entry(way), depot) + travel(exit(way), depot); };
    return std::min(length(2 * index), length(turned(2 * index)));
}

}  // namespace routebench::sisr

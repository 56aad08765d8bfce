#include "problems/formats/listed_vehicles.hpp"

#include <algorithm>

namespace routebench {

std::vector<std::size_t> listed_vehicles(const Instance& instance) {
    std::vector<std::size_t> vehicles;
    for (std::size_t type = 0; type < instance.vehicle_types().size(); ++type) {
        const std::size_t count = instance.vehicle_types()[type].count;
        vehicles.insert(vehicles.end(),
                        count == unlimited ? std::max<std::size_t>(1, instance.service_count()) : count,
                        type);
    }
    // The file's order holds unless an option has changed the fleet.
    std::vector<std::size_t> in_file = instance.data().listed_vehicles;
    std::ranges::sort(in_file);
    return in_file == vehicles ? instance.data().listed_vehicles : vehicles;
}

}  // namespace routebench

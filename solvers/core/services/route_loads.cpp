#include "solvers/core/services/route_loads.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/context.hpp"

namespace routebench {

RouteLoads::RouteLoads(const Instance& instance) {
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        divisor_ = std::gcd(divisor_, instance.demand(service));
        without_demand_ += instance.demand(service) == 0 ? 1 : 0;
    }
    const Load units = divisor_ == 0 ? 0 : instance.capacity() / divisor_;
    if (static_cast<double>(units) * static_cast<double>(without_demand_ + 1) > 0x1p53) {
        throw MemoryLimitReached("the capacity is too large for so many services without demand");
    }
    capacity = scaled(instance.capacity());
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        const Load demand = instance.demand(service);
        demands.push_back(
            static_cast<std::size_t>(demand == 0 ? 1 : demand / divisor_ * (without_demand_ + 1)));
    }
}

std::size_t RouteLoads::scaled(Load other_capacity) const {
    const Load units = divisor_ == 0 ? 0 : other_capacity / divisor_;
    return static_cast<std::size_t>(units * (without_demand_ + 1) + without_demand_);
}

Load RouteLoads::real(std::size_t load) const {
    return static_cast<Load>(load) / (without_demand_ + 1) * divisor_;
}

std::size_t RouteLoads::of(const std::vector<Visit>& visits) const {
    std::size_t load = 0;
    for (const Visit& visit : visits) {
        load += demands[visit.service];
    }
    return load;
}

double RouteLoads::total() const {
    return std::accumulate(demands.begin(), demands.end(), 0.0,
                           [](double sum, std::size_t demand) { return sum + static_cast<double>(demand); });
}

Instance with_usable_capacity(const Instance& instance) {
    InstanceData data = instance.data();
    const Load usable =
        instance.has(Feature::uncertain_demand) ? max_load : std::max<Load>(1, instance.total_demand());
    data.capacity = std::min(data.capacity, usable);
    for (VehicleType& type : data.vehicle_types) {
        type.capacity = std::min(type.capacity, usable);
    }
    return Instance(std::move(data));
}

}  // namespace routebench

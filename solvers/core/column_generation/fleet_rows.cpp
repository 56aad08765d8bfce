#include "solvers/core/column_generation/fleet_rows.hpp"

namespace routebench {

std::vector<std::shared_ptr<const FleetRow>> fleet_rows(const Services& services) {
    using Sense = RouteRow::Sense;
    std::vector<std::shared_ptr<const FleetRow>> rows;
    if (services.least_routes > 0) {
        rows.push_back(std::make_shared<FleetRow>(Sense::exactly, services.least_routes));
    } else if (services.most_routes < services.service_count) {
        rows.push_back(std::make_shared<FleetRow>(Sense::at_most, services.most_routes));
    }
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        if (services.vehicles[type].count < std::min(services.most_routes, services.service_count)) {
            rows.push_back(std::make_shared<FleetRow>(Sense::at_most, services.vehicles[type].count, type));
        }
    }
    return rows;
}

Cost starting_cost(const Services& services, std::size_t vehicle_type, const Duals& duals) {
    Cost cost = services.vehicles[vehicle_type].fixed_cost;
    for (const RowDual& priced : duals.rows) {
        const auto* const fleet = dynamic_cast<const FleetRow*>(priced.row.get());
        cost -= fleet != nullptr && fleet->counts(vehicle_type) ? priced.dual : 0;
    }
    return cost;
}

}  // namespace routebench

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
    struct StartPricer final : RowPricer {
        std::size_t own_type = 0;
        double sum = 0;

        void per_route(std::size_t type, double dual) override {
            sum += type == FleetRow::all_types || type == own_type ? dual : 0;
        }
        /// The caller charges for the rest of the route.
        void other_row() override {}
    } start;
    start.own_type = vehicle_type;
    for (const auto& [row, dual] : duals.rows) {
        row->price(dual, start);
    }
    return services.vehicles[vehicle_type].fixed_cost - start.sum;
}

}  // namespace routebench

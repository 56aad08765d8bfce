#pragma once

#include "solvers/core/column_generation/column.hpp"
#include "solvers/core/column_generation/row_pricer.hpp"
#include "solvers/core/services/services.hpp"

namespace routebench {

/// A limit on the routes of one vehicle type, or of all.
class FleetRow final : public RouteRow {
public:
    static constexpr std::size_t all_types = no_index;

    FleetRow(Sense sense, std::size_t routes, std::size_t vehicle_type = all_types)
        : RouteRow(sense, static_cast<double>(routes)), vehicle_type_(vehicle_type) {}

    [[nodiscard]] bool counts(std::size_t vehicle_type) const {
        return vehicle_type_ == all_types || vehicle_type_ == vehicle_type;
    }
    [[nodiscard]] double coefficient(const Column& column) const override {
        return counts(column.vehicle_type) ? 1 : 0;
    }
    void price(double dual, RowPricer& pricer) const override { pricer.per_route(vehicle_type_, dual); }

private:
    std::size_t vehicle_type_;
};

/// The rows that the problem's fleet asks for. None if it is free.
std::vector<std::shared_ptr<const FleetRow>> fleet_rows(const Services& services);

/// The reduced cost of starting a route with this type of vehicle: its fixed cost, less the fleet rows'
/// duals.
Cost starting_cost(const Services& services, std::size_t vehicle_type, const Duals& duals);

}  // namespace routebench

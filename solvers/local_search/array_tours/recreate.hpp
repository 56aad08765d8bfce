#pragma once

#include "solvers/local_search/array_tours/fleet_plan.hpp"
#include "solvers/local_search/neighbours.hpp"
#include "support/random.hpp"

namespace routebench {

/// Puts the services that are left out back, one by one in a random kind of order, each where it costs least
/// among the tours of its neighbours and those just changed. Now and then it overlooks the best place
/// (Christiaens and Vanden Berghe 2020). A tour takes whichever idle vehicle at its depot suits it best.
class Recreate {
public:
    /// The references must outlive this object.
    Recreate(const Services& services, const Neighbours& neighbours, TourCosts& costs, FleetPlan& plan,
             Random& random);

    /// `penalty` is the cost of a unit of overload. The tour `locked`, if there is one, keeps its vehicle.
    void apply(Cost penalty, std::size_t locked);

private:
    struct Choice {
        Cost increase = infinity;
        std::size_t tour = no_index;
        std::size_t vehicle_type = 0;
        Insertion insertion{};
    };
    struct Priced {
        Cost cost = 0;
        std::size_t vehicle_type = 0;
    };

    void order();
    [[nodiscard]] Choice choose(ServiceId service);
    void try_tour(std::size_t index, ServiceId service, Choice& best);
    void try_new_tour(ServiceId service, Choice& best);
    [[nodiscard]] Cost cost_with(std::size_t vehicle_type, std::size_t load, Cost length) const;
    [[nodiscard]] Priced best_vehicle(std::size_t tour, std::size_t load, Cost length) const;
    void fit_vehicles();

    const Services& services_;
    const Neighbours& neighbours_;
    TourCosts& costs_;
    FleetPlan& plan_;
    Random& random_;
    /// For each vehicle type.
    std::vector<Tour> empty_tours_;
    std::vector<std::uint32_t> waiting_;
    /// For each tour, the last insertion that has looked at it.
    std::vector<std::size_t> tried_by_;
    std::size_t insertions_ = 0;
    Cost penalty_ = 0;
    std::size_t locked_ = no_index;
    /// Fixed costs count by the share of the vehicle that is filled, so that a large one gets a chance.
    bool prorated_ = false;
};

}  // namespace routebench

#pragma once

#include "solvers/local_search/array_tours/fleet_plan.hpp"
#include "solvers/local_search/neighbours.hpp"
#include "support/random.hpp"

namespace routebench {

/// Takes a plan apart around a random service.
///
/// It removes strings of consecutive stops from neighbouring tours (Christiaens and Vanden Berghe 2020).
/// Single insertions cannot move a long stretch of a tour or change its vehicle, so now and then it first
/// joins the service to a neighbour by exchanging tails, or by moving or reversing a stretch, or gives its
/// tour another type of vehicle.
class Ruin {
public:
    /// The references must outlive this object.
    Ruin(const Services& services, const Neighbours& neighbours, const TourCosts& costs, FleetPlan& plan,
         Random& random)
        : services_(services), neighbours_(neighbours), costs_(costs), plan_(plan), random_(random) {}

    /// Returns the tour whose type it has set and that should keep it for now, or no_index.
    std::size_t apply();

private:
    void remove_strings(ServiceId seed, double mean_removed);
    void remove_string(const Place& place, std::size_t longest);
    void join(const Place& from, const Place& to);
    void exchange_tails(const Place& from, const Place& to);
    void move_stretch(const Place& from, const Place& to);
    void reverse_between(const Place& from, const Place& to);
    void change_vehicle(std::size_t tour);
    void reverse(std::span<Stop> stops) const;
    [[nodiscard]] Cost gap(const Stop& from, const Stop& to) const;

    const Services& services_;
    const Neighbours& neighbours_;
    const TourCosts& costs_;
    FleetPlan& plan_;
    Random& random_;
    std::vector<std::size_t> ruined_;
    std::vector<Stop> moved_;
};

}  // namespace routebench

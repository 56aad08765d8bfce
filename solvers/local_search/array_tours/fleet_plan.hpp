#pragma once

#include "solvers/local_search/array_tours/tour.hpp"

namespace routebench {

/// Where a service is.
struct Place {
    /// no_index while it is on no tour.
    std::size_t tour = no_index;
    std::size_t stop = 0;
};

/// A solution under change, which may overload its vehicles and leave services out. Changes since the last
/// commit() can be undone.
///
/// The tours are primary. An empty one uses no vehicle.
class FleetPlan {
public:
    /// The references must outlive this object. Starts with every service left out.
    FleetPlan(const Services& services, const TourCosts& costs);

    [[nodiscard]] const std::vector<Tour>& tours() const { return tours_; }
    [[nodiscard]] const Place& place(ServiceId service) const { return places_[service]; }
    /// The tours that have been edited since the last commit.
    [[nodiscard]] const std::vector<std::size_t>& touched() const { return touched_; }
    [[nodiscard]] std::vector<std::uint32_t>& left_out() { return left_out_; }
    [[nodiscard]] std::size_t route_count() const { return route_count_; }
    /// Whether a vehicle of this type is idle.
    [[nodiscard]] bool has_spare(std::size_t vehicle_type) const {
        return in_use_[vehicle_type] < services_.vehicles[vehicle_type].count;
    }

    /// Every edit() must be followed by a settle() of that tour.
    Tour& edit(std::size_t tour);
    void settle(std::size_t tour);
    /// Leaves out the stops from `first` up to `end` of a tour that is being edited.
    void leave_out(Tour& tour, std::size_t first, std::size_t end);
    std::size_t empty_tour();

    void commit();
    void undo();
    /// Takes the routes that the fleet has vehicles for, each service once, and leaves out the rest.
    void load(const Solution& solution);

    struct Value {
        Cost cost = 0;
        /// The load above the capacities.
        std::size_t excess = 0;
        /// Services that are left out, and routes that the fleet rule misses.
        std::size_t defects = 0;

        [[nodiscard]] bool is_feasible() const { return excess == 0 && defects == 0 && cost < infinity; }
    };
    [[nodiscard]] Value value() const;
    [[nodiscard]] Solution solution() const;

private:
    void count(const Tour& tour, bool in);
    void locate(std::size_t tour);

    const Services& services_;
    const TourCosts& costs_;
    std::vector<Tour> tours_;
    std::vector<Place> places_;
    std::vector<std::uint32_t> left_out_;
    std::vector<std::size_t> in_use_;
    std::size_t route_count_ = 0;

    std::vector<std::size_t> touched_;
    /// The committed state of each touched tour, in that order. Later entries only keep their storage.
    std::vector<Tour> saved_;
    std::vector<std::uint32_t> saved_left_out_;
};

}  // namespace routebench

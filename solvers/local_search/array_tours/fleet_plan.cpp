#include "solvers/local_search/array_tours/fleet_plan.hpp"

#include <algorithm>

namespace routebench {

FleetPlan::FleetPlan(const Services& services, const TourCosts& costs) : services_(services), costs_(costs) {
    load({});
}

void FleetPlan::load(const Solution& solution) {
    tours_.clear();
    touched_.clear();
    left_out_.clear();
    places_.assign(services_.service_count, {});
    in_use_.assign(services_.vehicles.size(), 0);
    route_count_ = 0;
    for (const Route& route : solution.routes) {
        if (!has_spare(route.vehicle_type) || route_count_ == services_.most_routes) {
            continue;
        }
        const std::size_t index = empty_tour();
        Tour& tour = edit(index);
        tour.vehicle_type = route.vehicle_type;
        for (const Visit& visit : route.visits) {
            if (places_[visit.service].tour == no_index) {
                places_[visit.service].tour = index;
                tour.stops.insert(tour.stops.end() - 1,
                                  costs_.stop_for(static_cast<std::uint32_t>(services_.index_of(visit))));
            }
        }
        settle(index);
    }
    left_out_.clear();
    for (std::uint32_t service = 0; service < places_.size(); ++service) {
        if (places_[service].tour == no_index) {
            left_out_.push_back(service);
        }
    }
    commit();
}

void FleetPlan::count(const Tour& tour, bool in) {
    if (tour.size() > 0) {
        in ? ++in_use_[tour.vehicle_type] : --in_use_[tour.vehicle_type];
        in ? ++route_count_ : --route_count_;
    }
}

void FleetPlan::locate(std::size_t tour) {
    const std::vector<Stop>& stops = tours_[tour].stops;
    for (std::size_t stop = 1; stop + 1 < stops.size(); ++stop) {
        places_[stops[stop].service] = {tour, stop};
    }
}

Tour& FleetPlan::edit(std::size_t tour) {
    if (std::ranges::find(touched_, tour) == touched_.end()) {
        saved_.resize(std::max(saved_.size(), touched_.size() + 1));
        saved_[touched_.size()] = tours_[tour];
        touched_.push_back(tour);
    }
    count(tours_[tour], false);
    return tours_[tour];
}

void FleetPlan::settle(std::size_t tour) {
    Tour& changed = tours_[tour];
    costs_.refresh(changed);
    if (changed.length == infinity) {
        // It misses a window, or its depot cannot reach a service.
        leave_out(changed, 1, changed.size() + 1);
        costs_.refresh(changed);
    }
    count(changed, true);
    locate(tour);
}

void FleetPlan::leave_out(Tour& tour, std::size_t first, std::size_t end) {
    for (std::size_t stop = first; stop < end; ++stop) {
        left_out_.push_back(tour.stops[stop].service);
        places_[tour.stops[stop].service] = {};
    }
    tour.stops.erase(tour.stops.begin() + static_cast<std::ptrdiff_t>(first),
                     tour.stops.begin() + static_cast<std::ptrdiff_t>(end));
}

std::size_t FleetPlan::empty_tour() {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(tours_, std::size_t{0}, &Tour::size) - tours_.begin());
    tours_.resize(std::max(tours_.size(), index + 1));
    return index;
}

void FleetPlan::commit() {
    touched_.clear();
    saved_left_out_ = left_out_;
}

void FleetPlan::undo() {
    for (std::size_t position = 0; position < touched_.size(); ++position) {
        Tour& tour = tours_[touched_[position]];
        count(tour, false);
        std::swap(tour, saved_[position]);
        count(tour, true);
        locate(touched_[position]);
    }
    touched_.clear();
    left_out_ = saved_left_out_;
    for (const std::uint32_t service : left_out_) {
        places_[service] = {};
    }
}

FleetPlan::Value FleetPlan::value() const {
    Value value{.defects = left_out_.size() + services_.least_routes -
                           std::min(route_count_, services_.least_routes)};
    for (const Tour& tour : tours_) {
        if (tour.size() > 0) {
            const Vehicle& vehicle = services_.vehicles[tour.vehicle_type];
            value.cost += vehicle.fixed_cost + vehicle.unit_cost * tour.length;
            value.excess += tour.load() - std::min(tour.load(), vehicle.capacity);
        }
    }
    return value;
}

Solution FleetPlan::solution() const {
    Solution solution;
    for (const Tour& tour : tours_) {
        if (tour.size() > 0) {
            solution.routes.push_back(costs_.route_of(tour));
        }
    }
    return solution;
}

}  // namespace routebench

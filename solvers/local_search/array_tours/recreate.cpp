#include "solvers/local_search/array_tours/recreate.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace routebench {
namespace {

constexpr std::size_t neighbours_tried = 20;
/// On a longer tour, only the places beside the neighbours and at its ends are tried.
constexpr std::size_t longest_tour_scanned = 40;
/// One place in so many is overlooked.
constexpr std::size_t places_for_a_blink = 100;
constexpr std::size_t most_touched_tours_tried = 12;
constexpr std::size_t iterations_for_a_prorated_one = 4;

}  // namespace

Recreate::Recreate(const Services& services, const Neighbours& neighbours, TourCosts& costs, FleetPlan& plan,
                   Random& random)
    : services_(services),
      neighbours_(neighbours),
      costs_(costs),
      plan_(plan),
      random_(random),
      empty_tours_(services.vehicles.size()) {
    for (std::size_t type = 0; type < empty_tours_.size(); ++type) {
        empty_tours_[type].vehicle_type = type;
        costs.refresh(empty_tours_[type]);
    }
}

void Recreate::apply(Cost penalty, std::size_t locked) {
    penalty_ = penalty;
    locked_ = locked;
    prorated_ = services_.vehicles.size() > 1 && random_.below(iterations_for_a_prorated_one) == 0;
    waiting_.clear();
    std::swap(waiting_, plan_.left_out());
    order();
    for (; !waiting_.empty(); waiting_.pop_back()) {
        const Choice choice = choose(waiting_.back());
        if (!(choice.increase < infinity)) {
            plan_.left_out().push_back(waiting_.back());
            continue;
        }
        const std::size_t index = choice.tour == no_index ? plan_.empty_tour() : choice.tour;
        Tour& tour = plan_.edit(index);
        tour.vehicle_type = choice.vehicle_type;
        tour.stops.insert(tour.stops.begin() + static_cast<std::ptrdiff_t>(choice.insertion.after + 1),
                          costs_.stop_for(choice.insertion.way));
        plan_.settle(index);
        // An insertion that fits its windows only up to rounding empties the tour.
        assert(tour.size() == 0 || std::abs(tour.length - choice.insertion.length) <= 1e-9 * tour.length);
    }
    if (services_.vehicles.size() > 1) {
        fit_vehicles();
    }
}

/// The last comes first. The odds of each kind of order are those of Christiaens and Vanden Berghe.
void Recreate::order() {
    random_.shuffle(waiting_);
    const auto distance = [&](std::uint32_t service) {
        return services_.travel(Services::depot,
                                services_.orientations[services_.first_orientation[service]].entry);
    };
    const auto sort_by = [&](const auto& key) {
        std::ranges::sort(waiting_, {}, [&](std::uint32_t service) {
            return std::pair(key(service), scramble(service + insertions_));
        });
    };
    const std::size_t draw = random_.below(11);
    if (draw < 4) {
        sort_by([&](std::uint32_t service) { return services_.demand(service); });
    } else if (draw < 6) {
        sort_by(distance);
    } else if (draw < 7) {
        sort_by([&](std::uint32_t service) { return -distance(service); });
    }
}

Recreate::Choice Recreate::choose(ServiceId service) {
    Choice best;
    if (plan_.route_count() + waiting_.size() <= services_.least_routes) {
        try_new_tour(service, best);
        return best;
    }
    ++insertions_;
    tried_by_.resize(plan_.tours().size());
    for (const std::size_t tour :
         std::span(plan_.touched()).last(std::min(plan_.touched().size(), most_touched_tours_tried))) {
        try_tour(tour, service, best);
    }
    try_new_tour(service, best);
    const std::span<const std::uint32_t> near = neighbours_.of(service);
    for (const std::uint32_t neighbour : near.first(std::min(near.size(), neighbours_tried))) {
        if (const std::size_t tour = plan_.place(neighbour).tour;
            tour != no_index && tried_by_[tour] != insertions_) {
            try_tour(tour, service, best);
        }
    }
    // With a limited fleet, the only room may be far away.
    const bool stuck = best.tour == no_index ? !(best.increase < infinity)
                                             : plan_.tours()[best.tour].load() + services_.demand(service) >
                                                   services_.vehicles[best.vehicle_type].capacity;
    for (std::size_t tour = 0; stuck && tour < plan_.tours().size(); ++tour) {
        if (tried_by_[tour] != insertions_) {
            try_tour(tour, service, best);
        }
    }
    return best;
}

Cost Recreate::cost_with(std::size_t vehicle_type, std::size_t load, Cost length) const {
    const Vehicle& vehicle = services_.vehicles[vehicle_type];
    const double share = prorated_ ? static_cast<double>(load) / static_cast<double>(vehicle.capacity) : 1;
    return share * vehicle.fixed_cost + vehicle.unit_cost * length +
           penalty_ * static_cast<double>(load - std::min(load, vehicle.capacity));
}

Recreate::Priced Recreate::best_vehicle(std::size_t tour, std::size_t load, Cost length) const {
    const std::size_t own = plan_.tours()[tour].vehicle_type;
    Priced best{cost_with(own, load, length), own};
    for (std::size_t type = 0; tour != locked_ && type < services_.vehicles.size(); ++type) {
        if (type != own && plan_.has_spare(type) &&
            services_.vehicles[type].depot == services_.vehicles[own].depot) {
            if (const Cost cost = cost_with(type, load, length); cost < best.cost) {
                best = {cost, type};
            }
        }
    }
    return best;
}

void Recreate::try_tour(std::size_t index, ServiceId service, Choice& best) {
    const Tour& tour = plan_.tours()[index];
    tried_by_[index] = insertions_;
    if (tour.size() == 0) {
        return;
    }
    const std::size_t load = tour.load() + services_.demand(service);
    const Cost before = best_vehicle(index, tour.load(), tour.length).cost;
    if (best_vehicle(index, load, tour.length).cost - before >= best.increase) {
        return;
    }
    Insertion insertion;
    const std::size_t places = tour.size() + 1;
    const std::size_t skipped = random_.below(std::max(places, places_for_a_blink));
    if (tour.size() <= longest_tour_scanned || services_.load_costs) {
        costs_.try_places(tour, service, 0, places, skipped, insertion);
    } else {
        const std::span<const std::uint32_t> near = neighbours_.of(service);
        for (const std::uint32_t neighbour : near.first(std::min(near.size(), neighbours_tried))) {
            if (const Place& place = plan_.place(neighbour); place.tour == index) {
                costs_.try_places(tour, service, place.stop - 1, place.stop + 1, skipped, insertion);
            }
        }
        costs_.try_places(tour, service, 0, 1, skipped, insertion);
        costs_.try_places(tour, service, places - 1, places, skipped, insertion);
    }
    const Priced after = best_vehicle(index, load, insertion.length);
    if (after.cost - before < best.increase) {
        best = {after.cost - before, index, after.vehicle_type, insertion};
    }
}

void Recreate::try_new_tour(ServiceId service, Choice& best) {
    for (std::size_t type = 0; type < empty_tours_.size() && plan_.route_count() < services_.most_routes;
         ++type) {
        Insertion insertion;
        if (plan_.has_spare(type)) {
            costs_.try_places(empty_tours_[type], service, 0, 1, no_index, insertion);
        }
        if (const Cost cost = cost_with(type, services_.demand(service), insertion.length);
            cost < best.increase) {
            best = {cost, no_index, type, insertion};
        }
    }
}

void Recreate::fit_vehicles() {
    prorated_ = false;
    locked_ = no_index;
    for (const std::size_t index : plan_.touched()) {
        const Tour& tour = plan_.tours()[index];
        if (const std::size_t type = best_vehicle(index, tour.load(), tour.length).vehicle_type;
            tour.size() > 0 && type != tour.vehicle_type) {
            plan_.edit(index).vehicle_type = type;
            plan_.settle(index);
        }
    }
}

}  // namespace routebench

#include "solvers/local_search/array_tours/ruin.hpp"

#include <algorithm>
#include <cmath>

namespace routebench {
namespace {

// From Christiaens and Vanden Berghe (2020).
constexpr double mean_services_removed = 10;
constexpr double longest_string = 10;
constexpr double chance_of_a_split_string = 0.5;
constexpr double chance_to_end_a_split = 0.1;

/// A join is tried with this chance, or with that on tours of many stops, and among so many neighbours.
constexpr double chance_of_a_join = 0.1;
constexpr double chance_of_a_join_on_long_tours = 0.5;
constexpr std::size_t long_tour = 25;
constexpr std::size_t neighbours_joined = 6;
constexpr double mean_removed_after_a_join = 3;
constexpr double chance_of_another_vehicle = 0.1;

std::vector<Stop>::iterator at(Tour& tour, std::size_t stop) {
    return tour.stops.begin() + static_cast<std::ptrdiff_t>(stop);
}

}  // namespace

std::size_t Ruin::apply() {
    const ServiceId seed = random_.below(services_.service_count);
    const Place place = plan_.place(seed);
    const std::span<const std::uint32_t> near = neighbours_.of(seed);
    const double draw = random_.fraction();
    const bool placed = place.tour != no_index;
    if (placed && services_.vehicles.size() > 1 && draw > 1 - chance_of_another_vehicle) {
        change_vehicle(place.tour);
        remove_strings(seed, 2 * mean_services_removed);
        return place.tour;
    }
    if (placed && !near.empty() &&
        draw < (plan_.tours()[place.tour].size() > long_tour ? chance_of_a_join_on_long_tours
                                                             : chance_of_a_join)) {
        const Place other = plan_.place(near[random_.below(std::min(near.size(), neighbours_joined))]);
        if (other.tour != no_index) {
            join(place, other);
        }
        if (random_.below(2) == 0) {
            remove_strings(seed, mean_removed_after_a_join);
        }
    } else {
        remove_strings(seed, mean_services_removed);
    }
    return no_index;
}

void Ruin::remove_strings(ServiceId seed, double mean_removed) {
    const double mean_tour = static_cast<double>(services_.service_count) /
                             static_cast<double>(std::max<std::size_t>(1, plan_.route_count()));
    const double longest = std::min({longest_string, mean_tour, mean_removed});
    const auto strings =
        static_cast<std::size_t>(1 + random_.fraction() * (4 * mean_removed / (1 + longest) - 1));
    // A long tour passes the same place several times, so it may lose several strings.
    const std::ptrdiff_t most_from_a_tour = mean_tour > long_tour ? 3 : 1;
    ruined_.clear();
    const auto ruin_at = [&](ServiceId service) {
        const Place place = plan_.place(service);
        if (place.tour != no_index && std::ranges::count(ruined_, place.tour) < most_from_a_tour) {
            ruined_.push_back(place.tour);
            remove_string(place, static_cast<std::size_t>(std::lround(longest)));
        }
    };
    ruin_at(seed);
    for (const std::uint32_t neighbour : neighbours_.of(seed)) {
        if (ruined_.size() >= strings) {
            break;
        }
        ruin_at(neighbour);
    }
}

void Ruin::remove_string(const Place& place, std::size_t longest) {
    Tour& tour = plan_.edit(place.tour);
    const std::size_t removed = 1 + random_.below(std::clamp<std::size_t>(longest, 1, tour.size()));
    std::size_t spared = 0;
    if (removed > 1 && random_.fraction() < chance_of_a_split_string) {
        while (removed + spared < tour.size() &&
               (spared == 0 || random_.fraction() > chance_to_end_a_split)) {
            ++spared;
        }
    }
    const std::size_t span = removed + spared;
    const std::size_t earliest = place.stop >= span ? place.stop - span + 1 : 1;
    const std::size_t first =
        earliest + random_.below(std::min(place.stop, tour.size() - span + 1) - earliest + 1);
    const std::size_t split = first + (spared == 0 ? removed : 1 + random_.below(removed - 1));
    plan_.leave_out(tour, split + spared, first + span);
    plan_.leave_out(tour, first, split);
    plan_.settle(place.tour);
}

void Ruin::join(const Place& from, const Place& to) {
    const bool ends = random_.below(2) == 0;
    if (ends && from.tour != to.tour) {
        exchange_tails(from, to);
    } else if (ends && costs_.is_reversible()) {
        reverse_between(from, to);
    } else {
        move_stretch(from, to);
    }
}

void Ruin::reverse(std::span<Stop> stops) const {
    std::ranges::reverse(stops);
    for (Stop& stop : stops) {
        stop = costs_.turned(stop);
    }
}

void Ruin::exchange_tails(const Place& from, const Place& to) {
    Tour& first = plan_.edit(from.tour);
    Tour& second = plan_.edit(to.tour);
    // Of the second tour's two parts, the one that balances the loads better follows the first's head.
    const auto imbalance = [&](std::size_t attached) {
        const std::size_t load = first.stops[from.stop].load + attached;
        return std::max(load, first.load() + second.load() - load);
    };
    std::size_t cut = to.stop;
    if (costs_.is_reversible() &&
        imbalance(second.stops[cut].load) < imbalance(second.load() - second.stops[cut - 1].load)) {
        reverse(std::span(second.stops).subspan(1, second.size()));
        cut = second.size() + 1 - cut;
    }
    moved_.assign(at(first, from.stop + 1), first.stops.end());
    first.stops.resize(from.stop + 1);
    first.stops.insert(first.stops.end(), at(second, cut), second.stops.end());
    second.stops.resize(cut);
    second.stops.insert(second.stops.end(), moved_.begin(), moved_.end());
    plan_.settle(from.tour);
    plan_.settle(to.tour);
}

Cost Ruin::gap(const Stop& from, const Stop& to) const {
    return std::min({services_.travel(from.exit[0], to.entry[0]), services_.travel(from.exit[0], to.entry[1]),
                     services_.travel(from.exit[1], to.entry[0]),
                     services_.travel(from.exit[1], to.entry[1])});
}

/// The stretch starts at `to`, and ends where that looks cheapest and still fits.
void Ruin::move_stretch(const Place& from, const Place& to) {
    const Tour& target = plan_.tours()[from.tour];
    const Tour& source = plan_.tours()[to.tour];
    const bool same = from.tour == to.tour;
    if (same && to.stop == from.stop + 1) {
        return;
    }
    const std::size_t capacity = services_.vehicles[target.vehicle_type].capacity;
    const std::size_t limit = same && from.stop > to.stop ? from.stop - 1 : source.size();
    std::size_t last = to.stop;
    Cost cheapest = infinity;
    std::size_t ties = 0;
    for (std::size_t end = to.stop; end <= limit; ++end) {
        if (!same && target.load() + source.stops[end].load - source.stops[to.stop - 1].load > capacity) {
            break;
        }
        const Stop& stop = source.stops[end];
        const Cost change = gap(stop, target.stops[from.stop + 1]) +
                            gap(source.stops[to.stop - 1], source.stops[end + 1]) -
                            gap(stop, source.stops[end + 1]);
        ties = change < cheapest ? 1 : ties + (change == cheapest ? 1 : 0);
        if (change <= cheapest && random_.below(ties) == 0) {
            cheapest = change;
            last = end;
        }
    }
    Tour& giver = plan_.edit(to.tour);
    Tour& taker = same ? giver : plan_.edit(from.tour);
    moved_.assign(at(giver, to.stop), at(giver, last + 1));
    giver.stops.erase(at(giver, to.stop), at(giver, last + 1));
    taker.stops.insert(at(taker, from.stop + 1 - (same && from.stop > to.stop ? moved_.size() : 0)),
                       moved_.begin(), moved_.end());
    plan_.settle(to.tour);
    if (!same) {
        plan_.settle(from.tour);
    }
}

void Ruin::reverse_between(const Place& from, const Place& to) {
    const auto [first, last] = std::minmax(from.stop, to.stop);
    reverse(std::span(plan_.edit(from.tour).stops).subspan(first + random_.below(2), last - first));
    plan_.settle(from.tour);
}

/// If the new type has no vehicle to spare, one of its tours takes the old type.
void Ruin::change_vehicle(std::size_t tour) {
    const std::size_t type = random_.below(services_.vehicles.size());
    const std::size_t old_type = plan_.tours()[tour].vehicle_type;
    std::size_t holder = no_index;
    std::size_t holders = 0;
    for (std::size_t other = 0; other < plan_.tours().size() && !plan_.has_spare(type); ++other) {
        const Tour& candidate = plan_.tours()[other];
        if (candidate.size() > 0 && candidate.vehicle_type == type && random_.below(++holders) == 0) {
            holder = other;
        }
    }
    if (type == old_type || (holder == no_index && !plan_.has_spare(type))) {
        return;
    }
    for (const auto& [changed, new_type] : {std::pair(tour, type), std::pair(holder, old_type)}) {
        if (changed != no_index) {
            Tour& edited = plan_.edit(changed);
            edited.vehicle_type = new_type;
            std::size_t kept = edited.size();
            while (edited.stops[kept].load > services_.vehicles[new_type].capacity) {
                --kept;
            }
            plan_.leave_out(edited, kept + 1, edited.size() + 1);
            plan_.settle(changed);
        }
    }
}

}  // namespace routebench

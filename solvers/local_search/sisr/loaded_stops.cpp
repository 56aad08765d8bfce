#include "solvers/local_search/sisr/loaded_stops.hpp"

#include <algorithm>

namespace routebench::sisr {

Pair LoadedStops::with_load_costs(const Pair& lengths, Index service, std::size_t load) const {
    const Services& services = model().services;
    return {lengths[0] + services.load_costs->at(services.first_orientation[service], load),
            lengths[1] + services.load_costs->at(services.first_orientation[service + 1] - 1, load)};
}

Cost LoadedStops::length(Index depot) const {
    prefixes_.clear();
    for (Prefix prefix{depot};;) {
        prefixes_.push_back(prefix);
        const TwoWayStop& stop = (*this)[prefix.stop];
        const Pair arrivals = stop.forwards(prefix.lengths, (*this)[stop.next]);
        if (stop.next == depot) {
            return arrivals[0];
        }
        const std::size_t load = prefix.load + static_cast<std::size_t>(model().service[stop.next].demand);
        prefix = {stop.next, load, with_load_costs(arrivals, stop.next, load)};
    }
}

Placement LoadedStops::cheapest(Index first, Index /*last*/, Index service, const Placement& skipped) const {
    const Travel& travel = model().travel;
    const Service& inserted = model().service[service];
    const auto demand = static_cast<std::size_t>(inserted.demand);
    const Cost without = length(first);
    Placement best{.way = 2 * service};
    // From the next stop back to the depot, for a vehicle that carries the new demand too.
    Pair to_come{};
    for (std::size_t position = prefixes_.size(); position-- > 0;) {
        const Prefix& prefix = prefixes_[position];
        const TwoWayStop& before = (*this)[prefix.stop];
        const TwoWayStop& next = (*this)[before.next];
        const auto through = [&](Index entry, Index exit) {
            return least_sum(prefix.lengths, {travel(before.end[1], entry), travel(before.end[0], entry)}) +
                   least_sum({travel(exit, next.end[0]), travel(exit, next.end[1])}, to_come);
        };
        const Pair with =
            with_load_costs({through(inserted.end[0], inserted.end[1]),
                             inserted.is_two_way ? through(inserted.end[1], inserted.end[0]) : infinity},
                            service, prefix.load + demand);
        if (const Cost detour = std::min(with[0], with[1]) - without;
            detour < best.detour && prefix.stop != skipped.after) {
            best.detour = detour;
            best.after = prefix.stop;
        }
        if (position > 0) {
            to_come = with_load_costs(before.backwards(to_come), prefix.stop, prefix.load + demand);
        }
    }
    return best;
}

void LoadedStops::append_ways(Index depot, std::vector<Way>& ways) const {
    static_cast<void>(length(depot));
    const std::size_t first = ways.size();
    ways.resize(first + prefixes_.size() - 1);
    Way direction = 0;
    for (std::size_t position = prefixes_.size() - 1; position > 0; --position) {
        const Prefix& prefix = prefixes_[position];
        const auto& link = (*this)[prefix.stop].link;
        direction = prefix.lengths[1] + link[1][direction] < prefix.lengths[0] + link[0][direction] ? 1 : 0;
        ways[first + position - 1] = 2 * prefix.stop + direction;
    }
}

}  // namespace routebench::sisr

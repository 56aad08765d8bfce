#include "solvers/methods/bcp/prices.hpp"

#include <numeric>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/tolerances.hpp"
#include "support/random.hpp"

namespace routebench::bcp {

using bucket::LoadLimit;

template <typename Visitor>
void Prices::for_each_move_in(const RouteRow& row, const Visitor& visit) const {
    const std::size_t places = place_count();
    if (const auto* const crossing = dynamic_cast<const CrossingRow*>(&row)) {
        std::array<std::vector<std::size_t>, 2> sides;
        for (std::size_t place = 0; place < places; ++place) {
            sides[crossing->set()[locations_[place]]].push_back(place);
        }
        for (std::size_t from = 0; from < places; ++from) {
            for (const std::size_t to : sides[1 - crossing->set()[locations_[from]]]) {
                visit(from * places + to);
            }
        }
    } else if (const auto* const deadhead = dynamic_cast<const DeadheadRow*>(&row)) {
        for (std::size_t move = 0; move < places * places; ++move) {
            if (deadhead->counts(locations_[move / places], locations_[move % places])) {
                visit(move);
            }
        }
    } else if (const auto* const follow = dynamic_cast<const FollowRow*>(&row)) {
        const auto ways = [&](ServiceId service) {
            return std::span(steps_).subspan(
                services_.first_orientation[service],
                services_.first_orientation[service + 1] - services_.first_orientation[service]);
        };
        for (const bucket::Step& one : ways(follow->one())) {
            for (const bucket::Step& other : ways(follow->other())) {
                visit(one.exit * places + other.entry);
                visit(other.exit * places + one.entry);
            }
        }
    }
}

Prices::Prices(const Services& services, const Duals& duals, const std::vector<SharedRow>& branches)
    : services_(services), locations_(services.location_count) {
    std::iota(locations_.begin(), locations_.end(), 0);
    for (const Orientation& way : services.orientations) {
        steps_.push_back({way.visit.service, static_cast<Place>(way.entry), static_cast<Place>(way.exit),
                          way.demand, -duals.services[way.visit.service]});
    }
    for (const SharedRow& row : branches) {
        if (const auto* const follow = dynamic_cast<const FollowRow*>(row.get())) {
            give_own_places(follow->one());
            give_own_places(follow->other());
        }
    }
    move_prizes_.resize(place_count() * place_count());
    for (const auto& [row, dual] : duals.rows) {
        if (const auto* const rank_one = dynamic_cast<const RankOneRow*>(row.get()); rank_one == nullptr) {
            for_each_move_in(*row, [&, prize = dual](std::size_t move) { move_prizes_[move] += prize; });
        } else if (dual < -tolerance::zero) {
            cuts_.push_back({&rank_one->cut(), -dual});
        }
    }
    for (const SharedRow& row : branches) {
        if (row->upper() < 1) {
            for_each_move_in(*row, [&](std::size_t move) { move_prizes_[move] = -infinity; });
        }
    }
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        start_costs_.push_back(starting_cost(services, type, duals));
    }
}

void Prices::give_own_places(ServiceId service) {
    const std::size_t first = services_.first_orientation[service];
    const Place entry = steps_[first].entry;
    const auto touches = [&](const bucket::Step& step) {
        return step.service != service && (step.entry == entry || step.exit == entry);
    };
    const bool is_customer = entry == steps_[first].exit &&
                             first + 1 == services_.first_orientation[service + 1] &&
                             std::ranges::none_of(steps_, touches) &&
                             std::ranges::count(services_.vehicles, entry, &Vehicle::depot) == 0;
    if (is_customer || entry >= services_.location_count) {
        return;
    }
    const auto own = static_cast<Place>(place_count());
    locations_.insert(locations_.end(), {entry, steps_[first].exit});
    const std::size_t ways = services_.first_orientation[service + 1] - first;
    // A loop that has one way round is its own reverse, which a join from exit to exit relies on.
    const bool has_one_place = ways == 1 && entry == steps_[first].exit;
    for (Place turned = 0; turned < ways; ++turned) {
        steps_[first + turned].entry = own + turned;
        steps_[first + turned].exit = has_one_place ? own : own + 1 - turned;
    }
}

std::vector<std::uint64_t> Prices::signatures(const std::vector<SharedRow>& branches) const {
    std::vector<std::uint64_t> sums(move_prizes_.size());
    for (std::size_t index = 0; index < branches.size(); ++index) {
        for_each_move_in(*branches[index], [&](std::size_t move) { sums[move] += scramble(~index); });
    }
    return sums;
}

std::vector<LoadLimit> Prices::by_place(const std::vector<LoadLimit>& limits) const {
    std::vector<LoadLimit> result(move_prizes_.size(), bucket::no_load_limit);
    for (std::size_t from = 0; from < place_count() && !limits.empty(); ++from) {
        for (std::size_t to = 0; to < place_count(); ++to) {
            result[from * place_count() + to] =
                limits[locations_[from] * services_.location_count + locations_[to]];
        }
    }
    return result;
}

std::vector<LoadLimit> Prices::by_location(const std::vector<LoadLimit>& limits) const {
    std::vector<LoadLimit> result(services_.travel_matrix.size(), bucket::closed_move);
    for (std::size_t from = 0; from < place_count(); ++from) {
        for (std::size_t to = 0; to < place_count(); ++to) {
            LoadLimit& most = result[locations_[from] * services_.location_count + locations_[to]];
            most = std::max(most, limits[from * place_count() + to]);
        }
    }
    return result;
}

bucket::RouteGraphs Prices::graphs(std::size_t vehicle_type, const MoveLimits& limits,
                                   std::span<const ResourceBounds<double>> windows, bool symmetric) const {
    const Vehicle& vehicle = services_.vehicles[vehicle_type];
    bucket::RouteGraph graph{.steps = steps_,
                             .places = place_count(),
                             .depot = static_cast<Place>(vehicle.depot),
                             .capacity = vehicle.capacity,
                             .limits = by_place(limits.forward),
                             .load_costs = services_.load_costs.get(),
                             .unit_cost = vehicle.unit_cost,
                             .shift = bounds_of(vehicle.shift)};
    const bool timed = !services_.timings.empty();
    // Staying at a place is of use only between two different services, or at the depot.
    std::vector<std::size_t> services_at(graph.places);
    services_at[graph.depot] = 2;
    for (std::size_t index = 0; index < graph.steps.size(); ++index) {
        bucket::Step& step = graph.steps[index];
        step.cost += vehicle.unit_cost * services_.orientations[index].cost;
        if (!services_.orientations[index].visit.reversed) {
            ++services_at[step.entry];
            services_at[step.exit] += step.exit == step.entry ? 0 : 1;
        }
        if (timed) {
            step.opens = windows[index].lower;
            step.closes = windows[index].upper;
            step.duration = services_.timings[step.service].duration;
        }
    }
    graph.costs.resize(move_prizes_.size(), infinity);
    graph.times.resize(timed ? move_prizes_.size() : 0);
    for (Place from = 0; from < graph.places; ++from) {
        for (Place to = 0; to < graph.places; ++to) {
            const Cost travel = services_.travel(locations_[from], locations_[to]);
            if (travel < infinity && (from != to || services_at[from] > 1)) {
                graph.costs[from * graph.places + to] = vehicle.unit_cost * travel - prize(from, to);
            }
            if (timed) {
                graph.times[from * graph.places + to] = services_.pace * travel;
            }
        }
    }
    if (symmetric) {
        return {std::move(graph)};
    }
    bucket::RouteGraph backward = graph.mirrored(by_place(limits.backward));
    return {std::move(graph), std::move(backward)};
}

bool has_reversible_routes(const Services& services) {
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Orientation& first = services.orientations[services.first_orientation[service]];
        const Orientation& last = services.orientations[services.first_orientation[service + 1] - 1];
        if (first.entry != last.exit || first.exit != last.entry || first.cost != last.cost) {
            return false;
        }
    }
    const auto has_window = [](const Timing& timing) { return timing.window != Window{}; };
    return std::ranges::none_of(services.timings, has_window) && !services.load_costs &&
           services.has_symmetric_travel();
}

}  // namespace routebench::bcp

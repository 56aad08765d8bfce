#include "solvers/methods/bcp/prices.hpp"

#include <numeric>

#include "solvers/core/column_generation/row_pricer.hpp"
#include "solvers/pricing/labelling/time_windows.hpp"
#include "solvers/tolerances.hpp"
#include "support/random.hpp"

namespace routebench::bcp {

using bucket::LoadLimit;

/// What some rows' duals add up to, over the places as they are when it is made.
class Prices::RowTerms final : public RowPricer {
public:
    explicit RowTerms(const Prices& owner)
        : starts(owner.services_.vehicles.size()),
          moves(owner.place_count() * owner.place_count()),
          owner_(owner),
          places_(owner.place_count()) {}

    /// For each vehicle type.
    std::vector<double> starts;
    /// By rows.
    std::vector<double> moves;
    std::vector<bucket::PenalisedCut> cuts;
    /// For each vehicle type, if a row tells them apart: what it adds to `moves`, and takes off each step.
    std::vector<std::vector<double>> typed_moves;
    std::vector<std::vector<double>> typed_steps;
    /// The services of the rows on following.
    std::vector<ServiceId> followers;

    void per_route(std::size_t vehicle_type, double dual) override {
        for (std::size_t type = 0; type < starts.size(); ++type) {
            starts[type] += vehicle_type == no_index || vehicle_type == type ? dual : 0;
        }
    }

    void per_crossing(std::span<const std::uint8_t> set, double dual) override {
        add_crossings(set, dual, moves);
    }
    void per_passage(std::size_t vehicle_type, std::span<const std::uint8_t> set, double dual) override {
        typed_moves.resize(starts.size(), std::vector<double>(typed_moves.empty() ? moves.size() : 0));
        typed_steps.resize(starts.size(), std::vector<double>(owner_.steps_.size()));
        add_crossings(set, dual, typed_moves[vehicle_type]);
        for (std::size_t index = 0; index < owner_.steps_.size(); ++index) {
            const Orientation& way = owner_.services_.orientations[index];
            typed_steps[vehicle_type][index] += set[way.entry] != set[way.exit] ? dual : 0;
        }
    }
    void per_move(std::span<const std::uint8_t> matrix, double dual) override {
        for (std::size_t from = 0; from < places_; ++from) {
            const std::size_t row = owner_.locations_[from] * owner_.services_.location_count;
            for (std::size_t to = 0; to < places_; ++to) {
                moves[from * places_ + to] += matrix[row + owner_.locations_[to]] != 0 ? dual : 0;
            }
        }
    }

    void per_succession(ServiceId one, ServiceId other, double dual) override {
        followers.insert(followers.end(), {one, other});
        for (const bucket::Step& first : steps_of(one)) {
            for (const bucket::Step& second : steps_of(other)) {
                moves[first.exit * places_ + second.entry] += dual;
                moves[second.exit * places_ + first.entry] += dual;
            }
        }
    }

    /// The dual of a row "at most" is not positive, but for CLP's tolerance.
    void per_rank_one_unit(const bucket::RankOneCut& cut, double dual) override {
        if (dual < -tolerance::zero) {
            cuts.push_back({&cut, -dual});
        }
    }

private:
    void add_crossings(std::span<const std::uint8_t> set, double dual, std::vector<double>& sums) const {
        std::array<std::vector<double>, 2> to_other_side{std::vector<double>(places_),
                                                         std::vector<double>(places_)};
        for (std::size_t place = 0; place < places_; ++place) {
            to_other_side[1 - set[owner_.locations_[place]]][place] = dual;
        }
        for (std::size_t from = 0; from < places_; ++from) {
            const std::span<double> row = std::span(sums).subspan(from * places_, places_);
            std::ranges::transform(row, to_other_side[set[owner_.locations_[from]]], row.begin(),
                                   std::plus());
        }
    }

    [[nodiscard]] std::span<const bucket::Step> steps_of(ServiceId service) const {
        const std::vector<std::size_t>& first = owner_.services_.first_orientation;
        return std::span(owner_.steps_).subspan(first[service], first[service + 1] - first[service]);
    }

    const Prices& owner_;
    std::size_t places_;
};

Prices::Prices(const Services& services, const Duals& duals, const std::vector<SharedRow>& branches)
    : services_(services), locations_(services.location_count) {
    std::iota(locations_.begin(), locations_.end(), 0);
    for (const Orientation& way : services.orientations) {
        steps_.push_back({way.visit.service, static_cast<Place>(way.entry), static_cast<Place>(way.exit),
                          way.demand, -duals.services[way.visit.service]});
    }
    if (!branches.empty()) {
        RowTerms of_branches(*this);
        for (const SharedRow& row : branches) {
            row->price(0, of_branches);
        }
        for (const ServiceId service : of_branches.followers) {
            give_own_places(service);
        }
    }
    RowTerms terms(*this);
    for (const auto& [row, dual] : duals.rows) {
        row->price(dual, terms);
    }
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        start_costs_.push_back(services.vehicles[type].fixed_cost - terms.starts[type]);
    }
    cuts_ = std::move(terms.cuts);
    // A branch's coefficients are whole and not negative, so with a side below 1 it forbids every move that
    // it counts.
    for (const SharedRow& row : branches) {
        if (row->upper() < 1) {
            row->price(-infinity, terms);
        }
    }
    move_duals_ = std::move(terms.moves);
    typed_step_duals_ = std::move(terms.typed_steps);
    typed_move_duals_ = std::move(terms.typed_moves);
    for (std::vector<double>& own : typed_move_duals_) {
        std::ranges::transform(own, move_duals_, own.begin(), std::plus());
    }
}

void Prices::give_own_places(ServiceId service) {
    const std::size_t first = services_.first_orientation[service];
    const Place entry = steps_[first].entry;
    const auto touches = [&](const bucket::Step& step) {
        return step.service != service && (step.entry == entry || step.exit == entry);
    };
    const bool is_alone = entry == steps_[first].exit &&
                          first + 1 == services_.first_orientation[service + 1] &&
                          std::ranges::none_of(steps_, touches) &&
                          std::ranges::count(services_.vehicles, entry, &Vehicle::depot) == 0;
    if (is_alone || entry >= services_.location_count) {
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
    std::vector<std::uint64_t> sums(move_duals_.size());
    for (std::size_t index = 0; index < branches.size(); ++index) {
        RowTerms coefficients(*this);
        branches[index]->price(1, coefficients);
        for (std::size_t move = 0; move < sums.size(); ++move) {
            sums[move] += static_cast<std::uint64_t>(coefficients.moves[move]) * scramble(~index);
        }
    }
    return sums;
}

std::vector<LoadLimit> Prices::by_place(const std::vector<LoadLimit>& limits) const {
    std::vector<LoadLimit> result(move_duals_.size(), bucket::no_load_limit);
    for (std::size_t from = 0; from < place_count() && !limits.empty(); ++from) {
        for (std::size_t to = 0; to < place_count(); ++to) {
            result[from * place_count() + to] =
                limits[locations_[from] * services_.location_count + locations_[to]];
        }
    }
    return result;
}

/// A move between two locations is as open as the most open of its copies.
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
        step.cost = step_cost(vehicle_type, index) + vehicle.unit_cost * services_.orientations[index].cost;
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
    // For each place, the earliest time to leave it and the latest to reach it.
    std::vector<ResourceBounds<double>> times_at(graph.places, {infinity, -infinity});
    times_at[graph.depot] = graph.shift;
    for (const bucket::Step& step : graph.steps) {
        times_at[step.exit].lower = std::min(times_at[step.exit].lower, step.opens + step.duration);
        times_at[step.entry].upper = std::max(times_at[step.entry].upper, step.closes);
    }
    graph.costs.resize(move_duals_.size(), infinity);
    graph.times.resize(timed ? move_duals_.size() : 0);
    for (Place from = 0; from < graph.places; ++from) {
        for (Place to = 0; to < graph.places; ++to) {
            const Cost travel = services_.travel(locations_[from], locations_[to]);
            if (travel < infinity && (from != to || services_at[from] > 1) &&
                (!timed || times_at[from].lower + services_.pace * travel <= times_at[to].upper)) {
                graph.costs[from * graph.places + to] =
                    vehicle.unit_cost * travel - move_duals(vehicle_type)[from * graph.places + to];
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

bucket::RouteGraphs Prices::graphs(std::size_t vehicle_type, const MoveLimits& limits, bool symmetric) const {
    return graphs(vehicle_type, limits, tightened_windows(services_, services_.vehicles[vehicle_type]),
                  symmetric);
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

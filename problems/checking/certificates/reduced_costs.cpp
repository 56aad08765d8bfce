#include "problems/checking/certificates/reduced_costs.hpp"

#include <variant>

#include "problems/checking/certificates/counts.hpp"

namespace routebench::certificate {

namespace {

Units plus_or_closed(Units one, Units other) {
    return one == unbounded || other == unbounded ? unbounded : plus(one, other);
}

/// Adds to the entries (one, other) and (other, one) of a square matrix, or once to an entry of its diagonal.
void charge_both_ways(std::vector<Units>& matrix, std::size_t size, std::size_t one, std::size_t other,
                      Units amount) {
    matrix[one * size + other] = matrix[other * size + one] =
        plus_or_closed(matrix[one * size + other], amount);
}

}  // namespace

StepGraph StepGraph::mirrored() const {
    StepGraph mirror = *this;
    mirror.steps[0].cost = 0;
    for (std::size_t from = 0; from < steps.size(); ++from) {
        mirror.steps[from].opens = -plus(steps[from].closes, steps[from].duration);
        mirror.steps[from].closes = -plus(steps[from].opens, steps[from].duration);
        for (std::size_t to = 0; to < steps.size(); ++to) {
            mirror.costs[move(from, to)] = costs[move(to, from)];
            mirror.times[move(from, to)] = times[move(to, from)];
        }
    }
    return mirror;
}

ReducedCosts::ReducedCosts(const WholeInstance& whole, const std::vector<Units>& service_duals,
                           Budget& budget)
    : whole_(whole),
      service_duals_(service_duals),
      budget_(budget),
      by_type_(whole.vehicles.size()),
      by_places_(whole.vertices.size() * whole.vertices.size()),
      by_services_(service_duals.size() * service_duals.size()) {
    budget.spend(by_places_.size() + by_services_.size());
}

void ReducedCosts::add_dual(const Count& count, Units dual) {
    if (const auto* const routes = std::get_if<Routes>(&count)) {
        budget_.spend(by_type_.size());
        for (std::size_t type = 0; type < by_type_.size(); ++type) {
            const bool is_counted = routes->vehicle_type == no_index || routes->vehicle_type == type;
            by_type_[type] = minus(by_type_[type], is_counted ? dual : 0);
        }
    } else if (const auto* const cut = std::get_if<RankOne>(&count)) {
        if (dual > 0) {
            throw Unproven("the dual of a rank-1 cut is positive");
        }
        budget_.spend(cut->members.size() + cut->memory.size());
        penalties_.push_back({cut, minus(0, dual)});
    } else {
        charge_moves(count, minus(0, dual));
    }
}

void ReducedCosts::forbid(const Count& count) {
    charge_moves(count, unbounded);
}

void ReducedCosts::charge_moves(const Count& count, Units amount) {
    const std::size_t places = whole_.vertices.size();
    if (const auto* const set = std::get_if<Crossings>(&count)) {
        budget_.spend(by_places_.size() + whole_.places.size() + set->vertices.size());
        const std::vector<bool> inside = members_of(*set, whole_.instance);
        std::vector<Place> within;
        std::vector<Place> without;
        for (Place place = 0; place < places; ++place) {
            (inside[whole_.vertices[place]] ? within : without).push_back(place);
        }
        for (const Place one : within) {
            for (const Place other : without) {
                charge_both_ways(by_places_, places, one, other, amount);
            }
        }
    } else if (const auto* const moves = std::get_if<Moves>(&count)) {
        // A pair that is listed twice counts twice, which is a whole number all the same.
        budget_.spend(moves->pairs.size());
        for (const auto& [one, other] : moves->pairs) {
            if (whole_.places[one] != no_index && whole_.places[other] != no_index) {
                charge_both_ways(by_places_, places, whole_.places[one], whole_.places[other], amount);
            }
        }
    } else if (const auto* const pair = std::get_if<Successions>(&count)) {
        charge_both_ways(by_services_, service_duals_.size(), pair->one, pair->other, amount);
    }
}

Units ReducedCosts::move_cost(const WholeVehicle& vehicle, const Step& from, const Step& to) const {
    const std::size_t move = whole_.move(from.exit, to.entry);
    const Units cost = plus_or_closed(vehicle.move_costs[move], by_places_[move]);
    if (from.service == no_index || to.service == no_index) {
        return cost;
    }
    return plus_or_closed(cost, by_services_[from.service * service_duals_.size() + to.service]);
}

StepGraph ReducedCosts::graph(std::size_t vehicle_type) const {
    const WholeVehicle& vehicle = whole_.vehicles[vehicle_type];
    StepGraph graph{.steps = {vehicle.depot}, .capacity = vehicle.capacity};
    graph.steps[0].cost = plus(vehicle.depot.cost, by_type_[vehicle_type]);
    for (Step step : whole_.steps) {
        step.cost = minus(vehicle.service_costs[step.service], service_duals_[step.service]);
        graph.steps.push_back(step);
    }
    budget_.spend(4 * graph.steps.size() * graph.steps.size());
    for (const Step& from : graph.steps) {
        for (const Step& to : graph.steps) {
            graph.costs.push_back(move_cost(vehicle, from, to));
            graph.times.push_back(whole_.move_times[whole_.move(from.exit, to.entry)]);
        }
    }
    return graph;
}

}  // namespace routebench::certificate

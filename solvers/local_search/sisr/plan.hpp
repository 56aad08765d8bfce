#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "solvers/local_search/sisr/stops.hpp"

namespace routebench::sisr {

/// The prices of a unit of load above the capacity, and of time above the limit on duration.
struct Penalties {
    Cost load = 0;
    Cost time = 0;
};

/// What a tour's stops add up to. An empty tour uses no vehicle.
struct Tour {
    Cost length = 0;
    /// The time spent serving.
    double work = 0;
    Load load = 0;
    Index size = 0;
    Index type = 0;
    /// Its type's.
    Load capacity = 0;
    Penalties penalties{};
    std::uint32_t stamp = 0;
    /// Its commits since its sums were last computed from scratch.
    std::uint32_t age = 0;
};

/// Of a tour, of a plan, or of a change to it.
struct Value {
    Cost cost = 0;
    Cost penalty = 0;
    /// Numbers of tours.
    int overloaded = 0;
    int overlong = 0;

    void add(const Value& other, int times) {
        cost += times * other.cost;
        penalty += times * other.penalty;
        overloaded += times * other.overloaded;
        overlong += times * other.overlong;
    }
    [[nodiscard]] Cost penalised() const { return cost + penalty; }
    [[nodiscard]] bool is_violated() const { return overloaded + overlong > 0; }
};

/// A solution under change, which may leave services out and exceed capacities and limits on duration.
/// Changes since the last commit() can be undone. No operation on it takes longer for a larger instance.
///
/// The rings of stops and the tours' types are primary. `Ring` is a class of stops.
template <typename Ring>
class Plan {
public:
    /// `model` must outlive this object. Starts without tours, and with nothing in left_out().
    explicit Plan(const Model& model)
        : model_(model),
          tours_(std::min<std::size_t>(model.count(), model.services.most_routes) + 2),
          stops_(model, tours_.size() + model.types.size()),
          in_use_(model.types.size()) {
        for (auto tour = static_cast<Index>(tours_.size() + model.types.size()); tour-- > 0;) {
            const bool is_usable = tour < tours_.size();
            Linked& depot = stops_.edit(depot_of(tour));
            depot.previous = depot.next = depot_of(tour);
            depot.tour = tour;
            stops_.set_depot(depot_of(tour), model.services.vehicles[is_usable ? 0 : tour - tours_.size()]);
            if (tour < idle_tour()) {
                spare_.push_back(tour);
            }
        }
        stops_.commit();
    }

    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] const Ring& stops() const { return stops_; }
    [[nodiscard]] const Journal<Tour>& tours() const { return tours_; }
    [[nodiscard]] Index depot_of(Index tour) const { return model_.count() + tour; }
    /// The tours from this one on have never been opened.
    [[nodiscard]] Index tours_used() const { return tours_used_; }
    /// The last tour, which stays empty.
    [[nodiscard]] Index idle_tour() const { return static_cast<Index>(tours_.size() - 1); }
    /// The depot of a ring that stays empty, in which to price a new tour.
    [[nodiscard]] Index empty_ring(Index type) const {
        return depot_of(static_cast<Index>(tours_.size()) + type);
    }
    [[nodiscard]] Index tour_of(Index stop) const { return stops_[stop].tour; }
    [[nodiscard]] Index ahead(Index stop, Index steps) const {
        for (; steps > 0; --steps) {
            stop = stops_[stop].next;
        }
        return stop;
    }
    [[nodiscard]] std::vector<Index>& left_out() { return left_out_; }
    [[nodiscard]] std::size_t route_count() const { return route_count_; }
    /// In services.
    [[nodiscard]] double mean_tour() const {
        return model_.count() / static_cast<double>(std::max<std::size_t>(1, route_count_));
    }
    [[nodiscard]] std::size_t missing_routes() const {
        return model_.services.least_routes - std::min(route_count_, model_.services.least_routes);
    }
    [[nodiscard]] bool is_complete() const { return left_out_.empty() && missing_routes() == 0; }
    /// Whether a vehicle of this type is idle.
    [[nodiscard]] bool has_spare(Index type) const {
        return in_use_[type] < model_.services.vehicles[type].count;
    }
    [[nodiscard]] bool may_open(Index type) const {
        return has_spare(type) && route_count_ < model_.services.most_routes;
    }

    [[nodiscard]] Value value_of(const Tour& tour) const {
        if (tour.size == 0) {
            return {};
        }
        const Type& type = model_.types[tour.type];
        const auto overload = static_cast<double>(std::max<Load>(0, tour.load - type.capacity));
        const double overtime = std::max(0.0, model_.services.pace * tour.length + tour.work - type.duration);
        return {type.fixed_cost + type.unit_cost * tour.length,
                tour.penalties.load * overload + tour.penalties.time * overtime, overload > 0 ? 1 : 0,
                overtime > 0 ? 1 : 0};
    }
    /// Since the last commit. Its cost is not finite if a tour cannot be driven.
    [[nodiscard]] Value change() const {
        Value change;
        for (const auto& [old, tour] : tours_.saved()) {
            change.add(value_of(tours_[tour]), 1);
            change.add(value_of(old), -1);
        }
        return change;
    }
    /// Of the committed plan. Its penalty means nothing.
    [[nodiscard]] const Value& total() const { return total_; }

    /// Those that a new tour starts with.
    [[nodiscard]] const Penalties& usual_penalties() const { return usual_penalties_; }
    void set_usual_penalties(const Penalties& penalties) { usual_penalties_ = penalties; }
    /// Only between a commit or undo and the next change.
    void set_penalties(Index tour, const Penalties& penalties) {
        tours_.overwrite(tour).penalties = penalties;
    }

    /// Takes the routes that the fleet has vehicles for, each service once, and leaves out the rest.
    void load(const Solution& solution) {
        left_out_.clear();
        for (Index tour = 0; tour < tours_.size(); ++tour) {
            if (tours_[tour].size > 0) {
                replace(depot_of(tour), depot_of(tour), {});
            }
        }
        commit();
        std::vector<bool> taken(model_.count());
        std::vector<Way> ways;
        for (const Route& route : solution.routes) {
            if (!may_open(static_cast<Index>(route.vehicle_type))) {
                continue;
            }
            ways.clear();
            for (const Visit& visit : route.visits) {
                if (!taken[visit.service]) {
                    taken[visit.service] = true;
                    ways.push_back(way_of(visit));
                }
            }
            const Index depot = depot_of(open(static_cast<Index>(route.vehicle_type)));
            replace(depot, depot, ways);
            drop_late();
            left_out_.clear();
            std::isfinite(change().cost) ? commit() : undo();
        }
        for (Index service = 0; service < model_.count(); ++service) {
            if (tour_of(service) == none) {
                left_out_.push_back(service);
            }
        }
        commit();
    }

    /// An empty tour of this type.
    Index open(Index type) {
        const auto touched = tours_.saved();
        const auto emptied =
            std::ranges::find_if(touched, [&](const auto& old) { return tours_[old.index].size == 0; });
        const Index tour =
            emptied != touched.end() ? emptied->index : spare_[spare_.size() - ++spares_taken_];
        tours_used_ = std::max(tours_used_, tour + 1);
        set_type(tour, type);
        tours_.edit(tour).penalties = usual_penalties_;
        return tour;
    }

    void set_type(Index index, Index type) {
        Tour& tour = tours_.edit(index);
        const bool moves = model_.types[type].depot != model_.types[tour.type].depot;
        count(tour, -1);
        tour.type = type;
        tour.capacity = model_.types[type].capacity;
        count(tour, 1);
        if (moves) {
            stops_.set_depot(depot_of(index), model_.services.vehicles[type]);
            stops_.relink(depot_of(index), depot_of(index));
            tour.length = stops_.length(depot_of(index));
        }
    }

    /// Puts these services in the place of the stops between `first` and `last`, which are then on no tour
    /// and not in left_out() either.
    void replace(Index first, Index last, std::span<const Way> ways) {
        const Index index = stops_[first].tour;
        Tour& tour = tours_.edit(index);
        const Cost before = Ring::has_load_costs ? 0 : stops_.span(first, last);
        count(tour, -1);
        for (Index stop = stops_[first].next; stop != last; stop = stops_[stop].next) {
            stops_.edit(stop).tour = none;
            carry(tour, stop, -1);
        }
        Index previous = first;
        Linked* behind = &stops_.edit(first);
        for (const Way way : ways) {
            auto& stop = stops_.edit(way / 2);
            stops_.set_way(stop, way);
            stop.tour = index;
            stop.previous = previous;
            previous = behind->next = way / 2;
            behind = &stop;
            carry(tour, way / 2, 1);
        }
        behind->next = last;
        stops_.edit(last).previous = previous;
        stops_.relink(first, last);
        tour.length = Ring::has_load_costs ? stops_.length(depot_of(index))
                                           : tour.length + (stops_.span(first, last) - before);
        count(tour, 1);
    }

    void insert(const Placement& placement) {
        replace(placement.after, stops_[placement.after].next, {&placement.way, 1});
    }

    /// Leaves out the stops between these.
    void cut(Index first, Index last) {
        for (Index stop = stops_[first].next; stop != last; stop = stops_[stop].next) {
            left_out_.push_back(stop);
        }
        replace(first, last, {});
    }

    /// Leaves out the services that the changes have made late.
    void drop_late() {
        if constexpr (Ring::has_windows) {
            if (!stops_.take_lateness()) {
                return;
            }
            for (const auto& touched : tours_.saved()) {
                const Index depot = depot_of(touched.index);
                for (Index late = stops_.first_late(depot); late != none; late = stops_.first_late(depot)) {
                    cut(stops_[late].previous, stops_[late].next);
                }
            }
        }
    }

    void commit() {
        spare_.resize(spare_.size() - std::exchange(spares_taken_, 0));
        for (const auto& touched : tours_.saved()) {
            Tour& tour = tours_.edit(touched.index);
            if (++tour.age == oldest_sums || tour.size == 0) {
                add_up(touched.index);
            }
            if (tour.size == 0) {
                spare_.push_back(touched.index);
            }
        }
        total_.add(change(), 1);
        tours_.commit();
        stops_.commit();
        committed_left_out_ = left_out_;
    }

    void undo() {
        for (const auto& [old, tour] : tours_.saved()) {
            count(tours_[tour], -1);
            count(old, 1);
        }
        spares_taken_ = 0;
        tours_.undo();
        stops_.undo();
        left_out_ = committed_left_out_;
    }

    /// Computes a tour's sums from scratch, which clears the rounding errors that they have gathered. The
    /// tour must not be a spare one.
    void add_up(Index index) {
        Tour& tour = tours_.edit(index);
        tour.length = stops_.length(depot_of(index));
        tour.age = 0;
        tour.work = 0;
        for (Index stop = stops_[depot_of(index)].next; model_.has_duration_limit && !stops_.is_depot(stop);
             stop = stops_[stop].next) {
            tour.work += model_.service[stop].duration;
        }
    }

    /// The same for the committed plan's total, in time linear in the tours.
    void add_up_total() {
        total_ = {};
        for (Index tour = 0; tour < tours_used_; ++tour) {
            total_.add(value_of(tours_[tour]), 1);
        }
    }

private:
    static constexpr std::uint32_t oldest_sums = 32;

    void carry(Tour& tour, Index service, int times) const {
        tour.load += times * model_.service[service].demand;
        tour.work += times * model_.service[service].duration;
        tour.size += static_cast<Index>(times);
    }
    void count(const Tour& tour, int times) {
        const auto routes = static_cast<std::size_t>(tour.size > 0 ? times : 0);
        in_use_[tour.type] += routes;
        route_count_ += routes;
    }

    const Model& model_;
    Journal<Tour> tours_;
    Ring stops_;
    std::vector<std::size_t> in_use_;
    std::size_t route_count_ = 0;
    /// The tours that are empty in the committed plan. The last `spares_taken_` have been opened since.
    std::vector<Index> spare_;
    std::size_t spares_taken_ = 0;
    Index tours_used_ = 0;
    std::vector<Index> left_out_;
    std::vector<Index> committed_left_out_;
    Value total_;
    Penalties usual_penalties_;
};

}  // namespace routebench::sisr

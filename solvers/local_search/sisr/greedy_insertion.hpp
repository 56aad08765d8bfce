#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <vector>

#include "solvers/local_search/sisr/insertion_order.hpp"
#include "solvers/local_search/sisr/string_removal.hpp"

namespace routebench::sisr {

inline constexpr std::size_t neighbours_tried = 20;
/// A tour with more stops is long.
inline constexpr std::size_t longest_tour_scanned = 24;
/// With windows, the only place that is in time is often not beside a neighbour.
inline constexpr std::size_t longest_tour_scanned_with_windows = 120;
inline constexpr double chance_of_a_blink = 0.01;
/// That the first service opens a tour, whatever it costs.
inline constexpr double chance_of_a_new_tour = 0.005;
/// While a service fits in no tour nearby.
inline constexpr std::size_t far_tours_tried = 32;

/// The recreate of Christiaens and Vanden Berghe (2020): each service that is left out goes where it costs
/// least, but now and then the best place is overlooked.
///
/// Only a bounded number of places is tried: in the tours just changed and those of the service's neighbours,
/// and in a long tour only beside the neighbours, the service's gap and the depot. A tour takes whichever
/// idle vehicle at its depot suits it best.
template <typename Ring>
class GreedyInsertion {
public:
    /// The references must outlive this object.
    GreedyInsertion(Plan<Ring>& plan, const Neighbours& neighbours, const Gaps& gaps, QuickRandom& random)
        : plan_(plan),
          model_(plan.model()),
          neighbours_(neighbours),
          gaps_(gaps),
          random_(random),
          order_(model_),
          has_alternatives_(
              std::ranges::any_of(model_.types, [](const Type& type) { return !type.alternatives.empty(); })),
          least_new_tour_(model_.count(), infinity),
          tried_by_(plan.tours().size()) {
        for (Index service = 0; service < model_.count(); ++service) {
            for (const Type& type : model_.types) {
                least_new_tour_[service] = std::min(
                    least_new_tour_[service], (has_alternatives_ ? 0 : type.fixed_cost) +
                                                  type.unit_cost * model_.round_trip(type.depot, service));
            }
        }
    }

    /// Gives up, and returns false, once the plan's change has reached `margin` or a service has found no
    /// place, unless the margin is infinite. The tour `locked`, if there is one, keeps its vehicle.
    bool apply(Cost margin, Index locked) {
        locked_ = locked;
        is_prorated_ = has_alternatives_ && random_.below(iterations_for_a_prorated_one) == 0;
        take_waiting();
        const bool may_give_up = margin < infinity && !has_alternatives_;
        Cost change = may_give_up ? plan_.change().penalised() : 0;
        bool opens = random_.chance(chance_of_a_new_tour);
        for (; !waiting_.empty(); waiting_.pop_back()) {
            if (may_give_up && !(change < margin)) {
                return false;
            }
            change += insert(waiting_.back(), std::exchange(opens, false), far_tours_tried);
        }
        if (has_alternatives_) {
            fit_vehicles();
        }
        return true;
    }

    /// Inserts any number of services, and commits.
    void complete() {
        locked_ = none;
        is_prorated_ = false;
        take_waiting();
        std::vector<Index> left_out;
        for (; !waiting_.empty(); waiting_.pop_back()) {
            insert(waiting_.back(), false, far_tours_at_the_start);
            // A commit copies what is left out.
            left_out.insert(left_out.end(), plan_.left_out().begin(), plan_.left_out().end());
            plan_.left_out().clear();
            plan_.commit();
        }
        plan_.left_out() = std::move(left_out);
        plan_.commit();
    }

private:
    static constexpr std::size_t most_touched_tours_tried = 12;
    static constexpr std::size_t iterations_for_a_prorated_one = 4;
    static constexpr std::size_t far_tours_at_the_start = 200;

    struct Choice {
        Cost increase = infinity;
        /// `none` for a new tour.
        Index tour = none;
        Index type = 0;
        Placement placement{};
    };
    struct Priced {
        Cost cost = 0;
        Index type = 0;
    };

    void take_waiting() {
        waiting_.clear();
        std::swap(waiting_, plan_.left_out());
        order_.sort(waiting_, random_);
    }

    /// Returns the increase, which is infinite if the service stays left out.
    Cost insert(Index service, bool opens, std::size_t far_tours) {
        service_ = service;
        demand_ = model_.service[service].demand;
        skipped_ = {};
        best_ = {};
        if (opens || waiting_.size() <= plan_.missing_routes()) {
            try_new_tour();
        }
        if (!(best_.increase < infinity)) {
            choose(far_tours);
            if (random_.chance(chance_of_a_blink)) {
                const Choice overlooked = std::exchange(best_, {});
                skipped_ = overlooked.placement;
                choose(far_tours);
                best_ = best_.increase < infinity ? best_ : overlooked;
            }
        }
        if (!(best_.increase < infinity)) {
            plan_.left_out().push_back(service);
            return infinity;
        }
        if (best_.tour == none) {
            best_.tour = plan_.open(best_.type);
            best_.placement.after = plan_.depot_of(best_.tour);
        } else if (best_.type != plan_.tours()[best_.tour].type) {
            plan_.set_type(best_.tour, best_.type);
        }
        [[maybe_unused]] const Cost predicted = plan_.tours()[best_.tour].length + best_.placement.detour;
        plan_.insert(best_.placement);
        assert(is_near(plan_.tours()[best_.tour].length, predicted));
        // An insertion may fit its windows only up to rounding.
        plan_.drop_late();
        return best_.increase;
    }

    /// Up to the rounding of sums with the longest links that an instance may have.
    [[nodiscard]] static bool is_near(Cost length, Cost predicted) {
        return !(std::abs(length - predicted) > 1e-9 * std::abs(length) + 1e-14 * max_cost);
    }

    void choose(std::size_t far_tours) {
        ++insertions_;
        const auto touched = plan_.tours().saved();
        for (const auto& old : touched.last(std::min(touched.size(), most_touched_tours_tried))) {
            try_tour(old.index);
        }
        try_neighbours();
        try_gap();
        if (least_new_tour_[service_] < best_.increase) {
            try_new_tour();
        }
        if (is_stuck()) {
            try_far_tours(far_tours);
        }
    }

    /// The only room may be on a tour that has no stop nearby, but passes on its way.
    void try_far_tours(std::size_t count) {
        const Index tours = plan_.tours_used();
        Index tour = tours > count ? random_.below(tours) : 0;
        for (std::size_t left = std::min<std::size_t>(count, tours); left > 0; --left) {
            if (may_improve(tour)) {
                try_tour(tour, !(best_.increase < infinity));
            }
            tour = tour + 1 < tours ? tour + 1 : 0;
        }
    }

    [[nodiscard]] bool is_long(Index tour) const {
        return !Ring::has_load_costs &&
               plan_.tours()[tour].size >
                   (Ring::has_windows ? longest_tour_scanned_with_windows : longest_tour_scanned);
    }
    [[nodiscard]] bool is_stuck() const { return best_.tour == none || surcharge(best_.tour) > 0; }

    /// Every place, or of a long tour the first and the last.
    void try_tour(Index tour, bool whole = false) {
        const Index depot = plan_.depot_of(tour);
        if (whole || !is_long(tour)) {
            if (std::exchange(tried_by_[tour], insertions_) != insertions_ && may_improve(tour) &&
                plan_.tours()[tour].size > 0) {
                try_places(tour, depot, depot);
            }
        } else if (may_improve(tour)) {
            try_places(tour, depot, plan_.stops()[depot].next);
            try_places(tour, plan_.stops()[depot].previous, depot);
        }
    }

    void try_neighbours() {
        const Ring& stops = plan_.stops();
        // Most neighbours are left out, or on a tour that is full or has been tried. They are sifted out
        // without a branch.
        std::size_t count = 0;
        const Cost bar = has_alternatives_ ? infinity : best_.increase;
        tried_by_[plan_.idle_tour()] = insertions_;
        for (const Index neighbour : neighbours_.nearest(service_, neighbours_tried)) {
            const Index tour = std::min(stops[neighbour].tour, plan_.idle_tour());
            promising_[count] = neighbour;
            count += (surcharge(tour) < bar ? 1U : 0U) & (tried_by_[tour] != insertions_ ? 1U : 0U);
        }
        for (const Index neighbour : std::span(promising_).first(count)) {
            const Index tour = stops[neighbour].tour;
            if (is_long(tour)) {
                try_places(tour, stops[neighbour].previous, stops[neighbour].next);
            } else {
                try_tour(tour);
            }
        }
    }

    void try_gap() {
        for (const bool forwards : {true, false}) {
            const Index side = gaps_[service_][forwards ? 0 : 1];
            const Index tour = side == none ? none : plan_.tour_of(side);
            if (tour != none && is_long(tour) && may_improve(tour)) {
                const Index first = forwards ? side : plan_.stops()[side].previous;
                try_places(tour, first, plan_.stops()[first].next);
            }
        }
    }

    void try_places(Index tour, Index first, Index last) {
        const Placement placement = plan_.stops().cheapest(first, last, service_, skipped_);
        if (const Priced priced = increase(tour, placement.detour); priced.cost < best_.increase) {
            best_ = {priced.cost, tour, priced.type, placement};
        }
    }

    void try_new_tour() {
        for (Index type = 0; type < model_.types.size(); ++type) {
            if (!plan_.may_open(type)) {
                continue;
            }
            const Index depot = plan_.empty_ring(type);
            const Placement placement = plan_.stops().cheapest(depot, depot, service_, skipped_);
            const Cost cost = price({.length = placement.detour,
                                     .work = model_.service[service_].duration,
                                     .load = demand_,
                                     .size = 1,
                                     .type = type,
                                     .penalties = plan_.usual_penalties()});
            if (cost < best_.increase) {
                best_ = {cost, none, type, placement};
            }
        }
    }

    /// The penalty for the load that the service adds to a tour.
    [[nodiscard]] Cost surcharge(Index index) const {
        const Tour& tour = plan_.tours()[index];
        const Load overload = std::min(demand_, std::max<Load>(0, tour.load + demand_ - tour.capacity));
        return tour.penalties.load * static_cast<double>(overload);
    }
    [[nodiscard]] bool may_improve(Index tour) const {
        return (is_plain_ ? surcharge(tour) : increase_in_general(tour, 0).cost) < best_.increase;
    }
    [[nodiscard]] Priced increase(Index tour, Cost detour) const {
        const Index type = plan_.tours()[tour].type;
        return is_plain_ ? Priced{model_.types[type].unit_cost * detour + surcharge(tour), type}
                         : increase_in_general(tour, detour);
    }

    [[nodiscard]] Priced increase_in_general(Index index, Cost detour) const {
        Tour tour = plan_.tours()[index];
        const Cost before = best_vehicle(tour, index).cost;
        tour.length += detour;
        tour.work += model_.service[service_].duration;
        tour.load += demand_;
        const Priced after = best_vehicle(tour, index);
        return {after.cost - before, after.type};
    }

    [[nodiscard]] Cost price(const Tour& tour) const {
        const Type& type = model_.types[tour.type];
        const double unused =
            is_prorated_ ? 1 - static_cast<double>(tour.load) / static_cast<double>(type.capacity) : 0;
        return plan_.value_of(tour).penalised() - unused * type.fixed_cost;
    }

    [[nodiscard]] Priced best_vehicle(Tour tour, Index index) const {
        Priced best{price(tour), tour.type};
        for (const Index type : model_.types[best.type].alternatives) {
            tour.type = type;
            if (index != locked_ && plan_.has_spare(type)) {
                const Cost cost = price(tour);
                best = cost < best.cost ? Priced{cost, type} : best;
            }
        }
        return best;
    }

    void fit_vehicles() {
        is_prorated_ = false;
        locked_ = none;
        for (const auto& old : plan_.tours().saved()) {
            plan_.set_type(old.index, best_vehicle(plan_.tours()[old.index], old.index).type);
        }
    }

    Plan<Ring>& plan_;
    const Model& model_;
    const Neighbours& neighbours_;
    const Gaps& gaps_;
    QuickRandom& random_;
    InsertionOrder order_;
    bool has_alternatives_;
    /// Whether an insertion costs just its detour and its surcharge.
    bool is_plain_ = !has_alternatives_ && !model_.has_duration_limit;
    /// For each service, a lower bound on the cost of a tour of its own.
    std::vector<Cost> least_new_tour_;
    /// For each tour, the last insertion that has tried it.
    std::vector<std::uint64_t> tried_by_;
    std::uint64_t insertions_ = 0;
    std::vector<Index> waiting_;
    Index locked_ = none;
    /// Fixed costs count by the share of the vehicle that is filled, so that a large one gets a chance.
    bool is_prorated_ = false;

    // The insertion at hand.
    Index service_ = 0;
    Load demand_ = 0;
    Placement skipped_;
    Choice best_;
    std::array<Index, neighbours_tried> promising_{};
};

}  // namespace routebench::sisr

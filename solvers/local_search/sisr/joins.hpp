#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "solvers/local_search/neighbours.hpp"
#include "solvers/local_search/sisr/plan.hpp"
#include "solvers/local_search/sisr/quick_random.hpp"

namespace routebench::sisr {

/// The first link goes to one of so many neighbours, and the last to one of that many.
inline constexpr std::size_t neighbours_joined = 8;
inline constexpr std::size_t neighbours_at_the_far_end = 4;
inline constexpr std::size_t longest_stretch = 150;
/// An overload of up to that many mean demands is taken to cost so many typical steps to repair.
inline constexpr double repair_steps = 0.2;
inline constexpr double demands_to_repair = 2;

/// Moves of whole stretches, which single insertions cannot make. Each links a service to a neighbour, and
/// their former partners to each other. Between two tours that is the start of a CROSS exchange (Taillard,
/// Badeau, Gendreau, Guertin and Potvin 1997), or of an exchange of tails. Within a tour it reverses a
/// stretch, or closes it to a loop, which is opened again at the best place nearby.
///
/// The first pair of links is priced in constant time, and only a promising one is followed up. The prices
/// are estimates: the plan knows the true change afterwards.
template <typename Ring>
class Joins {
public:
    enum class Result { nothing, joined, overloaded };

    /// The references must outlive this object.
    Joins(Plan<Ring>& plan, const Neighbours& neighbours, QuickRandom& random)
        : plan_(plan),
          stops_(plan.stops()),
          neighbours_(neighbours),
          random_(random),
          marks_(plan.model().count()) {}

    /// Makes a move at this service if it looks like costing less than `margin`, or would but for a small
    /// overload.
    Result apply(Index service, Cost margin) {
        const std::span<const Index> near = neighbours_.nearest(service, neighbours_joined);
        if (near.empty()) {
            return Result::nothing;
        }
        const Index neighbour = near[random_.below(near.size())];
        const bool may_turn =
            !Ring::has_windows && (plan_.model().travel.is_symmetric() || random_.below(4) == 0);
        const std::uint32_t turns = may_turn ? random_.below(4) : 0;
        if (plan_.tour_of(service) == none || plan_.tour_of(neighbour) == none) {
            return Result::nothing;
        }
        const Cut one{service, turns % 2 == 0};
        const Cut other{stops_.step(neighbour, turns / 2 != 0), turns / 2 == 0};
        if (link_of(one) == link_of(other)) {
            return Result::nothing;
        }
        const Cost change = crossing(one, other);
        if (!(change * unit_cost(plan_.tour_of(service)) < margin)) {
            return Result::nothing;
        }
        if (plan_.tour_of(service) != plan_.tour_of(neighbour)) {
            return exchange(one, other, change, margin);
        }
        const auto [first, last] = in_order(link_of(one), link_of(other));
        if (first == none) {
            return Result::nothing;
        }
        if (one.forwards == other.forwards) {
            return move_loop(first, last, change, margin);
        }
        moved_.clear();
        append({stops_[last].next, false}, stops_[first].next, true, moved_);
        plan_.replace(first, stops_[last].next, moved_);
        return Result::joined;
    }

private:
    /// The link that leaves a stop in a direction.
    struct Cut {
        Index stop = none;
        bool forwards = true;
    };
    /// On a stop of the stretch at hand.
    struct Mark {
        std::uint64_t move = 0;
        /// Of the stretch before this stop.
        Load load = 0;
    };
    /// The best way found to end a move.
    struct Ending {
        Cost change = infinity;
        Result result = Result::nothing;
        Cut one{};
        Cut other{};
    };

    [[nodiscard]] Index beyond(const Cut& cut) const { return stops_.step(cut.stop, cut.forwards); }
    /// The stop that the link follows in the tour's own direction.
    [[nodiscard]] Index link_of(const Cut& cut) const { return cut.forwards ? cut.stop : beyond(cut); }
    [[nodiscard]] Load demand(Index service) const { return plan_.model().service[service].demand; }
    [[nodiscard]] Cost unit_cost(Index tour) const {
        return plan_.model().types[plan_.tours()[tour].type].unit_cost;
    }

    /// The change in length if the two links exchange their far ends.
    [[nodiscard]] Cost crossing(const Cut& one, const Cut& other) const {
        const auto present = [&](const Cut& cut) {
            return stops_.span(link_of(cut), stops_[link_of(cut)].next);
        };
        return stops_.bridge(one.stop, one.forwards, beyond(other), other.forwards) +
               stops_.bridge(other.stop, other.forwards, beyond(one), one.forwards) - present(one) -
               present(other);
    }

    /// Keeps the ending if it is the best. It takes `load` from the first cut's tour to the other's. A small
    /// overload counts for little, since it may be repaired.
    void offer(const Cut& one, const Cut& other, Load load, Ending& best) const {
        const Index giver = plan_.tour_of(one.stop);
        const Index taker = plan_.tour_of(other.stop);
        double overload = 0;
        Cost penalty = 0;
        for (const auto& [index, added] : {std::pair(giver, -load), std::pair(taker, load)}) {
            const Tour& tour = plan_.tours()[index];
            const Load above = tour.load - tour.capacity;
            const auto growth = static_cast<double>(std::max<Load>(0, above + (giver == taker ? 0 : added)) -
                                                    std::max<Load>(0, above));
            overload += growth;
            penalty += tour.penalties.load * growth;
        }
        if (overload > demands_to_repair * plan_.model().mean_demand) {
            return;
        }
        const Cost change = crossing(one, other) * unit_cost(giver) + std::min(penalty, repair_cost_);
        if (change < best.change) {
            best = {change, penalty > repair_cost_ ? Result::overloaded : Result::joined, one, other};
        }
    }

    /// Marks the stops beyond the cut up to `last` or the depot, but not more than longest_stretch. Returns
    /// the last of them, and their load.
    std::pair<Index, Load> mark(Cut cut, Index last) {
        ++moves_;
        Load load = 0;
        for (std::size_t count = 0;
             count < longest_stretch && cut.stop != last && !stops_.is_depot(beyond(cut)); ++count) {
            cut.stop = beyond(cut);
            marks_[cut.stop] = {moves_, load};
            load += demand(cut.stop);
        }
        return {cut.stop, load};
    }

    /// Exchanges the stretches beyond the two cuts, up to where the tours meet again or end.
    Result exchange(const Cut& one, const Cut& other, Cost change, Cost margin) {
        const Index tour = plan_.tour_of(one.stop);
        const auto [other_last, other_load] = mark(other, none);
        Ending best{.change = margin - change * unit_cost(tour)};
        Cut end = one;
        Load load = 0;
        for (std::size_t count = 0; count < longest_stretch && !stops_.is_depot(beyond(end)); ++count) {
            end.stop = beyond(end);
            load += demand(end.stop);
            for (const Index near : neighbours_.nearest(end.stop, neighbours_at_the_far_end)) {
                if (marks_[near].move == moves_ && marks_[near].load > 0) {
                    offer(end, {stops_.step(near, !other.forwards), other.forwards}, load - marks_[near].load,
                          best);
                }
            }
        }
        if (const Cut other_end{other_last, other.forwards};
            stops_.is_depot(beyond(end)) && stops_.is_depot(beyond(other_end))) {
            offer(end, other_end, load - other_load, best);
        }
        if (best.one.stop == none) {
            return Result::nothing;
        }
        moved_.clear();
        other_moved_.clear();
        append(one, best.one.stop, one.forwards != other.forwards, moved_);
        append(other, best.other.stop, one.forwards != other.forwards, other_moved_);
        const Index far_side = beyond(best.one);
        const Index other_far_side = beyond(best.other);
        fill(one, far_side, {});
        fill(other, other_far_side, moved_);
        fill(one, far_side, other_moved_);
        return best.result;
    }

    /// Two stops of one tour, the earlier first, or `none` if they are too far apart.
    [[nodiscard]] std::pair<Index, Index> in_order(Index one, Index other) const {
        Index after_one = one;
        Index after_other = other;
        for (std::size_t count = 0; count < longest_stretch; ++count) {
            after_one = stops_.is_depot(stops_[after_one].next) ? after_one : stops_[after_one].next;
            after_other = stops_.is_depot(stops_[after_other].next) ? after_other : stops_[after_other].next;
            if (after_one == other || after_other == one) {
                return after_one == other ? std::pair(one, other) : std::pair(other, one);
            }
        }
        return {none, none};
    }

    /// Closes the stops after `first`, up to and with `last`, to a loop, and opens that beside a neighbour.
    Result move_loop(Index first, Index last, Cost change, Cost margin) {
        const Index tour = plan_.tour_of(first);
        const Load load = mark({first, true}, last).second;
        const bool may_turn = !Ring::has_windows && plan_.model().travel.is_symmetric();
        Ending best{.change = margin - change * unit_cost(tour)};
        for (Index stop = stops_[first].next; stop != last; stop = stops_[stop].next) {
            for (const Index near : neighbours_.nearest(stop, neighbours_at_the_far_end)) {
                if (marks_[near].move != moves_ && plan_.tour_of(near) != none) {
                    const bool forwards = !may_turn || random_.below(2) == 0;
                    const Cut host{stops_.step(near, !forwards), forwards};
                    if (link_of(host) != first && link_of(host) != last) {
                        offer({stop, true}, host, load, best);
                    }
                }
            }
        }
        if (best.one.stop == none) {
            return Result::nothing;
        }
        moved_.clear();
        append(best.one, last, !best.other.forwards, moved_);
        append({first, true}, best.one.stop, !best.other.forwards, moved_);
        plan_.replace(first, stops_[last].next, {});
        fill(best.other, beyond(best.other), moved_);
        return best.result;
    }

    /// Appends the stops beyond the cut, up to and with `last`.
    void append(Cut cut, Index last, bool turned, std::vector<Way>& ways) const {
        while (cut.stop != last) {
            cut.stop = beyond(cut);
            ways.push_back(turned ? plan_.model().turned(stops_.way_of(cut.stop)) : stops_.way_of(cut.stop));
        }
    }

    /// Makes these the stops beyond the cut, up to `far_side`.
    void fill(const Cut& cut, Index far_side, std::span<Way> ways) {
        if (cut.forwards) {
            plan_.replace(cut.stop, far_side, ways);
        } else {
            std::ranges::reverse(ways);
            plan_.replace(far_side, cut.stop, ways);
        }
    }

    Plan<Ring>& plan_;
    const Ring& stops_;
    const Neighbours& neighbours_;
    QuickRandom& random_;
    /// What it is taken to cost to be rid of a small overload.
    Cost repair_cost_ = repair_steps * neighbours_.typical_step();
    std::vector<Mark> marks_;
    std::uint64_t moves_ = 0;
    std::vector<Way> moved_;
    std::vector<Way> other_moved_;
};

}  // namespace routebench::sisr

#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "solvers/local_search/sisr/stops.hpp"

namespace routebench::sisr {

/// A value for a stop's first direction, in which it enters at end[0] and leaves at end[1], and one for the
/// reverse.
using Pair = std::array<Cost, 2>;

inline Cost least_sum(const Pair& one, const Pair& other) {
    return std::min(one[0] + other[0], one[1] + other[1]);
}

struct TwoWayStop : Linked {
    std::array<Index, 2> end{};
    /// Infinite if the stop cannot be reversed, and otherwise 0.
    Cost reversal = 0;
    /// link[d][e] is the travel from this stop in direction d to the next in direction e.
    std::array<Pair, 2> link{};
    /// The least length from the depot to this stop, and from it back to the depot, each less its minimum
    /// over the two directions.
    Pair so_far{};
    Pair to_come{};

    /// Takes lengths up to this stop on to the next one.
    [[nodiscard]] Pair forwards(const Pair& lengths, const TwoWayStop& following) const {
        return {least_sum(lengths, {link[0][0], link[1][0]}),
                least_sum(lengths, {link[0][1], link[1][1]}) + following.reversal};
    }
    /// Takes lengths from the next stop on back to this one.
    [[nodiscard]] Pair backwards(const Pair& lengths) const {
        return {least_sum(link[0], lengths), least_sum(link[1], lengths) + reversal};
    }
};

/// Streets whose directions are left open: a tour's length is that of its best directions, a shortest path
/// through the stops' two (Vidal 2017).
///
/// To price a change it is enough to know, on either side of it, how much better one direction is than the
/// other. That difference depends on the next few stops only, so a change is passed along the tour for a few
/// stops, however long the tour is.
class TwoWayStops : public Stops<TwoWayStop> {
public:
    using Stops::Stops;

    void set_depot(Index stop, const Vehicle& vehicle) {
        edit(stop).end.fill(static_cast<Index>(vehicle.depot));
    }
    void set_way(TwoWayStop& stop, Way way) const {
        const Service& service = model().service[way / 2];
        stop.end = service.end;
        stop.reversal = service.is_two_way ? 0 : infinity;
    }
    /// In either direction.
    [[nodiscard]] static Way way_of(Index stop) { return 2 * stop; }

    void relink(Index first, Index last) {
        const Travel& travel = model().travel;
        Index at = first;
        do {
            TwoWayStop& stop = edit(at);
            at = stop.next;
            const auto [one, other] = (*this)[at].end;
            stop.link = {Pair{travel(stop.end[1], one), travel(stop.end[1], other)},
                         Pair{travel(stop.end[0], one), travel(stop.end[0], other)}};
        } while (at != last);
        pass_along<true>(first, last);
        pass_along<false>(last, first);
    }

    [[nodiscard]] Cost span(Index first, Index last) const {
        Pair lengths = (*this)[first].so_far;
        do {
            const TwoWayStop& stop = (*this)[first];
            first = stop.next;
            lengths = stop.forwards(lengths, (*this)[first]);
        } while (first != last);
        return least_sum(lengths, (*this)[last].to_come);
    }
    [[nodiscard]] Cost length(Index depot) const { return span(depot, depot); }

    [[nodiscard]] Placement cheapest(Index first, Index last, Index service, const Placement& skipped) const {
        return model().travel.with_source(
            [&](const auto& between) { return scan(between, first, last, service, skipped); });
    }

    [[nodiscard]] Cost bridge(Index from, bool from_forwards, Index to, bool to_forwards) const {
        const Travel& travel = model().travel;
        const TwoWayStop& one = (*this)[from];
        const TwoWayStop& other = (*this)[to];
        // The lengths beyond each stop's two ends.
        const Pair behind = from_forwards ? Pair{one.so_far[1], one.so_far[0]} : one.to_come;
        const Pair ahead = to_forwards ? other.to_come : Pair{other.so_far[1], other.so_far[0]};
        const auto onward = [&](Index end) {
            return least_sum({travel(end, other.end[0]), travel(end, other.end[1])}, ahead);
        };
        return least_sum(behind, {onward(one.end[0]), onward(one.end[1])});
    }

    void append_ways(Index depot, std::vector<Way>& ways) const {
        Way direction = 0;
        for (const TwoWayStop* before = &(*this)[depot]; before->next != depot;
             before = &(*this)[before->next]) {
            const Pair& link = before->link[direction];
            const Pair& to_come = (*this)[before->next].to_come;
            direction = link[1] + to_come[1] < link[0] + to_come[0] ? 1 : 0;
            ways.push_back(2 * before->next + direction);
        }
    }

private:
    template <typename Between>
    [[nodiscard]] Placement scan(const Between& between, Index first, Index last, Index service,
                                 const Placement& skipped) const {
        const Index start = model().service[service].end[0];
        const Index finish = model().service[service].end[1];
        const Cost reversal = model().service[service].is_two_way ? 0 : infinity;
        const bool is_symmetric = model().travel.is_symmetric();
        const auto from = [&](Index end, const TwoWayStop& stop) {
            return Pair{between(end, stop.end[0]), between(end, stop.end[1])};
        };
        // The least length through a stop to a location. `back` is from(end, stop).
        const auto arrival = [&](const TwoWayStop& stop, Index end, const Pair& back) {
            return least_sum(stop.so_far, is_symmetric
                                              ? Pair{back[1], back[0]}
                                              : Pair{between(stop.end[1], end), between(stop.end[0], end)});
        };
        Placement best{.way = 2 * service};
        Pair from_start = from(start, (*this)[first]);
        Pair from_finish = from(finish, (*this)[first]);
        do {
            const TwoWayStop& before = (*this)[first];
            const TwoWayStop& next = (*this)[before.next];
            const Pair there{arrival(before, start, from_start), arrival(before, finish, from_finish)};
            from_start = from(start, next);
            from_finish = from(finish, next);
            const Cost with = least_sum(there, {least_sum(from_finish, next.to_come),
                                                least_sum(from_start, next.to_come) + reversal});
            if (first != skipped.after) {
                best.keep_if_cheaper(with - least_sum(before.so_far, before.backwards(next.to_come)), first);
            }
            first = before.next;
        } while (first != last);
        return best;
    }

    /// Renews so_far, or to_come, from `start` up to `end` and beyond it for as long as that changes
    /// anything.
    template <bool forwards>
    void pass_along(Index start, Index end) {
        constexpr Pair TwoWayStop::*lengths = forwards ? &TwoWayStop::so_far : &TwoWayStop::to_come;
        const TwoWayStop* known = &(*this)[start];
        bool is_past = false;
        for (Index at = step(start, forwards); !is_depot(at); at = step(at, forwards)) {
            const TwoWayStop& stop = (*this)[at];
            const Pair sums =
                forwards ? known->forwards(known->so_far, stop) : stop.backwards(known->to_come);
            const Cost least = std::min(sums[0], sums[1]);
            const Pair renewed{sums[0] - least, sums[1] - least};
            is_past = is_past || at == end;
            if (is_past && renewed == stop.*lengths) {
                return;
            }
            edit(at).*lengths = renewed;
            known = &stop;
        }
    }
};

}  // namespace routebench::sisr

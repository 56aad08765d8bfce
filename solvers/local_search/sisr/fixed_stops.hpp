#pragma once

#include <algorithm>
#include <vector>

#include "solvers/local_search/sisr/stops.hpp"

namespace routebench::sisr {

struct FixedStop : Linked {
    Index entry = 0;
    Index exit = 0;
    /// The travel to the next stop.
    Cost link = 0;
};

/// Stops that keep the direction in which they were inserted. Every operation takes constant time for each
/// stop in its range.
template <typename Stop>
class OrientedStops : public Stops<Stop> {
public:
    using Stops<Stop>::Stops;

    void set_depot(Index stop, const Vehicle& vehicle) {
        Stop& depot = this->edit(stop);
        depot.entry = depot.exit = static_cast<Index>(vehicle.depot);
    }
    void set_way(Stop& stop, Way way) const {
        stop.entry = this->model().entry(way);
        stop.exit = this->model().exit(way);
    }
    [[nodiscard]] Way way_of(Index stop) const {
        return 2 * stop + ((*this)[stop].entry == this->model().service[stop].end[0] ? 0U : 1U);
    }

    void relink(Index first, Index last) {
        do {
            Stop& stop = this->edit(first);
            first = stop.next;
            stop.link = this->model().travel(stop.exit, (*this)[first].entry);
        } while (first != last);
    }

    [[nodiscard]] Cost span(Index first, Index last) const {
        Cost length = 0;
        do {
            length += (*this)[first].link;
            first = (*this)[first].next;
        } while (first != last);
        return length;
    }
    [[nodiscard]] Cost length(Index depot) const { return span(depot, depot); }

    [[nodiscard]] Cost bridge(Index from, bool from_forwards, Index to, bool to_forwards) const {
        return this->model().travel(from_forwards ? (*this)[from].exit : (*this)[from].entry,
                                    to_forwards ? (*this)[to].entry : (*this)[to].exit);
    }

    void append_ways(Index depot, std::vector<Way>& ways) const {
        for (Index stop = (*this)[depot].next; stop != depot; stop = (*this)[stop].next) {
            ways.push_back(way_of(stop));
        }
    }
};

/// For customers and one-way streets, without windows.
class FixedStops : public OrientedStops<FixedStop> {
public:
    using OrientedStops::OrientedStops;

    [[nodiscard]] Placement cheapest(Index first, Index last, Index service, const Placement& skipped) const {
        const Index entry = model().service[service].end[0];
        const Index exit = model().service[service].end[1];
        return model().travel.with_source([&](const auto& between) {
            Placement best{.way = 2 * service};
            Index after = first;
            Cost there =
                is_mirrored_ ? between(entry, (*this)[after].exit) : between((*this)[after].exit, entry);
            for (;;) {
                const FixedStop& before = (*this)[after];
                const FixedStop& next = (*this)[before.next];
                const Cost onward = between(exit, next.entry);
                if (after != skipped.after) {
                    best.keep_if_cheaper(there + onward - before.link, after);
                }
                after = before.next;
                if (after == last) {
                    return best;
                }
                there = is_mirrored_ ? onward : between(next.exit, entry);
            }
        });
    }

private:
    /// Whether the way to a stop is the way back from it too.
    bool is_mirrored_ =
        model().travel.is_symmetric() &&
        std::ranges::all_of(model().service, [](const Service& one) { return one.end[0] == one.end[1]; });
};

}  // namespace routebench::sisr

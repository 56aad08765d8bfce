#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "solvers/core/services/resources.hpp"
#include "solvers/local_search/sisr/fixed_stops.hpp"

namespace routebench::sisr {

struct TimedStop : FixedStop {
    /// The earliest that it can be left. Infinite if the tour has missed a window by then.
    double departure = 0;
    /// The latest that it may be reached, for the rest of the tour to be in time.
    double deadline = infinity;
};

/// Stops with windows, which are never violated. An insertion is checked in constant time against the
/// earliest departure before it and the latest arrival after it (Savelsbergh 1992). A change is passed along
/// the tour until a wait, or a tighter window, absorbs it.
class TimedStops : public OrientedStops<TimedStop> {
public:
    static constexpr bool has_windows = true;

    using OrientedStops::OrientedStops;

    // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): a plan knows its class of stops.

    void set_depot(Index stop, const Vehicle& vehicle) {
        OrientedStops::set_depot(stop, vehicle);
        edit(stop).departure = vehicle.shift.opens;
        edit(stop).deadline = vehicle.shift.latest();
    }

    void relink(Index first, Index last) {
        OrientedStops::relink(first, last);
        pass_on_departures(first, last);
        pass_back_deadlines(first, last);
    }

    [[nodiscard]] Placement cheapest(Index first, Index last, Index service, const Placement& skipped) const {
        return model().travel.with_source([&](const auto& between) {
            Placement best;
            for (Way way = 2 * service; way <= model().turned(2 * service); ++way) {
                scan(between, first, last, way, skipped.way == way ? skipped.after : none, best);
            }
            return best;
        });
    }

    /// Infinite if `to` would be reached too late.
    [[nodiscard]] Cost bridge(Index from, bool /*from_forwards*/, Index to, bool /*to_forwards*/) const {
        const Cost link = OrientedStops::bridge(from, true, to, true);
        return (*this)[from].departure + pace_ * link <= (*this)[to].deadline ? link : infinity;
    }

    /// Whether a change since the last call has made a tour late. Without the triangle inequality, even a
    /// removal can.
    bool take_lateness() { return std::exchange(is_late_, false); }

    /// The first stop that misses its window, or the last one if the tour misses its shift, or `none`.
    [[nodiscard]] Index first_late(Index depot) const {
        for (Index stop = (*this)[depot].next; stop != depot; stop = (*this)[stop].next) {
            if ((*this)[stop].departure == infinity ||
                ((*this)[stop].next == depot && !can_end((*this)[stop]))) {
                return stop;
            }
        }
        return none;
    }

    // NOLINTEND(bugprone-derived-method-shadowing-base-method)

private:
    /// Improves `best` with the places for this way, but for that after the stop `skipped`.
    template <typename Between>
    void scan(const Between& between, Index first, Index last, Way way, Index skipped,
              Placement& best) const {
        const Timing timing = model().services.timings[way / 2];
        const double latest = timing.window.latest();
        const double earliest_end = timing.window.opens + timing.duration;
        const Index entry = model().entry(way);
        const Index exit = model().exit(way);
        const bool is_symmetric = model().travel.is_symmetric();
        do {
            const TimedStop& before = (*this)[first];
            const TimedStop& next = (*this)[before.next];
            if (before.departure > latest) {
                return;
            }
            if (next.deadline >= std::max(earliest_end, before.departure + timing.duration)) {
                const Cost there = is_symmetric ? between(entry, before.exit) : between(before.exit, entry);
                const Cost onward = between(exit, next.entry);
                const Cost detour = there + onward - before.link;
                const double start = std::max(before.departure + pace_ * there, timing.window.opens);
                if (detour < best.detour && start <= latest &&
                    start + timing.duration + pace_ * onward <= next.deadline && first != skipped) {
                    best = {detour, first, way};
                }
            }
            first = before.next;
        } while (first != last);
    }

    [[nodiscard]] double departure_after(double departure, Cost link, const Timing& timing) const {
        return extend(departure, pace_ * link, bounds_of(timing.window)).value_or(infinity) + timing.duration;
    }
    [[nodiscard]] bool can_end(const TimedStop& last) const {
        return last.departure < infinity && last.departure + pace_ * last.link <= (*this)[last.next].deadline;
    }

    void pass_on_departures(Index first, Index last) {
        const TimedStop* before = &(*this)[first];
        bool is_past = false;
        for (Index stop = before->next; !is_depot(stop); stop = before->next) {
            const double departure =
                departure_after(before->departure, before->link, model().services.timings[stop]);
            is_past = is_past || stop == last;
            if (is_past && departure == (*this)[stop].departure) {
                return;
            }
            edit(stop).departure = departure;
            before = &(*this)[stop];
        }
        is_late_ = is_late_ || !can_end(*before);
    }

    void pass_back_deadlines(Index first, Index last) {
        const TimedStop* next = &(*this)[last];
        bool is_past = false;
        for (Index stop = next->previous; !is_depot(stop); stop = next->previous) {
            const Timing& timing = model().services.timings[stop];
            const double deadline =
                extend_backwards(next->deadline, pace_ * (*this)[stop].link + timing.duration,
                                 bounds_of(timing.window))
                    .value_or(timing.window.opens);
            is_past = is_past || stop == first;
            if (is_past && deadline == (*this)[stop].deadline) {
                return;
            }
            edit(stop).deadline = deadline;
            next = &(*this)[stop];
        }
    }

    double pace_ = model().services.pace;
    bool is_late_ = false;
};

}  // namespace routebench::sisr

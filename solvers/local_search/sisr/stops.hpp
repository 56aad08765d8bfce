#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "solvers/local_search/sisr/model.hpp"

// A tour is a ring of stops. Stop s < n is service s, and stop n + t is the depot of tour t, at which its
// ring starts and ends. A range (first, last) goes forwards from `first` to `last`, and once around if they
// are the same.
//
// What a stop must know of its tour depends on the problem. That is the business of a class of stops:
// FixedStops, TimedStops, TwoWayStops or LoadedStops. Each is a Journal with these functions:
//
//     set_depot(stop, vehicle)   makes it a depot of that vehicle
//     set_way(stop, way)         makes it that service
//     relink(first, last)        brings the tour up to date once the stops between these have changed
//     span(first, last)          the tour's length, up to a constant that the stops between them cannot
//     change length(depot)              the tour's length from scratch cheapest(first, last, service,
//     skipped)
//                                the best insertion in the range, other than the placement `skipped`
//     bridge(from, forwards, to, forwards)
//                                as span(), if `to` followed `from`, each in a stretch driven in that
//                                direction
//     append_ways(depot, ways)   the tour's services, in their directions

namespace routebench::sisr {

struct Linked {
    Index previous = none;
    Index next = none;
    /// `none` while the service is left out.
    Index tour = none;
    std::uint32_t stamp = 0;
};

struct Placement {
    /// What it adds to the tour's length.
    Cost detour = infinity;
    Index after = none;
    Way way = 0;

    /// Without a branch, which the processor could not predict.
    void keep_if_cheaper(Cost other_detour, Index other_after) {
        after ^= (after ^ other_after) & (0U - static_cast<Index>(other_detour < detour));
        detour = std::min(detour, other_detour);
    }
};

/// What most classes of stops have in common. They hide the members that they do otherwise.
template <typename Stop>
class Stops : public Journal<Stop> {
public:
    static constexpr bool has_windows = false;
    /// A change at one stop alters the costs at all later ones, so span() does not apply.
    static constexpr bool has_load_costs = false;

    Stops(const Model& model, std::size_t tours) : Journal<Stop>(model.count() + tours), model_(model) {}

    [[nodiscard]] bool is_depot(Index stop) const { return stop >= model_.count(); }
    [[nodiscard]] Index step(Index stop, bool forwards) const {
        return forwards ? (*this)[stop].next : (*this)[stop].previous;
    }

protected:
    [[nodiscard]] const Model& model() const { return model_; }

private:
    const Model& model_;
};

}  // namespace routebench::sisr

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "solvers/core/services/services.hpp"

// The headers in this folder are the parts from which programs written for release 0.2 build a search of
// their own, on tours that are arrays of stops. Annealing and `heuristic` use the linked tours in sisr/.

namespace routebench {

/// A service on a tour, or the depot at either end, with its two orientations, here called ways. A service
/// that has only one, or is bound to one because time matters, has that twice.
struct Stop {
    std::uint32_t service = 0;
    std::array<std::uint32_t, 2> way{};
    std::array<std::uint32_t, 2> entry{};
    std::array<std::uint32_t, 2> exit{};
    /// For each way, the least length from the depot through this stop, and from its entry back to the depot.
    std::array<Cost, 2> so_far{};
    std::array<Cost, 2> to_come{};
    /// After this stop.
    std::size_t load = 0;
    /// With windows: the earliest that it can be left, and the latest that it may be reached.
    double departure = 0;
    double deadline = infinity;
};

/// A route under change. The services and the vehicle type are primary, and with windows the ways;
/// TourCosts::refresh() derives all else.
struct Tour {
    /// With the depot first and last.
    std::vector<Stop> stops = std::vector<Stop>(2);
    std::size_t vehicle_type = 0;
    /// Infinite if it misses a window or the end of its shift.
    Cost length = 0;

    [[nodiscard]] std::size_t size() const { return stops.size() - 2; }
    [[nodiscard]] std::size_t load() const { return stops.back().load; }
};

struct Insertion {
    Cost length = infinity;
    /// The stop that it follows.
    std::size_t after = 0;
    std::uint32_t way = 0;
};

/// Evaluates tours with the best orientation of every edge, which a shortest path through the stops' ways
/// finds (Vidal 2017). With the lengths from both ends at hand, an insertion takes constant time.
///
/// Where time matters, a stop keeps the way in which it was inserted, and each stop's earliest departure and
/// latest arrival check an insertion in constant time too. With load costs, the lengths to come are
/// recomputed once for each tour and service, in linear time.
class TourCosts {
public:
    /// `services` must outlive this object.
    explicit TourCosts(const Services& services);

    /// `way` is an orientation of the service.
    [[nodiscard]] Stop stop_for(std::uint32_t way) const;
    /// The same service, the other way round if it has another.
    [[nodiscard]] Stop turned(const Stop& stop) const;
    /// Whether a stretch of a tour can be driven backwards.
    [[nodiscard]] bool is_reversible() const { return is_reversible_; }
    /// Linear time.
    void refresh(Tour& tour) const;
    /// Improves `best` with the places after the stops from `first` up to `end`, but for `skipped`.
    void try_places(const Tour& tour, ServiceId service, std::size_t first, std::size_t end,
                    std::size_t skipped, Insertion& best);
    [[nodiscard]] Route route_of(const Tour& tour) const;

private:
    template <std::size_t ways>
    void find_lengths(Tour& tour) const;
    template <std::size_t ways>
    void scan(const Tour& tour, std::uint32_t way, std::size_t first, std::size_t end, std::size_t skipped,
              Insertion& best) const;
    /// The earliest that a vehicle from `before` has done this orientation, or nothing if it misses its
    /// window.
    [[nodiscard]] std::optional<double> departure_after(const Stop& before, std::uint32_t way) const;
    void find_times(Tour& tour) const;
    void shift_loads(const Tour& tour, std::size_t demand);
    [[nodiscard]] Cost serving(std::uint32_t way, std::size_t load) const {
        return services_.orientations[way].cost + (load_costs_ != nullptr ? load_costs_->at(way, load) : 0);
    }
    [[nodiscard]] bool is_in_time(const Stop& before, std::uint32_t way, const Stop& next) const;

    const Services& services_;
    const LoadCosts* load_costs_;
    bool has_windows_;
    bool has_choice_;
    /// The travel matrix by columns. Empty if it is symmetric.
    std::vector<Cost> transposed_;
    bool is_reversible_;
    /// With load costs: each stop's to_come if it carried the new service too.
    std::vector<std::array<Cost, 2>> shifted_;
};

}  // namespace routebench

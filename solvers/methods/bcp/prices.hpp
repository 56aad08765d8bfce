#pragma once

#include "solvers/methods/bcp/rows.hpp"
#include "solvers/pricing/labelling/bucket_labelling.hpp"

namespace routebench::bcp {

using bucket::Place;

/// What reduced-cost fixing has left of one vehicle type's moves, between locations and by rows. Empty limits
/// allow everything.
struct MoveLimits {
    std::vector<bucket::LoadLimit> forward{};
    std::vector<bucket::LoadLimit> backward{};
};

/// Duals as prizes on services and moves, and penalties on rank-1 cuts.
///
/// Moves join *places*. Those are the locations, but a street that is in a branch on following has its two
/// ends to itself, since its moves have prizes of their own.
class Prices {
public:
    /// `branches` are the node's, whatever their duals. `services` and the duals' rows must outlive this
    /// object.
    Prices(const Services& services, const Duals& duals, const std::vector<SharedRow>& branches);

    [[nodiscard]] std::size_t place_count() const { return locations_.size(); }
    [[nodiscard]] Location location(Place place) const { return locations_[place]; }
    /// For each orientation, without its windows, and with minus its service's prize as its cost.
    [[nodiscard]] const std::vector<bucket::Step>& steps() const { return steps_; }
    /// Minus infinity where a branch forbids the move.
    [[nodiscard]] double prize(Place from, Place to) const { return move_prizes_[from * place_count() + to]; }
    [[nodiscard]] const std::vector<bucket::PenalisedCut>& cuts() const { return cuts_; }
    /// A vehicle's fixed cost, less the fleet rows' duals.
    [[nodiscard]] Cost start_cost(std::size_t vehicle_type) const { return start_costs_[vehicle_type]; }

    /// For each move, a hash of its coefficients in the branches. Sums of them tell routes apart.
    [[nodiscard]] std::vector<std::uint64_t> signatures(const std::vector<SharedRow>& branches) const;

    /// `windows` are as tightened_windows() gives them, or none if time does not matter.
    [[nodiscard]] bucket::RouteGraphs graphs(std::size_t vehicle_type, const MoveLimits& limits,
                                             std::span<const ResourceBounds<double>> windows,
                                             bool symmetric) const;
    /// A graph's limits, between locations again.
    [[nodiscard]] std::vector<bucket::LoadLimit> by_location(
        const std::vector<bucket::LoadLimit>& limits) const;

private:
    void give_own_places(ServiceId service);
    /// Calls visit(move) once for each unit of a move's coefficient in the row.
    template <typename Visitor>
    void for_each_move_in(const RouteRow& row, const Visitor& visit) const;
    [[nodiscard]] std::vector<bucket::LoadLimit> by_place(const std::vector<bucket::LoadLimit>& limits) const;

    const Services& services_;
    std::vector<Location> locations_;
    std::vector<bucket::Step> steps_;
    std::vector<double> move_prizes_;
    std::vector<bucket::PenalisedCut> cuts_;
    std::vector<Cost> start_costs_;
};

/// Whether every route can be driven backwards at the same cost and in the same time, with its streets
/// turned.
bool has_reversible_routes(const Services& services);

}  // namespace routebench::bcp

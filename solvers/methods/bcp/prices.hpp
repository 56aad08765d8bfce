#pragma once

#include "solvers/core/column_generation/column.hpp"
#include "solvers/pricing/labelling/bucket_labelling.hpp"

namespace routebench::bcp {

using bucket::Place;

/// What reduced-cost fixing has left of one vehicle type's moves, between locations and by rows. Empty limits
/// allow everything.
struct MoveLimits {
    std::vector<bucket::LoadLimit> forward{};
    std::vector<bucket::LoadLimit> backward{};
};

/// The master's duals as the labelling needs them. A route's reduced cost (see Relaxation) is the sum of
///
///     its start     the vehicle's fixed cost - the duals of the fleet rows that count it
///     each move     unit cost * travel - the duals of the rows that count the move
///     each step     unit cost * (serving + load cost) - pi_s
///     each rank-1 cut's penalty, which is minus its dual, times the route's coefficient.
///
/// Each row says where its dual belongs, by RouteRow::price().
///
/// Moves join *places*. Those are the locations, but a service that shares a location and is in a branch on
/// following gets copies of its ends, since its moves have duals of their own.
class Prices {
public:
    /// `branches` are the node's, whatever their duals. `services` and the duals' rows must outlive this
    /// object.
    Prices(const Services& services, const Duals& duals, const std::vector<SharedRow>& branches);

    [[nodiscard]] std::size_t place_count() const { return locations_.size(); }
    [[nodiscard]] Location location(Place place) const { return locations_[place]; }
    [[nodiscard]] const std::vector<Location>& locations() const { return locations_; }
    /// For each orientation, without its windows, and with minus its service's dual as its cost.
    [[nodiscard]] const std::vector<bucket::Step>& steps() const { return steps_; }
    /// That cost, with the duals of the rows that tell the types of vehicle apart.
    [[nodiscard]] Cost step_cost(std::size_t vehicle_type, std::size_t step) const {
        return steps_[step].cost - (typed_step_duals_.empty() ? 0 : typed_step_duals_[vehicle_type][step]);
    }
    /// Every move_dual() by rows, with those of the same rows.
    [[nodiscard]] std::span<const double> move_duals(std::size_t vehicle_type) const {
        return typed_move_duals_.empty() ? move_duals_ : typed_move_duals_[vehicle_type];
    }
    /// The sum of the duals on a move, for every type. Minus infinity where a branch forbids the move.
    [[nodiscard]] double move_dual(Place from, Place to) const {
        return move_duals_[from * place_count() + to];
    }
    [[nodiscard]] const std::vector<bucket::PenalisedCut>& cuts() const { return cuts_; }
    /// A vehicle's fixed cost, less the fleet rows' duals.
    [[nodiscard]] Cost start_cost(std::size_t vehicle_type) const { return start_costs_[vehicle_type]; }

    /// For each move, a hash of its coefficients in the branches. Their sums tell routes with different
    /// coefficients apart, but for a chance of about 2^-64 for each pair.
    [[nodiscard]] std::vector<std::uint64_t> signatures(const std::vector<SharedRow>& branches) const;

    /// `windows` are as tightened_windows() gives them.
    [[nodiscard]] bucket::RouteGraphs graphs(std::size_t vehicle_type, const MoveLimits& limits,
                                             std::span<const ResourceBounds<double>> windows,
                                             bool symmetric) const;
    /// A graph's limits, between locations again.
    [[nodiscard]] std::vector<bucket::LoadLimit> by_location(
        const std::vector<bucket::LoadLimit>& limits) const;

    // As release 0.2 called them. The second tightens the windows anew in each call.
    [[nodiscard]] double prize(Place from, Place to) const { return move_dual(from, to); }
    [[nodiscard]] bucket::RouteGraphs graphs(std::size_t vehicle_type, const MoveLimits& limits,
                                             bool symmetric) const;

private:
    class RowTerms;

    void give_own_places(ServiceId service);
    [[nodiscard]] std::vector<bucket::LoadLimit> by_place(const std::vector<bucket::LoadLimit>& limits) const;

    const Services& services_;
    std::vector<Location> locations_;
    std::vector<bucket::Step> steps_;
    std::vector<double> move_duals_;
    /// For each vehicle type, or empty.
    std::vector<std::vector<double>> typed_move_duals_;
    std::vector<std::vector<double>> typed_step_duals_;
    std::vector<bucket::PenalisedCut> cuts_;
    std::vector<Cost> start_costs_;
};

/// Whether every route can be driven backwards at the same cost and in the same time, with its streets
/// turned.
bool has_reversible_routes(const Services& services);

}  // namespace routebench::bcp

#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/core/services/route_loads.hpp"
#include "solvers/cuts/deadheading/deadhead_separator.hpp"
#include "solvers/pricing/labelling/neighbourhoods.hpp"

namespace routebench {

/// Duals under which no route has a reduced cost below minus tolerance::reduced_cost, so that their objective
/// is a bound. They become a leaf of a certificate.
struct DualBound {
    Cost value = -infinity;
    Duals duals{};
    /// Those of the routes that were priced. None if they may repeat services at will.
    std::optional<Neighbourhoods> neighbourhoods{};
    /// Capacity and odd cuts on the roads, each as its set with its dual.
    std::vector<std::pair<VertexSet, double>> road_cuts{};

    /// Each service pays its own cost.
    static DualBound of_services(const Instance& instance);

    /// Takes the duals of an exact pricing if their Lagrangian bound is higher, with pi_s lowered by
    /// Pricing::least_cost_per_load times the load of s.
    void improve(const Duals& priced, const Pricing& pricing, const RouteLoads& loads,
                 const Neighbourhoods* routes);

    /// Replaces Duals::deadheads by the best duals for the separator's cuts that put no more on any edge.
    void share_deadheads_among(const DeadheadSeparator& separator, const RoadNetwork& network);
};

/// The one-index LP over the cuts that the separator has found.
DualBound one_index_duals(const Instance& instance, const DeadheadSeparator& separator);

/// What a claim keeps below a DualBound's value, so that neither the pricing's tolerance nor the rounding of
/// the duals makes it fail.
Cost margin_of_a_claim(Cost value, std::size_t services);

}  // namespace routebench

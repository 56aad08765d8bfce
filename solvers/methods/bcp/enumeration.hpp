#pragma once

#include "solvers/methods/bcp/prices.hpp"
#include "solvers/pools/route_pool.hpp"

namespace routebench::bcp {

struct EnumerationInput {
    const Services& services;
    const Prices& prices;
    const bucket::RouteMemory& memory;
    /// As Prices::signatures() gives them.
    const std::vector<std::uint64_t>& signatures;
    Cost gap = 0;
    bool from_both_ends = true;
};

/// What an enumeration may still make.
struct EnumerationBudget {
    std::size_t labels = 0;
    std::size_t routes = 0;
};

/// Lists one vehicle type's elementary routes whose reduced cost is below the gap (Baldacci, Christofides and
/// Mingozzi 2008), from a labelling that has just fixed its moves. Returns false if the budget runs out.
/// Throws as the labelling does.
///
/// Partial routes from both ends go up to half the capacity, and are then joined. Routes are told apart by a
/// hash, which confuses two with a chance of about 2^-64.
///
/// A partial route dominates another with the same services, last place and coefficients in the branches if
/// it is no longer and no later. Length, not reduced cost, decides: the shorter route can take the other's
/// place in any solution of the node, at no higher cost, and that solution meets every cut, as all solutions
/// do. So its routes are within the gap too. No triangle inequality is needed, since both do the same
/// services.
bool enumerate_routes(const EnumerationInput& input, std::size_t vehicle_type,
                      const bucket::BucketLabelling& labelling, EnumerationBudget& budget,
                      std::vector<RoutePool::Group>& routes, bucket::Work& work, const Context& context);

}  // namespace routebench::bcp

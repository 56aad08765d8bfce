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
};

/// What an enumeration may still make.
struct EnumerationBudget {
    std::size_t labels = 0;
    std::size_t routes = 0;
};

/// Lists one vehicle type's elementary routes whose reduced cost is below the gap (Baldacci, Christofides and
/// Mingozzi 2008), from a labelling that has just fixed its moves. Of the routes with the same services and
/// the same coefficients in the branches it keeps the cheapest, which could take any other's place in a
/// solution of the node. Returns false if the budget runs out. Throws as the labelling does.
bool enumerate_routes(const EnumerationInput& input, std::size_t vehicle_type,
                      const bucket::BucketLabelling& labelling, EnumerationBudget& budget,
                      std::vector<RoutePool::Group>& routes, bucket::Work& work, const Context& context);

}  // namespace routebench::bcp

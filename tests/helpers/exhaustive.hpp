#pragma once

#include <array>
#include <functional>
#include <vector>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"
#include "solvers/core/lp/model.hpp"

// Right answers for small instances, by listing everything. They share only the LP wrapper with the solvers.
namespace routebench::test {

/// All-pairs shortest paths, by Floyd and Warshall.
class Distances {
public:
    Distances(const Instance& instance, const std::vector<Cost>& deadhead_costs);
    explicit Distances(const Instance& instance) : Distances(instance, instance.network().costs()) {}

    [[nodiscard]] Cost route_cost(const std::vector<Visit>& visits) const;
    /// How often the route deadheads each edge.
    [[nodiscard]] std::vector<double> deadheads(const std::vector<Visit>& visits) const;

private:
    [[nodiscard]] std::vector<std::pair<Vertex, Vertex>> legs(const std::vector<Visit>& visits) const;

    const Instance& instance_;
    std::vector<std::vector<Cost>> distance_;
    std::vector<std::vector<EdgeId>> first_edge_;
};

/// A value of `k` that forbids every repetition.
inline constexpr std::size_t elementary = 1000;

/// Calls `visit` with every route within the capacity that repeats no service within `k` services.
/// Unless it is elementary, every demand must be positive.
void for_each_route(const Instance& instance, std::size_t k,
                    const std::function<void(const std::vector<Visit>&)>& visit);

/// Calls `visit` with every feasible solution's deadheading.
void for_each_solution(const Instance& instance,
                       const std::function<void(const std::vector<double>&)>& visit);

Cost optimum(const Instance& instance);

Cost covering_bound(const Instance& instance, const std::vector<std::vector<Visit>>& routes);

/// The covering LP over all the routes of for_each_route().
Cost covering_bound(const Instance& instance, std::size_t k);

/// Every set of `count` vertices that does not hold `without`.
std::vector<std::vector<bool>> all_vertex_sets(std::size_t count, Vertex without);

/// A set's capacity inequality and its R-odd cut, written out from the paper.
std::array<lp::Row, 2> deadhead_cuts_of(const Instance& instance, const std::vector<bool>& set);

/// Those of every set without the depot.
std::vector<lp::Row> all_deadhead_cuts(const Instance& instance);

Cost one_index_bound(const Instance& instance, const std::vector<lp::Row>& cuts);

/// The covering LP with all cuts, as a flow through states of a vertex and what has been served, which
/// allows every way to deadhead.
Cost cut_and_price_bound(const Instance& instance, bool elementary_routes);

}  // namespace routebench::test

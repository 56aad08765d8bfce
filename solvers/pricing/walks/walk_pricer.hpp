#pragma once

#include <span>
#include <vector>

#include "solvers/context.hpp"
#include "solvers/core/column_generation/pricer.hpp"

namespace routebench {

/// Which of the routes of negative reduced cost a dynamic program hands to the master.
enum class Selection {
    /// The best route for each load, as in the paper.
    per_load,
    /// The best route through each required edge. They differ more from each other, so the master needs fewer
    /// rounds.
    per_edge,
};

struct WalkSettings {
    Selection selection = Selection::per_edge;
    /// The most routes that are retraced in one call.
    std::size_t columns = 60;
};

/// A walk from the depot.
struct Walk {
    std::vector<Visit> visits{};
    std::vector<EdgeId> deadheads{};
};

/// Throws std::invalid_argument unless each edge runs both ways, and costs the same to serve as to deadhead.
void require_symmetric_edges(const RoadNetwork& network);

/// What the dynamic programs over non-elementary routes share (Letchford and Oukil 2009, section 3): the
/// table and the choice of columns. A route's reduced cost is the sum of c_e - pi_e over its services and of
/// the deadheading costs between them. best(state, load) is the least reduced cost of a walk from the depot
/// that has served `load` and may go on from `state`.
///
/// It assumes that each service raises the load (see RouteLoads), that no deadheading cost is negative (see
/// Duals), and what require_symmetric_edges() checks. Then a walk to the depot is a walk from it, reversed,
/// and the best route through a service joins two entries of the one table.
class WalkPricer : public Pricer {
public:
    /// A service in its forward direction: the states from which it starts, and from which its reverse
    /// starts.
    struct Crossing {
        std::size_t forward = 0;
        std::size_t backward = 0;
        std::size_t demand = 0;
    };
    /// A state in which a route may end, and the cost of retrace(state, 0), which takes it to the depot.
    struct Ending {
        std::size_t state = 0;
        Cost cost = 0;
    };
    struct Shape {
        std::size_t states = 0;
        std::size_t capacity = 0;
        std::vector<Crossing> crossings{};
        bool exact = true;
    };

    Pricing price(const Duals& duals) final;

protected:
    WalkPricer(const RoadNetwork& network, Shape shape, const WalkSettings& settings, const Context& context);

    [[nodiscard]] const RoadNetwork& network() const { return network_; }
    [[nodiscard]] const Shape& shape() const { return shape_; }
    /// Reads the clock on some levels only, since on a small network that takes as long as filling a level.
    void check_deadline(std::size_t load) const {
        constexpr std::size_t levels_between_looks = 64;
        if (load % levels_between_looks == 0) {
            deadline_.check();
        }
    }
    /// best(., load). Below level 0 lie as many levels of infinite costs as the largest demand, so that a
    /// step may read level `load - demand` without a test.
    [[nodiscard]] std::span<Cost> level(std::size_t load) {
        return {table_.data() + (padding_ + load) * shape_.states, shape_.states};
    }

    /// Fills every level, and returns the ways to end a route.
    virtual std::vector<Ending> fill(const Duals& duals) = 0;
    /// The walk behind best(state, load), last step first, each visit in its direction of travel.
    [[nodiscard]] virtual Walk retrace(std::size_t state, std::size_t load) = 0;

private:
    struct Candidate {
        Cost reduced_cost = 0;
        /// The last state if the selection is per load, and otherwise the service.
        std::size_t subject = 0;
        std::size_t load = 0;
    };

    [[nodiscard]] std::vector<Candidate> best_through_each_service(const Duals& duals);
    [[nodiscard]] Column route_through(ServiceId service);
    [[nodiscard]] Column join(Walk outward, std::span<const Visit> middle, const Walk& homeward);

    const RoadNetwork& network_;
    Shape shape_;
    WalkSettings settings_;
    const Deadline& deadline_;
    std::size_t padding_ = 1;
    std::vector<Cost> table_;
    /// By state, then load: best(state, load); and the cheapest way back to the depot for a vehicle that has
    /// served `load`, which is the least best(state, l) with l <= capacity - load.
    std::vector<Cost> by_state_;
    std::vector<Cost> completion_costs_;
};

}  // namespace routebench

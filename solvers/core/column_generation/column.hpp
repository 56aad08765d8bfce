#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "problems/model/road_network.hpp"
#include "problems/model/solution.hpp"

namespace routebench {

/// A route as a variable of the master. It need not be elementary: it may do a service several times.
struct Column {
    std::vector<Visit> visits{};
    /// The edges it drives along without serving, once for each time, in no order.
    std::vector<EdgeId> deadheads{};
    Cost cost = 0;
    std::size_t vehicle_type = 0;

    [[nodiscard]] Route route() const { return {visits, vehicle_type}; }
    /// The column with these visits and deadheads, at its true cost.
    static Column on(const RoadNetwork& network, std::vector<Visit> visits, std::vector<EdgeId> deadheads);
};

class RowPricer;

/// A row of the master that is a function of the whole route: a limit on the fleet, a cut or a branch. A
/// method derives its own kinds, and its pricer turns their duals into the costs that it works with.
class RouteRow {
public:
    enum class Sense { at_least, at_most, exactly };

    RouteRow(Sense sense, double side) : sense_(sense), side_(side) {}
    virtual ~RouteRow() = default;

    [[nodiscard]] virtual double coefficient(const Column& column) const = 0;
    /// Passes `dual` to the functions of the pricer that add up to coefficient(). A row that has no such form
    /// throws std::logic_error, so that it is never priced at zero.
    virtual void price(double dual, RowPricer& pricer) const;
    /// The right-hand side.
    [[nodiscard]] double side() const { return side_; }
    [[nodiscard]] double lower() const {
        if (sense_ == Sense::at_most) {
            return -infinity;
        }
        return side_;
    }
    [[nodiscard]] double upper() const {
        if (sense_ == Sense::at_least) {
            return infinity;
        }
        return side_;
    }
    /// By how much a left side misses the row. Negative if it has slack.
    [[nodiscard]] double violation(double activity) const {
        return std::max(lower() - activity, activity - upper());
    }

private:
    Sense sense_;
    double side_;
};
using SharedRow = std::shared_ptr<const RouteRow>;

struct RowDual {
    SharedRow row{};
    double dual = 0;
};

/// The master's dual values, in the form that pricing needs. Every member is linear in them.
struct Duals {
    /// pi_e: the dual of each service's row.
    std::vector<double> services{};
    /// For each edge, the duals of the cuts that hold it. Empty if there are no cuts.
    std::vector<double> deadheads{};
    /// The duals of the cuts and route rows, times their right sides.
    double cut_value = 0;
    /// The route rows whose dual is not 0.
    std::vector<RowDual> rows{};

    /// The dual objective.
    [[nodiscard]] double value() const;
    [[nodiscard]] Cost reduced_cost(const Column& column) const;
    /// Whether the column has the reduced cost that a pricer claims, up to rounding. For asserts.
    [[nodiscard]] bool confirms(Cost claimed_reduced_cost, const Column& column) const;
    /// What deadheading each edge costs after the cuts' duals. Never negative.
    [[nodiscard]] std::vector<Cost> deadhead_costs(const RoadNetwork& network) const;
    /// (1 - weight) * this + weight * other.
    [[nodiscard]] Duals towards(const Duals& other, double weight) const;
};

}  // namespace routebench

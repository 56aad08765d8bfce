#pragma once

#include "solvers/core/column_generation/master.hpp"
#include "solvers/core/column_generation/watched_pricer.hpp"
#include "solvers/methods/bcp/pricing_stages.hpp"
#include "solvers/methods/bcp/primal_search.hpp"
#include "solvers/methods/bcp/route_space.hpp"
#include "solvers/methods/bcp/settings.hpp"

namespace routebench::bcp {

/// What a node hands to its children.
struct NodeState {
    Restrictions restrictions{};
    std::vector<SharedRow> cuts{};
    std::vector<Column> columns{};
    /// The gaps at which fixing was last tried, and at which enumeration last failed.
    Cost fixing_gap = infinity;
    Cost enumeration_gap = infinity;
    /// Its best duals.
    std::optional<Duals> centre{};
};

/// The LP of the node in hand, and its pricing (Pecin, Pessoa, Poggi and Uchoa 2017). Over the ng-routes r of
/// every vehicle type, with cost c_r and a_rs visits to service s, the master is
///
///     min  sum c_r lambda_r
///          sum a_rs lambda_r    = 1               for each service s              dual pi_s, free
///          sum_{r counted} lambda_r <= or = K     for each limit on the fleet     dual <= 0, or free
///          sum x_r(delta(S)) lambda_r >= b_S      capacity and odd cuts           dual >= 0
///          sum alpha_r(C) lambda_r <= b_C         rank-1 cuts                     dual <= 0
///          sum g_r lambda_r >= or <= b            the node's branches             dual >= 0 or <= 0
///
/// with lambda >= 0. A route's reduced cost is c_r - sum a_rs pi_s, less each other row's dual times the
/// route's coefficient in it; Prices spreads that over its moves and steps. The services' rows are equations,
/// since a route need not get cheaper, or stay feasible, by skipping a service.
class Relaxation {
public:
    /// The references must outlive this object.
    Relaxation(const Instance& instance, const Services& services, const Settings& settings,
               PrimalSearch& primal, Incumbent& incumbent, const Context& context);

    /// Is shown each exact pricing.
    PricingWatcher watcher;

    [[nodiscard]] Master& master() { return master_; }
    [[nodiscard]] RouteSpace& space() { return space_; }
    /// Pricing, fixing and enumeration.
    [[nodiscard]] bucket::Work& work() { return work_; }
    /// With the master's.
    [[nodiscard]] double total_work() const { return work_.done + master_work_; }
    /// On the node's solutions below the cutoff. Only exact pricing raises it, never the master's value
    /// alone.
    [[nodiscard]] Cost bound() const { return bound_; }
    [[nodiscard]] bool is_closed() const { return bound_ >= incumbent_.cutoff(); }
    [[nodiscard]] std::vector<SharedRow> cuts() const;
    /// Those with a dual in the last solution, or in the best duals.
    [[nodiscard]] std::vector<SharedRow> priced_cuts() const;

    /// Moves to a node with this bound.
    void enter(const NodeState& state, Cost bound);
    [[nodiscard]] const std::optional<Duals>& centre() const { return centre_; }
    /// Makes these the master's cuts.
    void set_cuts(std::vector<SharedRow> cuts);
    /// Drops those without a dual first, if the value has risen since it last did.
    void add_cuts(const std::vector<SharedRow>& cuts);
    /// Drops the columns that the space no longer allows.
    void remove_forbidden_columns();
    /// Its name in release 0.2.
    void purge() { remove_forbidden_columns(); }

    /// Without a bound. All three throw DeadlineReached and MemoryLimitReached.
    void price_heuristically();
    /// Raises the bound, and leaves the space ready for fixing unless the node is closed. Returns the work of
    /// its hardest pricing. Throws bucket::WorkLimitReached if one would pass `most_work`. It may leave
    /// `slack`, as a share of the gap, between the bound and the master's value.
    double price_exactly(double most_work = infinity, double slack = 0);
    /// For a dive: a few rounds of a beam that keeps off these services.
    void price_without(const std::vector<bool>& services);
    /// The value with one more branch, after a few rounds of heuristic pricing.
    [[nodiscard]] Cost estimate_with_pricing(const SharedRow& branch);
    /// The same by a few pivots alone.
    [[nodiscard]] Cost estimate(const SharedRow& branch);
    /// What the two are likely to take.
    [[nodiscard]] double work_for_an_estimate() const;
    [[nodiscard]] double work_for_a_priced_estimate() const {
        return std::max(priced_estimate_work_, 10 * work_for_an_estimate());
    }

private:
    void run(const std::vector<Pricer*>& stages, const LoopSettings& settings);
    void note_exact_pricing(const Duals& duals, const Pricing& pricing);
    void converge(const std::vector<Pricer*>& stages, double slack);

    const Settings& settings_;
    PrimalSearch& primal_;
    Incumbent& incumbent_;
    const Context& context_;
    bucket::Work work_;
    double master_work_ = 0;
    RouteSpace space_;
    /// Only its BranchingMaster is used. The class is the one that master() returned in release 0.2.
    Master master_;
    ColumnGeneration generation_;
    std::vector<SharedRow> fleet_;
    PricingWatcher on_exact_pricing_;
    PricingStages stages_;
    /// The best duals of the last pricing at this node.
    std::optional<Duals> centre_;
    /// Those with the best bound in the last call of price_exactly().
    std::optional<Duals> best_duals_;
    Cost best_bound_ = -infinity;
    double priced_estimate_work_ = 0;
    Cost bound_ = 0;
    Cost value_at_last_drop_ = -infinity;
};

}  // namespace routebench::bcp

#pragma once

#include <span>
#include <vector>

#include "solvers/context.hpp"
#include "solvers/core/column_generation/master.hpp"
#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/core/services/route_loads.hpp"
#include "solvers/core/services/services.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// The defaults are the best found for `ne-sh`; docs/performance.md has the comparison.
struct LoopSettings {
    /// The weight of the stability centre in the duals that are priced. 0 gives the textbook loop, also
    /// without caps.
    double smoothing = 0.6;
    /// The most columns added in a round.
    std::size_t columns = 60;
    /// Columns for each row above which the master is cleaned up. 0 keeps every column.
    double clean_up = 4;
    /// The weight starts at `smoothing`, and then follows the subgradient (Pessoa, Sadykov, Uchoa and
    /// Vanderbeck 2018).
    bool automatic_smoothing = false;
    /// run() pauses after so many rounds.
    std::size_t most_rounds = no_index;
    /// Whether run() also ends once the Lagrangian bound meets the master's value. The textbook loop goes on
    /// until pricing finds no column.
    bool stops_at_bound = true;
    /// Whether the master is also cleaned up while its value stalls, each time at a higher limit.
    bool cleans_up_in_stalls = false;
    /// The bound meets the master's value if it falls short by less than this share of what is left from
    /// there to the cutoff.
    double slack = 0;

    /// The parameters that fill these settings, with `defaults` as their defaults.
    static std::vector<ParameterSpec> parameters(const LoopSettings& defaults);
    static LoopSettings from(const Parameters& parameters);
};

/// The one pricing loop.
///
/// Bound: if no route's reduced cost is below rho for each unit of load, then pi_e + rho q_e is dual
/// feasible, so the dual objective plus rho times the total demand is a valid Lagrangian bound. Every exact
/// pricing yields one, and a run that is stopped early keeps the best.
///
/// Smoothing (Wentges 1997): the duals that look best so far are the stability centre. The loop prices a
/// point between the centre and the master's duals, and moves to the master's own if that does not improve
/// the master.
///
/// Caps: a master with few columns has wild duals. So in its first rounds each dual is kept below the
/// centre's plus a margin, which grows until the master no longer leans on the caps.
///
/// Boxes (Marsten, Hogan and Blankenship 1975): a caller that knows good duals gives them as the centre. If
/// the master has no columns yet, or its value is at the cutoff, each dual is then kept within a margin on
/// both sides. The box follows the centre until the master no longer leans on it.
class ColumnGeneration {
public:
    /// Both must outlive this object.
    ColumnGeneration(RestrictedMaster& master, const Context& context);
    /// For any problem, whose services give the first centre.
    ColumnGeneration(RestrictedMaster& master, const Services& services, const Context& context);

    /// What it gives to ProgressSink::stats.
    static std::vector<StatisticSpec> statistics();

    /// Moves to another node of a tree, which has this bound. The centre is forgotten, since it may lean on
    /// rows that do not hold there.
    void restart(Cost bound);
    /// The same with a centre whose rows hold there, and which is nearly feasible for the routes.
    void restart(Cost bound, Duals centre);
    [[nodiscard]] const Duals& centre() const { return centre_; }
    /// run() ends as soon as the bound reaches this.
    void set_cutoff(Cost cutoff) { cutoff_ = cutoff; }

    /// Adds columns until no stage finds one; a stage is called only when those before it have failed. If the
    /// last stage is exact, the master is then optimal over all its routes, and its value is reported as a
    /// bound. Throws DeadlineReached, and NumericalLimit if rounding keeps the bound from that value.
    void run(std::span<Pricer* const> stages, const LoopSettings& settings);

    /// The best valid bound so far.
    [[nodiscard]] Cost bound() const { return bound_; }
    /// Whether the last run() ended at its limit on rounds.
    [[nodiscard]] bool has_paused() const { return paused_; }
    [[nodiscard]] std::size_t rounds() const { return iterations_; }
    [[nodiscard]] std::size_t pivots() const { return pivots_; }
    [[nodiscard]] double master_seconds() const { return master_seconds_; }
    [[nodiscard]] double pricing_seconds() const { return pricing_seconds_; }
    /// Reports a bound on the master's optimum, if it is better.
    void raise_bound(Cost bound);

private:
    struct Round {
        std::vector<Column> columns{};
        /// There are none, and an exact stage has priced the master's own duals.
        bool proven = false;
        Cost least_reduced_cost = 0;
    };

    ColumnGeneration(RestrictedMaster& master, const Context& context, Duals centre);

    void run_with_caps(std::span<Pricer* const> stages, const LoopSettings& settings);
    void run_in_boxes(std::span<Pricer* const> stages, const LoopSettings& settings);
    void lift_box();
    /// Prices, reports, and adds the columns. Returns false if there are none.
    bool iterate(std::span<Pricer* const> stages, const LoopSettings& settings);
    void solve_master();
    Round find_columns(std::span<Pricer* const> stages, const LoopSettings& settings, const Duals& duals);
    void learn(const Pricing& pricing, const Duals& priced);
    void adapt_weight(double weight, const Column& best, const Duals& priced, const Duals& duals);
    [[nodiscard]] Cost estimate(const Duals& duals, const std::vector<Column>& columns) const;
    /// Whether the bound has reached the cutoff, or the master's value.
    [[nodiscard]] bool is_settled(const LoopSettings& settings) const;
    void clean_up(const LoopSettings& settings);
    void report(Cost reduced_cost, double pricing_seconds);

    RestrictedMaster& master_;
    const Context& context_;
    RouteLoads loads_;
    double total_demand_;
    Duals centre_;
    /// The centre's Lagrangian value, as far as the routes seen since show it. It is no bound.
    Cost centre_value_ = -infinity;
    std::optional<double> adapted_weight_;
    bool paused_ = false;
    std::optional<Duals> given_centre_;
    /// A light route makes a Lagrangian value so low that no duals would replace a good given centre.
    bool estimates_with_full_routes_ = false;
    Cost bound_;
    Cost cutoff_ = infinity;
    double seconds_left_for_a_bound_;
    Cost value_at_clean_up_ = infinity;
    double stalled_clean_ups_ = 0;
    std::size_t iterations_ = 0;
    std::size_t pricing_calls_ = 0;
    std::size_t columns_added_ = 0;
    std::size_t pivots_ = 0;
    double master_seconds_ = 0;
    double pricing_seconds_ = 0;
};

}  // namespace routebench

#pragma once

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/core/lp/mip_series.hpp"
#include "solvers/core/services/services.hpp"
#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"
#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

namespace routebench {

struct MipPricerSettings {
    Formulation formulation = Formulation::mixed;
    /// Search only among routes of negative reduced cost.
    bool cutoff = true;
    /// The most columns taken from one search.
    std::size_t columns = 1;
    bool connectivity_cuts = true;
    /// Start each search from the solutions and the pseudo-costs of the earlier ones.
    bool warm_start = true;
    /// Let the first stage keep the nodes within its gap, and skip the second if it has searched them all.
    bool skip_second_stage = true;
    bool zero_half_cuts = true;
};

/// Cheapest elementary routes by MIP (Letchford and Oukil 2009, section 4): it minimises the reduced cost
/// sum c_e y_e - sum pi_e x_e over one of the models of formulations.hpp. The master must have no cuts.
///
/// Section 4.3 has two stages. The first solves the MIP to within 0.01. Unless
/// that gives a reduced cost below -0.001, the second solves it to within 1e-6.
///
/// CBC's arithmetic is not trusted to tell whether a route is feasible. A large capacity is coarsened to a
/// relaxation with small coefficients, each solution is checked in whole numbers, and one that is overloaded
/// or disconnected is cut off by a row with coefficients of 1 and 2, which stays for all later searches.
class MipPricer final : public Pricer {
public:
    /// How far a search for the cheapest route got.
    struct Effort {
        bool solved = false;
        std::size_t nodes = 0;
        /// The best reduced cost found, or 0 if none is negative.
        Cost reduced_cost = 0;
        /// How much lower the least reduced cost may be.
        Cost gap = 0;
    };

    MipPricer(const Instance& instance, const MipPricerSettings& settings, const Context& context);
    /// Throws DeadlineReached, and NumericalLimit if CBC's bound and its solutions disagree.
    Pricing price(const Duals& duals) override;
    /// Runs the second stage alone, for at most about `seconds`. It reports nothing.
    Effort measure(const Duals& duals, double seconds);

private:
    enum class Stage { first, second };
    struct Search {
        /// Feasible routes, best first.
        std::vector<Column> routes{};
        /// No route that leaves the depot once has a lower reduced cost.
        Cost bound = -infinity;
        lp::MipStatus status = lp::MipStatus::time_limit;
    };

    /// Searches until the best solution is a feasible route, or the time is up.
    Search search(const Duals& duals, Stage stage, double seconds);
    [[nodiscard]] lp::MipOptions options_for(const RouteModel& model, Stage stage, Cost incumbent) const;
    /// The route of an integer solution. If that is infeasible, nothing, and `lazy_rows_` gets rows against
    /// it.
    std::optional<Column> route_of(const RouteModel& model, std::span<const double> values);

    const Instance& instance_;
    MipPricerSettings settings_;
    const Context& context_;
    RouteLoads loads_;
    /// The MIP's loads: a relaxation of `loads_`.
    RouteLoads model_loads_;
    RoadServices roads_;
    lp::MipSeries series_;
    std::vector<lp::Row> lazy_rows_;
    /// The solutions of earlier searches.
    std::vector<Column> solution_pool_;
    std::size_t searches_ = 0;
    std::size_t nodes_ = 0;
};

}  // namespace routebench

#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"

#include <algorithm>

#include "solvers/methods/letchford-oukil-2009/connectivity_cuts.hpp"
#include "solvers/methods/letchford-oukil-2009/formulations.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

// The constants of section 4.3.
constexpr double first_stage_gap = 0.01;
constexpr double first_stage_threshold = -1e-3;
constexpr double second_stage_gap = 1e-6;

}  // namespace

MipPricer::MipPricer(const Instance& instance, const MipPricerSettings& settings, const Context& context)
    : instance_(instance),
      settings_(settings),
      context_(context),
      loads_(instance),
      roads_(instance, context) {}

Pricing MipPricer::price(const Duals& duals) {
    RouteModel model(instance_, loads_, duals.services);
    formulate(model, settings_.formulation);
    lp::MipResult result = search(model, first_stage_gap, true);
    Pricing pricing{.columns = columns_of(model, result, duals)};
    const bool good_enough =
        !pricing.columns.empty() && duals.reduced_cost(pricing.columns.front()) < first_stage_threshold;
    if (!good_enough && result.status != lp::MipStatus::complete) {
        result = search(model, second_stage_gap, false);
        pricing.columns = columns_of(model, result, duals);
    }
    if (pricing.columns.empty() && result.bound < first_stage_threshold) {
        throw std::runtime_error(
            "CBC's tolerances let it find a route that does not exist: the demands are too large for it");
    }
    // The MIP bounds the reduced cost of a route whatever its load, so the lightest load must be allowed for.
    pricing.least_cost_per_load =
        std::min(0.0, result.bound) / static_cast<double>(std::ranges::min(loads_.demands));
    return pricing;
}

lp::MipResult MipPricer::search(const RouteModel& model, double gap, bool emphasise_feasibility) {
    lp::MipOptions options{.cutoff = settings_.cutoff ? -tolerance::reduced_cost : infinity,
                           .absolute_gap = gap,
                           .solutions_kept = settings_.columns,
                           .emphasise_feasibility = emphasise_feasibility};
    if (settings_.connectivity_cuts) {
        options.separator = [&](std::span<const double> values) {
            return separate_connectivity_cuts(model, values);
        };
    }
    lp::MipResult result = lp::solve_mip(model.mip, options, context_.deadline);
    nodes_ += result.nodes;
    context_.progress.stats(
        {{"mip_searches", static_cast<double>(++searches_)}, {"mip_nodes", static_cast<double>(nodes_)}});
    if (result.status == lp::MipStatus::time_limit) {
        throw DeadlineReached();
    }
    return result;
}

std::vector<Column> MipPricer::columns_of(const RouteModel& model, const lp::MipResult& result,
                                          const Duals& duals) const {
    std::vector<Column> columns;
    for (const std::vector<double>& values : result.solutions) {
        std::vector<Visit> visits = model.visits_of(values);
        if (loads_.of(visits) > loads_.capacity) {
            throw std::runtime_error(
                "CBC's tolerances let a route exceed the capacity: the demands are too large for it");
        }
        std::vector<EdgeId> deadheads = roads_.deadheads(visits);
        Column column = Column::on(instance_.network(), std::move(visits), std::move(deadheads));
        if (duals.reduced_cost(column) < -tolerance::reduced_cost) {
            columns.push_back(std::move(column));
        }
    }
    std::ranges::stable_sort(columns, {}, [&](const Column& column) { return duals.reduced_cost(column); });
    return columns;
}

}  // namespace routebench

#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "solvers/methods/letchford-oukil-2009/connectivity_cuts.hpp"
#include "solvers/methods/letchford-oukil-2009/formulations.hpp"
#include "solvers/methods/letchford-oukil-2009/large_loads.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

// The constants of section 4.3.
constexpr double first_stage_gap = 0.01;
constexpr double first_stage_threshold = -1e-3;
constexpr double second_stage_gap = 1e-6;

/// The most solutions of one search that join the pool for warm starts.
constexpr std::size_t pooled_solutions = 20;
/// A search that finds no improving route proves that there is none only if its bound is at least this.
constexpr double least_bound_of_a_proof = -10 * tolerance::reduced_cost;

std::vector<double> rounded(std::span<const double> values) {
    std::vector<double> whole(values.size());
    std::ranges::transform(values, whole.begin(), [](double value) { return std::round(value); });
    return whole;
}

}  // namespace

MipPricer::MipPricer(const Instance& instance, const MipPricerSettings& settings, const Context& context)
    : instance_(instance),
      settings_(settings),
      context_(context),
      loads_(instance),
      model_loads_(coarsened(loads_)),
      roads_(instance, context),
      series_(settings.zero_half_cuts) {}

Pricing MipPricer::price(const Duals& duals) {
    const auto run = [&](Stage stage) {
        Search result = search(duals, stage, infinity);
        context_.progress.stats(
            {{"mip_searches", static_cast<double>(searches_)}, {"mip_nodes", static_cast<double>(nodes_)}});
        if (result.status == lp::MipStatus::time_limit) {
            throw DeadlineReached();
        }
        return result;
    };
    Search result = run(Stage::first);
    const bool good_enough =
        !result.routes.empty() && duals.reduced_cost(result.routes.front()) < first_stage_threshold;
    const bool proven = settings_.skip_second_stage && result.status == lp::MipStatus::complete;
    if (!good_enough && !proven) {
        result = run(Stage::second);
    }
    Pricing pricing{.columns = std::move(result.routes)};
    std::erase_if(pricing.columns, [&](const Column& column) {
        return duals.reduced_cost(column) >= -tolerance::reduced_cost;
    });
    pricing.columns.resize(std::min(pricing.columns.size(), settings_.columns));
    if (pricing.columns.empty() && result.bound < least_bound_of_a_proof) {
        throw NumericalLimit("CBC finds no improving route, and cannot show that there is none");
    }
    // A route splits at the depot into trips that the MIP covers. Each has a reduced cost of at least the
    // bound, and a load of at least the least demand, which RouteLoads makes positive.
    pricing.least_cost_per_load =
        std::min(0.0, result.bound) / static_cast<double>(std::ranges::min(loads_.demands));
    return pricing;
}

MipPricer::Effort MipPricer::measure(const Duals& duals, double seconds) {
    const std::size_t nodes_before = nodes_;
    const Search result = search(duals, Stage::second, seconds);
    context_.deadline.check();
    Effort effort{.solved = result.status != lp::MipStatus::time_limit, .nodes = nodes_ - nodes_before};
    if (!result.routes.empty()) {
        effort.reduced_cost = std::min(0.0, duals.reduced_cost(result.routes.front()));
    }
    effort.gap = effort.solved ? 0 : std::max(0.0, effort.reduced_cost - series_.open_bound());
    return effort;
}

MipPricer::Search MipPricer::search(const Duals& duals, Stage stage, double seconds) {
    const Deadline allowance(seconds);
    const auto reduced_cost = [&](const Column& column) { return duals.reduced_cost(column); };
    Search found;
    Cost incumbent = infinity;
    if (!settings_.warm_start) {
        series_.forget();
    } else if (!solution_pool_.empty()) {
        // Only the objective changes between rounds, so every earlier solution is still feasible.
        found.routes = {*std::ranges::min_element(solution_pool_, {}, reduced_cost)};
        incumbent = reduced_cost(found.routes.front());
    }
    for (bool best_is_feasible = false; !best_is_feasible;) {
        RouteModel model(instance_, model_loads_, duals.services);
        formulate(model, settings_.formulation);
        model.mip.rows.insert(model.mip.rows.end(), lazy_rows_.begin(), lazy_rows_.end());
        const lp::MipOptions options = options_for(model, stage, incumbent);
        const lp::MipResult result =
            series_.solve(model.mip, options, context_.deadline, allowance.seconds_left());
        ++searches_;
        nodes_ += result.nodes;
        found.status = result.status;
        // CBC drops the nodes that cannot beat its best solution by `least_improvement`.
        found.bound = result.bound - (result.solutions.empty() ? 0 : options.least_improvement);
        best_is_feasible = true;
        for (const std::vector<double>& values : result.solutions) {
            if (std::optional<Column> route = route_of(model, values)) {
                assert(reduced_cost(*route) <= model.reduced_cost_of(rounded(values)) ||
                       duals.confirms(model.reduced_cost_of(rounded(values)), *route));
                solution_pool_.push_back(*route);
                found.routes.push_back(std::move(*route));
            } else if (&values == &result.solutions.front() && result.status != lp::MipStatus::time_limit) {
                best_is_feasible = false;
            }
        }
    }
    std::ranges::stable_sort(found.routes, {}, reduced_cost);
    return found;
}

lp::MipOptions MipPricer::options_for(const RouteModel& model, Stage stage, Cost incumbent) const {
    const bool is_first = stage == Stage::first;
    const bool prunes_by_gap = is_first && !settings_.skip_second_stage;
    lp::MipOptions options{
        .cutoff = std::min(incumbent - (prunes_by_gap ? first_stage_gap : second_stage_gap),
                           settings_.cutoff ? -tolerance::reduced_cost : infinity),
        .absolute_gap = is_first ? first_stage_gap : second_stage_gap,
        .solutions_kept = std::max(settings_.columns, pooled_solutions),
        .least_improvement = prunes_by_gap ? first_stage_gap : 0};
    if (settings_.connectivity_cuts) {
        options.separator = [&model](std::span<const double> values) {
            return separate_connectivity_cuts(model, values);
        };
    }
    return options;
}

std::optional<Column> MipPricer::route_of(const RouteModel& model, std::span<const double> values) {
    const std::vector<double> whole = rounded(values);
    if (const std::vector<lp::Row> rows = separate_connectivity_cuts(model, whole); !rows.empty()) {
        lazy_rows_.insert(lazy_rows_.end(), rows.begin(), rows.end());
        return std::nullopt;
    }
    std::vector<Visit> visits = model.visits_of(whole);
    if (loads_.of(visits) > loads_.capacity) {
        lazy_rows_.push_back(cover_inequality(model, loads_, visits));
        return std::nullopt;
    }
    // Shortest paths between the services cost no more than the MIP's y.
    std::vector<EdgeId> deadheads = roads_.deadheads(visits);
    return Column::on(instance_.network(), std::move(visits), std::move(deadheads));
}

}  // namespace routebench

#include "solvers/core/column_generation/column_generation.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "solvers/core/graph/shortest_paths.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

// Tuned on gdb, kshs, val and egl.
/// The caps' first margin, as a share of the mean dual, and its growth in each round.
constexpr double first_margin = 0.05;
constexpr double margin_growth = 1.05;
constexpr std::size_t least_capped_rounds = 3;
constexpr std::size_t most_capped_rounds = 60;
/// A box reaches this share of the gap to either side, between these shares of the mean dual, and then grows.
constexpr double box_for_a_gap = 0.6;
constexpr double narrowest_box = 0.02;
constexpr double widest_box = 0.15;
constexpr double box_growth = 1.1;
/// It moves once the centre has gained this share of what the master's value promised.
constexpr double serious_step = 0.3;
constexpr std::size_t least_rounds_in_a_box = 3;
constexpr std::size_t most_rounds_in_a_box = 10;
constexpr std::size_t most_boxes = 60;
/// After a pricing that does not improve the master, the distance from the centre is multiplied by this.
constexpr double retreat = 3;
constexpr double weight_step = 0.1;
constexpr double most_weight = 0.9;
/// Rounds in a row whose columns CLP does not want. More would be the same columns for ever.
constexpr std::size_t most_idle_rounds = 20;
/// A bound that falls short of the master's value by less than this share has met it, as far as doubles can
/// say.
constexpr double rounding_noise = 1e-9;
/// With this share of the time left, the centre is priced exactly for its bound.
constexpr double share_of_time_for_a_bound = 0.2;
/// The share of the clean-up limit that a clean-up keeps.
constexpr double share_kept = 0.6;

/// A first centre: each service pays its own cost, and its share by load of a trip from the depot and back.
Duals radial_estimate(const Instance& instance, const RouteLoads& loads) {
    const std::vector<Cost> distance = ShortestPathTree::from(instance.network(), instance.depot()).distance;
    Duals duals;
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        const Edge& edge = instance.network().edge(service);
        const double share =
            static_cast<double>(loads.demands[service]) / static_cast<double>(loads.capacity);
        duals.services.push_back(edge.cost + share * (distance[edge.from] + distance[edge.to]));
    }
    return duals;
}

/// The same for any services, which also pay for the way from the nearest other one.
Duals radial_estimate(const Services& services) {
    Duals duals;
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Orientation& own = services.orientations[services.first_orientation[service]];
        Cost nearest = services.travel(Services::depot, own.entry);
        for (const Orientation& other : services.orientations) {
            nearest = other.visit.service == service
                          ? nearest
                          : std::min(nearest, services.travel(other.exit, own.entry));
        }
        Cost cheapest = infinity;
        for (const Vehicle& vehicle : services.vehicles) {
            const double share = static_cast<double>(own.demand) / static_cast<double>(vehicle.capacity);
            const Cost trip =
                services.travel(vehicle.depot, own.entry) + services.travel(own.exit, vehicle.depot);
            cheapest = std::min(cheapest, share * vehicle.fixed_cost +
                                              vehicle.unit_cost * (own.cost + nearest + share * trip));
        }
        duals.services.push_back(cheapest);
    }
    return duals;
}

}  // namespace

std::vector<ParameterSpec> LoopSettings::parameters(const LoopSettings& defaults) {
    return {
        {.name = "smoothing",
         .default_value = defaults.smoothing,
         .most = 0.99,
         .help = "Weight of the best duals so far in those that are priced; 0 gives the paper's unstabilised "
                 "loop"},
        {.name = "columns",
         .default_value = static_cast<std::int64_t>(defaults.columns),
         .least = 1,
         .most = 100000,
         .help = "Most columns added in a round"},
        {.name = "clean_up",
         .default_value = defaults.clean_up,
         .most = 1000,
         .help = "Columns for each row above which the worst are dropped; 0 keeps all"},
    };
}

LoopSettings LoopSettings::from(const Parameters& parameters) {
    return {parameters.real("smoothing"), parameters.count("columns"), parameters.real("clean_up")};
}

ColumnGeneration::ColumnGeneration(RestrictedMaster& master, const Context& context)
    : ColumnGeneration(master, context, radial_estimate(master.instance(), RouteLoads(master.instance()))) {}

ColumnGeneration::ColumnGeneration(RestrictedMaster& master, const Services& services, const Context& context)
    : ColumnGeneration(master, context, radial_estimate(services)) {
    // Under a tree, a bound from a late exact pricing is worth no more than the next node.
    seconds_left_for_a_bound_ = -infinity;
}

ColumnGeneration::ColumnGeneration(RestrictedMaster& master, const Context& context, Duals centre)
    : master_(master),
      context_(context),
      loads_(master.instance()),
      total_demand_(loads_.total()),
      centre_(std::move(centre)),
      bound_(master.instance().required_cost()),
      seconds_left_for_a_bound_(share_of_time_for_a_bound * context.deadline.seconds_left()) {}

std::vector<StatisticSpec> ColumnGeneration::statistics() {
    return {{"master_value", "The restricted master's last value"},
            {"iterations", "Rounds of column generation"},
            {"pricing_calls", "Calls of any pricing stage"},
            {"columns", "Columns added to the master"},
            {"pivots", "Simplex pivots in the master"},
            {"master_seconds", "Time in CLP for the master"},
            {"pricing_seconds", "Time in pricing"}};
}

void ColumnGeneration::restart(Cost bound) {
    bound_ = bound;
    // The first centre leans on no row.
    centre_ = iterations_ == 0 ? centre_ : Duals{};
    paused_ = false;
    value_at_clean_up_ = infinity;
}

void ColumnGeneration::restart(Cost bound, Duals centre) {
    restart(bound);
    given_centre_ = std::move(centre);
    estimates_with_full_routes_ = true;
}

void ColumnGeneration::run(std::span<Pricer* const> stages, const LoopSettings& settings) {
    if (!std::exchange(paused_, false)) {
        centre_value_ = -infinity;
    }
    std::optional<Duals> given = std::exchange(given_centre_, std::nullopt);
    if (settings.smoothing > 0 && iterations_ == 0 && !given) {
        run_with_caps(stages, settings);
    }
    solve_master();
    if (settings.smoothing > 0 && given && (iterations_ == 0 || master_.value() >= cutoff_)) {
        centre_ = std::move(*given);
        centre_value_ = centre_.value();
        try {
            run_in_boxes(stages, settings);
        } catch (const lp::Unbounded&) {
            // No duals in the box are feasible for the columns, so the centre is of no use.
            centre_ = {};
            centre_value_ = -infinity;
        } catch (...) {
            // A caller may go on after a pricer has given up.
            lift_box();
            throw;
        }
        lift_box();
        solve_master();
    }
    for (std::size_t idle_rounds = 0, rounds = 1; !is_settled(settings); ++rounds) {
        // Rounding may give a heuristic stage a column in every round, so that the last would never run.
        if (!iterate(idle_rounds < most_idle_rounds / 2 ? stages : stages.last(1), settings)) {
            return;
        }
        solve_master();
        if (rounds >= settings.most_rounds && master_.pivots() > 0) {
            paused_ = true;
            return;
        }
        idle_rounds = master_.pivots() == 0 ? idle_rounds + 1 : 0;
        if (idle_rounds == most_idle_rounds) {
            // With large duals, rounding alone makes reduced costs negative. The Lagrangian bound holds
            // anyway, and a run of heuristic stages alone has promised none.
            const Duals duals = master_.duals();
            const Pricing last = stages.back()->price(duals);
            learn(last, duals);
            if (!last.least_cost_per_load || bound_ >= (1 - rounding_noise) * master_.value()) {
                return;
            }
            throw NumericalLimit(
                "CLP and the pricer disagree on reduced costs: the LP is too ill-conditioned");
        }
    }
}

void ColumnGeneration::run_with_caps(std::span<Pricer* const> stages, const LoopSettings& settings) {
    double margin = first_margin * centre_.value() / static_cast<double>(centre_.services.size());
    for (std::size_t round = 0; round < most_capped_rounds && bound_ < cutoff_; ++round) {
        std::vector<double> caps = centre_.services;
        for (double& cap : caps) {
            cap += margin;
        }
        master_.cap_duals(caps);
        solve_master();
        if (round >= least_capped_rounds && !master_.leans_on_caps()) {
            break;
        }
        margin *= iterate(stages, settings) ? margin_growth : 2;
    }
    master_.cap_duals(std::vector<double>(centre_.services.size(), infinity));
}

void ColumnGeneration::run_in_boxes(std::span<Pricer* const> stages, const LoopSettings& settings) {
    const Cost size = std::max(std::abs(centre_value_), 1.0);
    double margin = std::clamp(box_for_a_gap * (cutoff_ - centre_value_) / size, narrowest_box, widest_box) *
                    size / static_cast<double>(centre_.services.size());
    std::vector<double> middle = centre_.services;
    for (std::size_t box = 0; box < most_boxes; ++box) {
        std::vector<double> caps = middle;
        std::vector<double> floors = middle;
        for (ServiceId service = 0; service < middle.size(); ++service) {
            caps[service] += margin;
            floors[service] -= margin;
        }
        master_.cap_duals(caps);
        master_.floor_duals(floors);
        const Cost start = centre_value_;
        bool found = true;
        bool is_free = false;
        for (std::size_t round = 1; found && !is_free && round <= most_rounds_in_a_box; ++round) {
            solve_master();
            const Cost value = master_.value();
            is_free = !master_.leans_on_caps() && value < cutoff_;
            middle = master_.duals().services;
            found = iterate(stages, settings);
            if (round >= least_rounds_in_a_box && centre_value_ - start > serious_step * (value - start)) {
                break;
            }
        }
        if (is_free || bound_ >= cutoff_ || (!found && (!master_.leans_on_caps() || is_settled(settings)))) {
            break;
        }
        middle = found ? centre_.services : middle;
        margin *= found ? box_growth : 2;
    }
}

void ColumnGeneration::lift_box() {
    master_.cap_duals(std::vector<double>(master_.instance().service_count(), infinity));
    master_.floor_duals({});
}

bool ColumnGeneration::iterate(std::span<Pricer* const> stages, const LoopSettings& settings) {
    const Duals duals = master_.duals();
    if (centre_.services.empty()) {
        centre_ = duals;
    }
    const Stopwatch watch;
    // Heuristics give no bound, and may go on succeeding until the time is up.
    if (context_.deadline.seconds_left() < seconds_left_for_a_bound_ && stages.size() > 1 &&
        !stages.back()->is_last_resort()) {
        seconds_left_for_a_bound_ = -infinity;
        learn(stages.back()->price(centre_), centre_);
    }
    Round round = find_columns(stages, settings, duals);
    if (round.proven) {
        // The duals are feasible for every route, up to tolerance::reduced_cost, so their objective is a
        // bound even with caps. It is the master's value only if CLP has really reached the optimum.
        raise_bound(tolerance::reaches(duals.value(), master_.value()) ? master_.value() : duals.value());
    }
    report(round.least_reduced_cost, watch.seconds());
    if (round.columns.empty()) {
        return false;
    }
    clean_up(settings);
    columns_added_ += master_.add_columns(std::move(round.columns));
    return true;
}

void ColumnGeneration::solve_master() {
    const Stopwatch watch;
    master_.solve(context_.deadline);
    master_seconds_ += watch.seconds();
    pivots_ += master_.pivots();
    Measures stats{{"master_seconds", master_seconds_},
                   {"pivots", static_cast<double>(pivots_)},
                   {"columns", static_cast<double>(columns_added_)}};
    if (!master_.leans_on_caps()) {
        stats.push_back({"master_value", master_.value()});
    }
    context_.progress.stats(stats);
}

ColumnGeneration::Round ColumnGeneration::find_columns(std::span<Pricer* const> stages,
                                                       const LoopSettings& settings, const Duals& duals) {
    const double first_weight =
        settings.automatic_smoothing ? adapted_weight_.value_or(settings.smoothing) : settings.smoothing;
    for (double weight = first_weight;; weight = std::max(0.0, 1 - retreat * (1 - weight))) {
        const Duals priced = duals.towards(centre_, weight);
        bool proven = false;
        for (Pricer* const stage : stages) {
            if (weight > 0 && stage->is_last_resort()) {
                break;
            }
            context_.deadline.check();
            Pricing pricing = stage->price(priced);
            learn(pricing, priced);
            if (is_settled(settings)) {
                return {};
            }
            std::vector<Column>& columns = pricing.columns;
            proven = pricing.least_cost_per_load && columns.empty();
            Cost least = 0;
            std::size_t kept = 0;
            std::erase_if(columns, [&](const Column& column) {
                const Cost cost = kept < settings.columns ? duals.reduced_cost(column) : 0;
                if (cost > -tolerance::accepted_reduced_cost) {
                    return true;
                }
                least = std::min(least, cost);
                ++kept;
                return false;
            });
            if (!columns.empty()) {
                if (settings.automatic_smoothing && weight == first_weight) {
                    adapt_weight(weight, columns.front(), priced, duals);
                }
                return {.columns = std::move(columns), .least_reduced_cost = least};
            }
        }
        if (weight == 0) {
            return {.proven = proven};
        }
    }
}

void ColumnGeneration::learn(const Pricing& pricing, const Duals& priced) {
    ++pricing_calls_;
    if (pricing.least_cost_per_load) {
        assert(std::ranges::all_of(pricing.columns, [&](const Column& column) {
            const Cost claimed = *pricing.least_cost_per_load * static_cast<double>(loads_.of(column.visits));
            return claimed <= priced.reduced_cost(column) || priced.confirms(claimed, column);
        }));
        raise_bound(priced.value() + *pricing.least_cost_per_load * total_demand_);
    }
    centre_value_ = std::min(centre_value_, estimate(centre_, pricing.columns));
    const Cost value = estimate(priced, pricing.columns);
    if (value > centre_value_) {
        centre_ = priced;
        centre_value_ = value;
    }
}

/// If the Lagrangian still rises towards the master's duals, the next point lies nearer to them.
void ColumnGeneration::adapt_weight(double weight, const Column& best, const Duals& priced,
                                    const Duals& duals) {
    const bool rises = estimate(duals, {best}) > estimate(priced, {best});
    adapted_weight_ =
        std::clamp(rises ? weight - weight_step : weight + weight_step * (1 - weight), 0.0, most_weight);
}

/// The Lagrangian value that `duals` would have if these were the only routes.
Cost ColumnGeneration::estimate(const Duals& duals, const std::vector<Column>& columns) const {
    double least_cost_per_load = 0;
    // Many rows take long to evaluate, and the best columns come first.
    constexpr std::size_t many_rows = 20;
    constexpr std::size_t best_columns = 8;
    const std::size_t count =
        duals.rows.size() > many_rows ? std::min(columns.size(), best_columns) : columns.size();
    for (const Column& column : std::span(columns).first(count)) {
        const auto load =
            static_cast<double>(estimates_with_full_routes_ ? loads_.capacity : loads_.of(column.visits));
        least_cost_per_load = std::min(least_cost_per_load, duals.reduced_cost(column) / load);
    }
    return duals.value() + least_cost_per_load * total_demand_;
}

bool ColumnGeneration::is_settled(const LoopSettings& settings) const {
    // The cutoff may be far away, or infinite.
    constexpr double widest_gap = 0.02;
    const Cost value = master_.value();
    const Cost slack = settings.slack * std::clamp(cutoff_ - value, 0.0, widest_gap * std::abs(value));
    return bound_ >= cutoff_ ||
           (settings.stops_at_bound && tolerance::reaches(bound_ + slack, value) && !master_.leans_on_caps());
}

void ColumnGeneration::raise_bound(Cost bound) {
    if (bound > bound_) {
        bound_ = bound;
        context_.progress.lower_bound(bound);
    }
}

void ColumnGeneration::clean_up(const LoopSettings& settings) {
    const double limit = settings.clean_up * static_cast<double>(master_.row_count());
    // Only after progress: columns dropped during a degenerate stall could come back for ever.
    const bool stalls = std::abs(master_.value() - value_at_clean_up_) <= tolerance::reduced_cost;
    const double most = stalls ? limit * (1.2 + stalled_clean_ups_ / 50) : limit;
    if (limit > 0 && static_cast<double>(master_.column_count()) > most &&
        (!stalls || settings.cleans_up_in_stalls)) {
        stalled_clean_ups_ = stalls ? stalled_clean_ups_ + 1 : 0;
        value_at_clean_up_ = master_.value();
        master_.clean_up(static_cast<std::size_t>(limit * share_kept));
    }
}

void ColumnGeneration::report(Cost reduced_cost, double pricing_seconds) {
    pricing_seconds_ += pricing_seconds;
    const auto iteration = static_cast<double>(++iterations_);
    Measures point{{"iteration", iteration},
                   {"lower_bound", bound_},
                   {"reduced_cost", reduced_cost},
                   {"pricing_seconds", pricing_seconds}};
    if (!master_.leans_on_caps()) {
        point.push_back({"master_value", master_.value()});
    }
    context_.progress.trace(point);
    context_.progress.stats({{"iterations", iteration},
                             {"pricing_calls", static_cast<double>(pricing_calls_)},
                             {"pricing_seconds", pricing_seconds_}});
}

}  // namespace routebench

#include "solvers/methods/pessoa-poggi-uchoa-2008/node_solver.hpp"

#include <array>
#include <numeric>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/pools/partition_mip.hpp"
#include "solvers/pools/pool_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::robust {
namespace {

/// Section 3.3.
constexpr double wanted_edge_value = 0.65;
/// The cutting tails off when so many rounds together raise the bound by less than this share of it, at the
/// root, or of the gap, at other nodes.
constexpr std::size_t tail_rounds_at_root = 4;
constexpr double least_gain_at_root = 5e-5;
constexpr double least_share_of_gap_at_root = 0.01;
constexpr std::size_t tail_rounds = 2;
constexpr double least_share_of_gap = 0.06;
/// The root's separation turns thorough when a round gains less than so many times that.
constexpr double thorough_below = 2;
/// The binary search for a dummy gap, and the effort for each of its set partitioning problems.
constexpr std::size_t dummy_gap_steps = 3;
constexpr std::size_t most_dummy_gap_steps = 12;
constexpr PartitionEffort dummy_effort{.most_routes = 10000, .most_pivots = 15000};
/// Without a solution there is no gap to halve. The dummy gap then starts at this share of the bound, and
/// grows by this factor.
constexpr double first_dummy_gap = 0.001;
constexpr double dummy_gap_growth = 1.4;

const CapacityIndexedRow* as_cut(const SharedRow& row) {
    const auto* const indexed = dynamic_cast<const CapacityIndexedRow*>(row.get());
    return indexed != nullptr && indexed->family() != Family::branch ? indexed : nullptr;
}

}  // namespace

NodeSolver::NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
                       Incumbent& incumbent, const Context& context)
    : settings_(settings),
      incumbent_(incumbent),
      context_(context),
      space_{.services = services, .cycles = settings.cycles, .ranked = settings.symmetry_breaking},
      quick_(space_, QRoutePricer::Stage::quick, context),
      exact_(space_, QRoutePricer::Stage::exact, context),
      master_(instance, BranchingMaster::Coverage::exactly_once, incumbent.artificial_price()),
      generation_(master_, services, context),
      separator_(space_.clients, settings.families, context) {
    const auto fleet = fleet_rows(services);
    master_.add_rows({fleet.begin(), fleet.end()});
    std::vector<Column> columns;
    const Solution start = incumbent.solution().value_or(Solution{});
    columns.reserve(start.routes.size());
    for (const Route& route : start.routes) {
        columns.push_back(space_.column_of(route));
    }
    master_.add_columns(std::move(columns));
}

NodeResult NodeSolver::solve(const Node& node) {
    const bool at_root = node.decisions.empty();
    bound_ = node.bound;
    if (!at_root) {
        enter(node);
    }
    // The root's bound is a result in itself, so it goes on until it meets the solution's cost.
    generation_.set_cutoff(at_root && incumbent_.solution() ? incumbent_.cost() - tolerance::violation
                                                            : incumbent_.cutoff());
    cut_and_price(at_root);
    if (at_root) {
        report_root();
    }
    if (bound_ < incumbent_.cutoff() && !edge_to_branch_on()) {
        offer_whole_routes(space_.services, master_.route_values(), incumbent_, context_);
    }
    const Stopwatch watch;
    const bool solved = bound_ < incumbent_.cutoff() && settings_.enumeration && enumerate(at_root);
    enumeration_seconds_ += watch.seconds();
    if (at_root) {
        context_.progress.stats({{"root_enumeration_seconds", enumeration_seconds_}});
    }
    context_.progress.stats({{"enumeration_seconds", enumeration_seconds_},
                             {"partition_nodes", static_cast<double>(partition_nodes_)}});
    if (solved) {
        return {infinity};
    }
    if (bound_ >= incumbent_.cutoff()) {
        return {bound_};
    }
    const std::optional<BarredEdge> edge = edge_to_branch_on();
    if (!edge) {
        offer_whole_routes(space_.services, master_.route_values(), incumbent_, context_);
        return {bound_};
    }
    return {bound_, {decide(*edge, !settings_.forbid_first), decide(*edge, settings_.forbid_first)}};
}

void NodeSolver::enter(const Node& node) {
    std::vector<SharedRow> wanted;
    space_.barred.clear();
    for (const DecisionId decision : node.decisions) {
        decisions_[decision].row ? wanted.push_back(decisions_[decision].row)
                                 : space_.barred.push_back(decisions_[decision].edge);
    }
    master_.remove_rows_if([&](const SharedRow& row, double /*activity*/) {
        const bool is_branch =
            dynamic_cast<const CapacityIndexedRow*>(row.get()) != nullptr && as_cut(row) == nullptr;
        return is_branch && std::erase(wanted, row) == 0;
    });
    master_.add_rows(wanted);
    master_.bar_columns_if([&](const Column& column) { return space_.uses_barred_edge(column); });
    generation_.restart(-infinity);
    value_at_last_drop_ = -infinity;
}

void NodeSolver::price() {
    const std::array<Pricer*, 2> stages{&quick_, &exact_};
    generation_.run(std::span(stages).last(settings_.heuristic_pricing ? 2 : 1), settings_.loop);
    bound_ = std::max(bound_, generation_.bound());
}

void NodeSolver::cut_and_price(bool at_root) {
    const Deadline cutting(at_root && settings_.root_share < 1
                               ? settings_.root_share * context_.deadline.seconds_left()
                               : infinity);
    std::vector<Cost> bounds;
    const std::size_t rounds = at_root ? tail_rounds_at_root : tail_rounds;
    while (true) {
        price();
        bounds.push_back(generation_.bound());
        if (bound_ >= (at_root && incumbent_.solution() ? incumbent_.cost() - tolerance::violation
                                                        : incumbent_.cutoff())) {
            return;
        }
        const auto gain = [&](std::size_t span) {
            return bounds.size() > span ? bounds.back() - bounds[bounds.size() - 1 - span] : infinity;
        };
        // Fixed costs would make a share of the bound too coarse.
        const Cost gap = incumbent_.cutoff() - bound_;
        const Cost least_gain =
            at_root ? std::min(least_gain_at_root * bound_,
                               std::max(least_share_of_gap_at_root * gap, tolerance::violation))
                    : least_share_of_gap * std::min(gap, bound_ / 100);
        if (gain(rounds) <= least_gain || cutting.passed()) {
            return;
        }
        const Stopwatch watch;
        const std::vector<SharedRow> cuts =
            separator_.separate(master_.route_values(), at_root && gain(1) < thorough_below * least_gain);
        separation_seconds_ += watch.seconds();
        context_.progress.stats({{"separation_seconds", separation_seconds_}});
        if (cuts.empty()) {
            return;
        }
        drop_slack_cuts();
        master_.add_rows(cuts);
    }
}

void NodeSolver::drop_slack_cuts() {
    // Only after progress: cuts dropped while the value stalls could come back for ever.
    if (tolerance::reaches(value_at_last_drop_, master_.value())) {
        return;
    }
    value_at_last_drop_ = master_.value();
    master_.remove_rows_if([&](const SharedRow& row, double activity) {
        const bool slack = as_cut(row) != nullptr && row->violation(activity) < -tolerance::violation;
        if (slack) {
            separator_.retire(std::static_pointer_cast<const CapacityIndexedRow>(row));
        }
        return slack;
    });
}

void NodeSolver::report_root() {
    const auto found = [&](Family family) { return static_cast<double>(separator_.found(family)); };
    context_.progress.stats({{"root_seconds", watch_.seconds()},
                             {"root_pricing_seconds", generation_.pricing_seconds()},
                             {"root_master_seconds", generation_.master_seconds()},
                             {"root_separation_seconds", separation_seconds_},
                             {"root_capacity_cuts", found(Family::rounded_capacity)},
                             {"root_combs", found(Family::comb)},
                             {"root_strengthened_cuts", found(Family::strengthened_capacity)},
                             {"root_homogeneous_cuts", found(Family::homogeneous)},
                             {"root_triangle_cliques", found(Family::triangle_clique)}});
    context_.progress.root_bound(bound_);
}

bool NodeSolver::enumerate(bool at_root) {
    // The loop may have ended on the bound of smoothed duals. The gap needs that of the very duals it uses.
    Duals duals = master_.duals();
    Pricing pricing = exact_.price(duals);
    if (!pricing.columns.empty()) {
        generation_.restart(-infinity);
        generation_.run(std::array<Pricer*, 1>{&exact_}, {0, settings_.loop.columns, 0});
        duals = master_.duals();
        pricing = exact_.price(duals);
    }
    const Cost bound = duals.value() + pricing.least_cost_per_load.value_or(-infinity) *
                                           RouteLoads(master_.instance()).total();
    if (at_root && settings_.dummy_gap && !incumbent_.solution()) {
        return search_with_growing_gaps(duals, bound);
    }
    const auto attempt = [&] {
        std::optional<RoutePool> routes =
            enumerate_routes(space_, duals, incumbent_.cutoff() - bound, settings_.limits, context_);
        return routes && partition(std::move(*routes), {});
    };
    if (attempt()) {
        return true;
    }
    if (!at_root || !settings_.dummy_gap) {
        return false;
    }
    const Cost cutoff = incumbent_.cutoff();
    search_with_dummy_gaps(duals, bound);
    return incumbent_.cutoff() < cutoff && attempt();
}

bool NodeSolver::partition_by_plain_mip(RoutePool routes) {
    std::vector<std::size_t> all(routes.size());
    std::iota(all.begin(), all.end(), std::size_t{0});
    const PoolProgram program(space_.services, std::move(routes), incumbent_.artificial_price());
    const lp::MipResult result = partition_by_mip(program, all, {.clique_cuts = true}, incumbent_, context_);
    partition_nodes_ += std::max<std::size_t>(1, result.nodes);
    return result.status == lp::MipStatus::complete;
}

bool NodeSolver::partition(RoutePool routes, const PartitionEffort& effort) {
    if (settings_.plain_mip) {
        return partition_by_plain_mip(std::move(routes));
    }
    // The cuts hold for every solution, and give the MIP the node's bound.
    std::vector<SharedRow> rows;
    for (const RowDual& priced : master_.duals().rows) {
        if (as_cut(priced.row) != nullptr && std::abs(priced.dual) > tolerance::zero) {
            rows.push_back(priced.row);
        }
    }
    std::vector<lp::Row> cuts = rows_over(routes, rows);
    const PartitionResult result = find_best_partition(space_.services, std::move(routes), std::move(cuts),
                                                       effort, incumbent_, context_);
    partition_nodes_ += result.nodes;
    return result.complete;
}

/// Only the largest gap that succeeds is worth a MIP: its routes include those of the others.
void NodeSolver::search_with_dummy_gaps(const Duals& duals, Cost bound) {
    Cost works = 0;
    Cost fails = incumbent_.cutoff() - bound;
    std::optional<RoutePool> largest;
    for (std::size_t step = 0; step < (largest ? dummy_gap_steps : most_dummy_gap_steps); ++step) {
        const Cost gap = (works + fails) / 2;
        std::optional<RoutePool> routes = enumerate_routes(space_, duals, gap, settings_.limits, context_);
        (routes ? works : fails) = gap;
        if (routes) {
            largest = std::move(routes);
        }
    }
    if (largest) {
        partition(std::move(*largest), dummy_effort);
    }
}

/// Each MIP gives the next its cutoff, and the last is that of the true gap.
bool NodeSolver::search_with_growing_gaps(const Duals& duals, Cost bound) {
    for (Cost gap = first_dummy_gap * (bound > 0 ? bound : incumbent_.cutoff());; gap *= dummy_gap_growth) {
        // One step more would hardly be cheaper than the true gap.
        const Cost true_gap = incumbent_.cutoff() - bound;
        const bool is_true = true_gap <= gap * std::sqrt(dummy_gap_growth);
        gap = is_true ? true_gap : gap;
        std::optional<RoutePool> routes = enumerate_routes(space_, duals, gap, settings_.limits, context_);
        if (!routes) {
            return false;
        }
        const bool complete = partition(std::move(*routes), is_true ? PartitionEffort{} : dummy_effort);
        if (is_true || (complete && incumbent_.cutoff() - bound <= gap)) {
            return complete;
        }
    }
}

std::optional<BarredEdge> NodeSolver::edge_to_branch_on() const {
    const ArcFlows flows(space_.clients, master_.route_values());
    std::optional<BarredEdge> best;
    double nearest = infinity;
    for (Stop stop = 0; stop <= space_.clients.depot(); ++stop) {
        for (const Stop client : flows.neighbours(stop)) {
            const double value = flows.edge(stop, client);
            if (client < stop && value < 1 - tolerance::integrality &&
                std::abs(value - wanted_edge_value) < nearest) {
                nearest = std::abs(value - wanted_edge_value);
                best = {client, stop};
            }
        }
    }
    return best;
}

DecisionId NodeSolver::decide(const BarredEdge& edge, bool used) {
    const ByIndex ones(space_.clients.capacity + 1, 1);
    decisions_.push_back({edge, !used ? nullptr
                                      : std::make_shared<CapacityIndexedRow>(
                                            space_.clients, Family::branch, RouteRow::Sense::at_least, 1,
                                            std::vector<SetTerm>(),
                                            std::vector<ArcTerm>{{edge.first, edge.second, ones},
                                                                 {edge.second, edge.first, ones}})});
    return decisions_.size() - 1;
}

}  // namespace routebench::robust

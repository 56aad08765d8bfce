#include "solvers/methods/bcp/node_solver.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/cuts/rank_one/rank_one_cuts.hpp"
#include "solvers/pools/best_partition.hpp"
#include "solvers/pools/pool_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// A gap counts as at most this share of the bound, since the incumbent may be poor or missing.
constexpr double widest_gap = 0.03;
/// Rank-1 cuts join in once a round closes less than this share of the gap.
constexpr double slow_progress = 0.1;
/// The cutting ends after so many rounds that each close less than this share.
constexpr double tail_progress = 0.05;
constexpr std::size_t tail_rounds_at_root = 3;
constexpr std::size_t tail_rounds = 2;
/// A round that closes less than this counts twice.
constexpr double no_progress = 0.003;
/// No rank-1 cuts are added after a pricing with more work than the first, and those that make it pass the
/// second are taken back.
constexpr double slow_pricing = 2e8;
constexpr double too_slow_pricing = 5 * slow_pricing;
/// Fixing and enumeration are tried again when the gap has shrunk to this share, or just before a branch to
/// the second.
constexpr double gap_for_fixing = 0.85;
constexpr double last_gap_for_fixing = 0.97;
constexpr double gap_for_enumeration = 0.75;
constexpr double last_gap_for_enumeration = 0.9;
/// Fixing may take the work of so many exact pricings, and always this much.
constexpr double pricings_for_fixing = 20;
constexpr double least_work_for_fixing = 1e8;
/// An enumeration may make a label for so much of the work done before it, within these limits.
constexpr double work_for_a_label = 6000;
constexpr double fewest_labels = 10'000;
constexpr double most_labels = 1'000'000;
/// After so many failures in a row it gets a half of those, after twice as many a third, and so on.
constexpr double failures_for_fewer_labels = 10;
/// A round adds at most this many rank-1 cuts, and one more for every second service up to the limit.
constexpr std::size_t fewest_rank_one_cuts = 10;
constexpr std::size_t most_rank_one_cuts = 70;
/// Strong branching looks at no fewer candidates deep in the tree, and prices one in so many.
constexpr std::size_t fewest_candidates = 6;
constexpr std::size_t candidates_for_one_priced = 8;

}  // namespace

NodeSolver::NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
                       const std::vector<lp::Row>& road_cuts, PrimalSearch& primal, Incumbent& incumbent,
                       const Context& context)
    : services_(services),
      settings_(settings),
      incumbent_(incumbent),
      context_(context),
      random_(context.seed),
      relaxation_(instance, services, settings, primal, incumbent, context),
      crossing_cuts_(instance, services, settings.capacity_cuts, settings.odd_cuts, context),
      paths_(instance, services, context),
      branching_(services, paths_) {
    state_.cuts.push_back(crossing_cuts_.cut_for(VertexSet(services.location_count, true)));
    for (const lp::Row& cut : road_cuts) {
        state_.cuts.push_back(crossing_cuts_.lifted(cut));
    }
    std::erase(state_.cuts, nullptr);
    // The time of the one-index separation has its own statistic.
    count("separation_seconds", 0);
    const Solution start = incumbent.solution().value_or(Solution{});
    for (const Route& route : start.routes) {
        state_.columns.push_back(relaxation_.space().column_of(route));
    }
}

void NodeSolver::count(std::string_view name, double amount) {
    context_.progress.stats({{name, counters_[name] += amount}});
}

Cost NodeSolver::gap() const {
    return incumbent_.cutoff() - relaxation_.bound();
}

void NodeSolver::record_in(ProofTree& proof) {
    proof_ = &proof;
    relaxation_.watcher = [this](const Duals& duals, const Pricing& pricing) {
        proof_->note_pricing(duals, pricing, relaxation_.space().neighbourhoods);
    };
}

NodeResult NodeSolver::solve(const Node& node) {
    if (proof_ != nullptr) {
        proof_->enter(node);
    }
    const bool at_root = node.decisions.empty();
    if (!at_root) {
        const Decision decision = std::exchange(decisions_[node.decisions.back()], {});
        state_ = *decision.state;
        state_.restrictions.branches.push_back(decision.row);
    }
    relaxation_.enter(state_, node.bound);
    const Stopwatch watch;
    if (at_root && settings_.heuristic_pricing && !relaxation_.is_closed()) {
        warm_up();
    }
    const bool closed = relaxation_.is_closed() || cut_and_price(at_root);
    if (at_root) {
        count("root_seconds", watch.seconds());
        context_.progress.root_bound(relaxation_.bound());
    }
    if (closed) {
        return {std::max(relaxation_.bound(), incumbent_.cutoff())};
    }
    while (true) {
        std::vector<Candidate> candidates =
            branching_candidates(services_, paths_, relaxation_.master().route_values());
        if (!candidates.empty()) {
            return {relaxation_.bound(), branch(std::move(candidates), node.decisions.size())};
        }
        // The services follow each other as in one solution, but the routes may still have cycles.
        if (!grow_neighbourhoods(services_.service_count)) {
            offer_whole_routes(services_, relaxation_.master().route_values(), incumbent_, context_);
            return {relaxation_.bound()};
        }
        relaxation_.price_exactly();
        if (relaxation_.is_closed()) {
            return {relaxation_.bound()};
        }
    }
}

/// The first cuts and neighbours show without any exact pricing.
void NodeSolver::warm_up() {
    for (Cost before = -infinity;;) {
        relaxation_.price_heuristically();
        const Cost value = relaxation_.master().value();
        const Cost open = std::min(incumbent_.cutoff() - value, widest_gap * value);
        if (relaxation_.is_closed() || open <= 0 || value - before < slow_progress * open ||
            !add_cuts_and_neighbours(false)) {
            return;
        }
        before = value;
    }
}

bool NodeSolver::cut_and_price(bool at_root) {
    std::optional<Checkpoint> checkpoint;
    bool with_rank_one = !at_root || settings_.heuristic_pricing;
    std::size_t slow_rounds = 0;
    for (Cost before = -infinity;;) {
        const bool rolled_back = !price(checkpoint);
        if (!relaxation_.is_closed() &&
            branching_candidates(services_, paths_, relaxation_.master().route_values()).empty()) {
            offer_whole_routes(services_, relaxation_.master().route_values(), incumbent_, context_);
        }
        if (relaxation_.is_closed()) {
            return true;
        }
        const Cost value = relaxation_.master().value();
        const bool had_pool = has_pool();
        bool tails_off = rolled_back;
        if (before > -infinity) {
            const Cost open = std::min(gap() + value - before, widest_gap * value + tolerance::violation);
            const double progress = (value - before) / open;
            if (with_rank_one && !(progress > tail_progress)) {
                slow_rounds += progress > no_progress ? 1 : 2;
            }
            with_rank_one = with_rank_one || progress < slow_progress;
            tails_off = tails_off ||
                        slow_rounds >= (at_root && !had_pool ? tail_rounds_at_root : tail_rounds) ||
                        (!had_pool && pricing_work_ > slow_pricing);
        }
        if (fix_and_enumerate(tails_off)) {
            return true;
        }
        before = value;
        if (!had_pool && has_pool()) {
            slow_rounds = 0;
            checkpoint.reset();
            give_cuts_full_memory();
            continue;
        }
        checkpoint = {relaxation_.cuts(), relaxation_.space().neighbourhoods};
        if (tails_off) {
            return false;
        }
        // When the cheaper cuts find nothing, rank-1 cuts get their turn at once.
        if (!add_cuts_and_neighbours(with_rank_one && pricing_work_ <= slow_pricing) &&
            (std::exchange(with_rank_one, true) || !add_cuts_and_neighbours(true))) {
            return false;
        }
    }
}

/// Memory costs nothing once pricing is by inspection.
void NodeSolver::give_cuts_full_memory() {
    std::vector<SharedRow> cuts = relaxation_.cuts();
    for (SharedRow& cut : cuts) {
        if (const RankOneCut* const rank_one = rank_one_cut_of(*cut)) {
            cut = with_full_memory(*rank_one, services_.service_count);
        }
    }
    relaxation_.remove_forbidden_columns();
    relaxation_.set_cuts(std::move(cuts));
}

bool NodeSolver::price(const std::optional<Checkpoint>& checkpoint) {
    if (checkpoint && !has_pool()) {
        try {
            pricing_work_ = relaxation_.price_exactly(std::max(too_slow_pricing, 2 * pricing_work_));
            return true;
        } catch (const bucket::WorkLimitReached&) {
            count("roll_backs", 1);
            relaxation_.space().neighbourhoods = checkpoint->neighbourhoods;
            relaxation_.set_cuts(checkpoint->cuts);
            pricing_work_ = relaxation_.price_exactly();
            return false;
        }
    }
    pricing_work_ = relaxation_.price_exactly();
    return true;
}

bool NodeSolver::fix_and_enumerate(bool last_chance) {
    RouteSpace& space = relaxation_.space();
    const Stopwatch watch;
    if (space.restrictions.pool) {
        space.fix(incumbent_.cutoff());
    } else if (settings_.fixing &&
               gap() < (last_chance ? last_gap_for_fixing : gap_for_fixing) * state_.fixing_gap) {
        state_.fixing_gap = gap();
        bucket::Work& work = relaxation_.work();
        work.limit = work.done + std::max(pricings_for_fixing * pricing_work_, least_work_for_fixing);
        try {
            space.fix(incumbent_.cutoff());
            if (gap() <
                (last_chance ? last_gap_for_enumeration : gap_for_enumeration) * state_.enumeration_gap) {
                enumerate();
            }
        } catch (const bucket::WorkLimitReached&) {
            state_.fixing_gap *= gap_for_fixing;
        }
        work.limit = infinity;
    }
    count("fixing_seconds", watch.seconds());
    return has_pool() && space.restrictions.pool->size() <= settings_.mip_routes && solve_by_mip();
}

void NodeSolver::enumerate() {
    if (settings_.enumerated_routes == 0) {
        return;
    }
    const Stopwatch watch;
    const double labels = std::clamp(std::min(relaxation_.total_work() / work_for_a_label, most_labels) /
                                         (1 + std::floor(failed_enumerations_ / failures_for_fewer_labels)),
                                     fewest_labels, most_labels);
    std::optional<RoutePool> pool = relaxation_.space().enumerate(
        incumbent_.cutoff(), {static_cast<std::size_t>(labels), settings_.enumerated_routes});
    count("enumeration_seconds", watch.seconds());
    if (pool) {
        count("enumerations", 1);
        failed_enumerations_ = 0;
        relaxation_.space().restrictions.pool = std::make_shared<const RoutePool>(std::move(*pool));
    } else {
        state_.enumeration_gap = gap();
        ++failed_enumerations_;
    }
}

bool NodeSolver::solve_by_mip() {
    const Stopwatch watch;
    const Restrictions& restrictions = relaxation_.space().restrictions;
    std::vector<SharedRow> rows = restrictions.branches;
    std::ranges::copy(relaxation_.priced_cuts(), std::back_inserter(rows));
    const PartitionResult result = find_best_partition(
        services_, *restrictions.pool, rows_over(*restrictions.pool, rows), {}, incumbent_, context_);
    count("partition_nodes", static_cast<double>(result.nodes));
    count("partition_seconds", watch.seconds());
    return result.complete;
}

bool NodeSolver::grow_neighbourhoods(std::size_t most_size) {
    bool grown = false;
    for (const Column* column : relaxation_.master().support()) {
        grown = relaxation_.space().neighbourhoods.forbid_cycle_within(column->visits, most_size) || grown;
    }
    if (grown) {
        relaxation_.remove_forbidden_columns();
    }
    return grown;
}

bool NodeSolver::add_cuts_and_neighbours(bool with_rank_one) {
    const Stopwatch watch;
    const std::vector<RouteValue> solution = relaxation_.master().route_values();
    std::vector<SharedRow> cuts = crossing_cuts_.separate(solution);
    count("crossing_cuts", static_cast<double>(cuts.size()));
    if (with_rank_one && settings_.rank_one_rows >= 3) {
        const std::size_t wanted =
            std::min(most_rank_one_cuts, fewest_rank_one_cuts + services_.service_count / 2);
        const std::vector<SharedRow> rank_one = separate_rank_one_cuts(
            services_, solution, relaxation_.cuts(), {settings_.rank_one_rows, wanted, has_pool()}, random_);
        count("rank_one_cuts", static_cast<double>(rank_one.size()));
        cuts.insert(cuts.end(), rank_one.begin(), rank_one.end());
    }
    count("separation_seconds", watch.seconds());
    bool grown = false;
    for (const RouteValue& route : solution) {
        grown = relaxation_.space().neighbourhoods.forbid_cycle_within(route.column->visits,
                                                                       settings_.most_neighbours) ||
                grown;
    }
    if (cuts.empty() && !grown) {
        return false;
    }
    relaxation_.add_cuts(cuts);
    relaxation_.remove_forbidden_columns();
    return true;
}

std::vector<DecisionId> NodeSolver::branch(std::vector<Candidate> candidates, std::size_t depth) {
    const Stopwatch watch;
    const Cost value = relaxation_.master().value();
    state_.columns.clear();
    for (const Column* column : relaxation_.master().support()) {
        state_.columns.push_back(*column);
    }
    relaxation_.set_cuts(relaxation_.priced_cuts());
    state_.restrictions = relaxation_.space().restrictions;
    state_.cuts = relaxation_.cuts();
    relaxation_.master().solve(context_.deadline);
    const bool pooled = state_.restrictions.pool != nullptr;
    const std::size_t quick = std::max(settings_.candidates / (1 + depth / 2 + (pooled ? 1 : 0)),
                                       std::min(settings_.candidates, fewest_candidates));
    const std::array<SharedRow, 2> sides = branching_.choose(
        std::move(candidates), std::max(incumbent_.cutoff() - value, tolerance::violation),
        {quick, pooled ? 1 : 1 + quick / candidates_for_one_priced},
        [&](const SharedRow& row) { return relaxation_.estimate(row) - value; },
        [&](const SharedRow& row) { return relaxation_.estimate_with_pricing(row) - value; });
    count("branching_seconds", watch.seconds());
    const auto state = std::make_shared<const NodeState>(std::move(state_));
    decisions_.push_back({state, sides[0]});
    decisions_.push_back({state, sides[1]});
    if (proof_ != nullptr) {
        proof_->note_branch(sides);
    }
    return {decisions_.size() - 2, decisions_.size() - 1};
}

}  // namespace routebench::bcp

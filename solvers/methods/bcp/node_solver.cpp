#include "solvers/methods/bcp/node_solver.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/cuts/crossing/fleet_cuts.hpp"
#include "solvers/cuts/rank_one/rank_one_cuts.hpp"
#include "solvers/methods/bcp/clusters.hpp"
#include "solvers/methods/bcp/diving.hpp"
#include "solvers/pools/best_partition.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// A gap counts as at most this share of the bound, since the incumbent may be poor or missing.
constexpr double widest_gap = 0.03;
/// A round of column generation ends once its bound is within this share of the gap of the master's value.
constexpr double pricing_slack = 0.03;
/// The LP over moves gets at most this share of the time, and dives that find nothing the second of the work.
constexpr double share_of_time_for_moves = 0.3;
constexpr double share_for_diving = 0.04;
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
/// Beyond this work of a pricing, new rank-1 cuts get an arc memory.
constexpr double pricing_for_arc_memory = 1e7;
/// A round adds at most this many rank-1 cuts, and one more for every second service up to the limit.
constexpr std::size_t fewest_rank_one_cuts = 10;
constexpr std::size_t most_rank_one_cuts = 70;
/// Strong branching may take these shares of the node's work, for its estimates without and with pricing. It
/// looks at no fewer candidates than the third number, and prices at most one in the fourth.
constexpr double share_for_estimates = 0.12;
constexpr double share_for_priced_estimates = 0.15;
constexpr std::size_t fewest_candidates = 8;
constexpr std::size_t candidates_for_one_priced = 6;

}  // namespace

NodeSolver::NodeSolver(const Instance& instance, const Services& services, const Settings& settings,
                       const std::vector<lp::Row>& road_cuts, PrimalSearch& primal, Incumbent& incumbent,
                       const Context& context)
    : services_(services),
      settings_(settings),
      primal_(primal),
      incumbent_(incumbent),
      context_(context),
      random_(context.seed),
      relaxation_(instance, services, settings, primal, incumbent, context),
      crossing_cuts_(instance, services, settings.capacity_cuts, settings.odd_cuts, context),
      paths_(instance, services, context),
      clusters_(settings.cluster_branching ? clusters_of(services) : std::vector<LocationSet>()),
      branching_(services, paths_, clusters_) {
    state_.cuts.push_back(crossing_cuts_.cut_for(VertexSet(services.location_count, true)));
    for (const lp::Row& cut : road_cuts) {
        state_.cuts.push_back(crossing_cuts_.lifted(cut));
    }
    std::erase(state_.cuts, nullptr);
    // The time of the one-index separation has its own statistic.
    count("separation_seconds", 0);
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
    const double start_work = relaxation_.total_work();
    const bool at_root = node.decisions.empty();
    if (!at_root) {
        const Decision decision = std::exchange(decisions_[node.decisions.back()], {});
        state_ = *decision.state;
        state_.restrictions.branches.push_back(decision.row);
    }
    const Stopwatch watch;
    const MoveBound start = at_root ? bound_by_moves(node.bound) : MoveBound{};
    state_.cuts.insert(state_.cuts.end(), start.cuts.begin(), start.cuts.end());
    if (!start.duals.services.empty()) {
        state_.centre = start.duals;
    } else if (const std::optional<Solution>& first = incumbent_.solution(); at_root && first) {
        for (const Route& route : first->routes) {
            state_.columns.push_back(relaxation_.space().column_of(route));
        }
    }
    relaxation_.enter(state_, std::max(node.bound, start.bound));
    const bool closed = relaxation_.is_closed() || cut_and_price(at_root);
    if (at_root) {
        count("root_seconds", watch.seconds());
        context_.progress.root_bound(relaxation_.bound());
    }
    if (closed) {
        return {std::max(relaxation_.bound(), incumbent_.cutoff())};
    }
    for (bool has_converged = false;;) {
        std::vector<Candidate> candidates =
            branching_candidates(services_, paths_, relaxation_.master().route_values(), clusters_);
        if (!candidates.empty()) {
            return {relaxation_.bound(),
                    branch(std::move(candidates), relaxation_.total_work() - start_work)};
        }
        // The services follow each other as in one solution, but the routes may still have cycles.
        if (!grow_neighbourhoods(services_.service_count)) {
            offer_whole_routes(services_, relaxation_.master().route_values(), incumbent_, context_);
            if (has_converged) {
                return {relaxation_.bound()};
            }
        }
        relaxation_.price_exactly();
        has_converged = true;
        if (relaxation_.is_closed()) {
            return {relaxation_.bound()};
        }
    }
}

/// A certificate rests on the master's duals alone, so with one only the cuts and the duals count.
MoveBound NodeSolver::bound_by_moves(Cost known_bound) {
    if (!settings_.move_lp || known_bound >= incumbent_.cutoff()) {
        return {};
    }
    const Stopwatch watch;
    SilentProgress silent;
    Context inner = context_.reporting_to(proof_ == nullptr ? context_.progress : silent);
    inner.deadline = Deadline(share_of_time_for_moves * context_.deadline.seconds_left());
    MoveBound result =
        relax_to_moves(services_, crossing_cuts_, incumbent_.artificial_price(), incumbent_.cutoff(), inner);
    result.bound = proof_ == nullptr ? result.bound : 0;
    count("move_lp_seconds", watch.seconds());
    return result;
}

bool NodeSolver::cut_and_price(bool at_root) {
    std::optional<Checkpoint> checkpoint;
    bool with_rank_one = !at_root;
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
        if (tails_off) {
            dive_if_due();
        }
        if (relaxation_.is_closed() || fix_and_enumerate(tails_off)) {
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

void NodeSolver::dive_if_due() {
    if (!settings_.diving || has_pool() || diving_work_ > share_for_diving * relaxation_.total_work()) {
        return;
    }
    const Stopwatch watch;
    const double start = relaxation_.total_work();
    const Cost before = incumbent_.cost();
    primal_.complete(dive(relaxation_, services_, 2 * share_for_diving * start, incumbent_, context_),
                     relaxation_.bound());
    // Fixing needs the labels of an exact pricing.
    if (!relaxation_.is_closed()) {
        relaxation_.price_exactly(infinity, pricing_slack);
    }
    // Dives get rarer as they go on.
    diving_work_ +=
        (relaxation_.total_work() - start) * (incumbent_.cost() < before ? 0 : 1 + counters_["dives"] / 10);
    count("dives", 1);
    count("diving_seconds", watch.seconds());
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
            pricing_work_ =
                relaxation_.price_exactly(std::max(too_slow_pricing, 2 * pricing_work_), pricing_slack);
            return true;
        } catch (const bucket::WorkLimitReached&) {
            count("roll_backs", 1);
            relaxation_.space().neighbourhoods = checkpoint->neighbourhoods;
            relaxation_.set_cuts(checkpoint->cuts);
            pricing_work_ = relaxation_.price_exactly();
            return false;
        }
    }
    pricing_work_ = relaxation_.price_exactly(infinity, pricing_slack);
    return true;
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
    if (settings_.fleet_cuts && services_.vehicles.size() > 1) {
        const std::vector<SharedRow> by_type = separate_fleet_cuts(services_, solution, context_.deadline);
        count("fleet_cuts", static_cast<double>(by_type.size()));
        cuts.insert(cuts.end(), by_type.begin(), by_type.end());
    }
    if (with_rank_one && settings_.rank_one_rows >= 3) {
        const std::size_t wanted =
            std::min(most_rank_one_cuts, fewest_rank_one_cuts + services_.service_count / 2);
        const bool by_arc = settings_.cut_memory == CutMemory::automatic
                                ? pricing_work_ > pricing_for_arc_memory
                                : settings_.cut_memory == CutMemory::moves;
        const std::vector<SharedRow> rank_one =
            separate_rank_one_cuts(services_, solution, relaxation_.cuts(),
                                   {settings_.rank_one_rows, wanted, has_pool(), by_arc}, random_);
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

std::vector<DecisionId> NodeSolver::branch(std::vector<Candidate> candidates, double node_work) {
    const Stopwatch watch;
    const Cost value = relaxation_.master().value();
    state_.columns.clear();
    for (const Column* column : relaxation_.master().support()) {
        state_.columns.push_back(*column);
    }
    relaxation_.set_cuts(relaxation_.priced_cuts());
    state_.restrictions = relaxation_.space().restrictions;
    state_.cuts = relaxation_.cuts();
    state_.centre = relaxation_.centre();
    relaxation_.master().solve(context_.deadline);
    const auto affordable = [&](double share, double work_for_a_side, std::size_t least, std::size_t most) {
        return std::min(most,
                        std::max(least, static_cast<std::size_t>(share * node_work / (2 * work_for_a_side))));
    };
    const std::size_t quick = affordable(share_for_estimates, relaxation_.work_for_an_estimate(),
                                         fewest_candidates, settings_.candidates);
    const std::size_t careful =
        affordable(share_for_priced_estimates, relaxation_.work_for_a_priced_estimate(), 1,
                   1 + quick / candidates_for_one_priced);
    const std::array<SharedRow, 2> sides = branching_.choose(
        std::move(candidates), std::max(incumbent_.cutoff() - value, tolerance::violation), {quick, careful},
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

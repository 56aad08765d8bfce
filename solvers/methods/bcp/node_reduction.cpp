// The part of NodeSolver that shrinks a node's routes: fixing, enumeration, and set partitioning.
#include <algorithm>

#include "solvers/methods/bcp/node_solver.hpp"
#include "solvers/pools/best_partition.hpp"
#include "solvers/pools/pool_rows.hpp"

namespace routebench::bcp {
namespace {

/// Fixing and enumeration are tried again when the gap has shrunk to this share, or just before a branch to
/// the second.
constexpr double gap_for_fixing = 0.8;
constexpr double last_gap_for_fixing = 0.95;
constexpr double gap_for_enumeration = 0.75;
constexpr double last_gap_for_enumeration = 0.9;
/// Fixing may take the work of so many exact pricings, and always this much.
constexpr double pricings_for_fixing = 20;
constexpr double least_work_for_fixing = 1e8;
/// Of all work, fixing gets this share, and enumerations that fail the second.
constexpr double share_for_fixing = 0.12;
constexpr double share_for_enumeration = 0.15;
/// An enumeration may take this many times what is left of that share, and the next then waits longer.
constexpr double advance = 4;
/// It is first tried for half the gap, with its budget divided by this.
constexpr double probe_divisor = 8;
constexpr double work_for_a_label = 500;
constexpr double fewest_labels = 10'000;
constexpr double most_labels = 5'000'000;
/// A pool may have a route for so much of the work of an exact pricing, and always the second number.
constexpr double work_for_a_pooled_route = 40;
constexpr double fewest_pooled_routes = 30000;
/// A search for solutions lists at most so many routes, and makes at most so many pivots on them.
constexpr std::size_t guessed_routes = 20000;
constexpr std::size_t guessed_pivots = 5000;
/// It starts from at most this share of the bound as its gap, and narrows that until the routes are few
/// enough.
constexpr double widest_guess = 0.004;
constexpr double guess_shrinks_by = 0.7;
constexpr int most_guesses = 6;

}  // namespace

bool NodeSolver::fix_and_enumerate(bool last_chance) {
    RouteSpace& space = relaxation_.space();
    const Stopwatch watch;
    if (space.restrictions.pool) {
        space.fix(incumbent_.cutoff());
    } else if (settings_.fixing &&
               gap() < (last_chance ? last_gap_for_fixing : gap_for_fixing) * state_.fixing_gap &&
               fixing_work_ <= (last_chance ? 2 : 1) * share_for_fixing * relaxation_.total_work() && fix()) {
        if (gap() < (last_chance ? last_gap_for_enumeration : gap_for_enumeration) * state_.enumeration_gap) {
            enumerate();
        }
        if (!has_pool() && last_chance && settings_.diving && state_.restrictions.branches.empty()) {
            search_cheapest_routes();
        }
    }
    count("fixing_seconds", watch.seconds());
    return relaxation_.is_closed() ||
           (has_pool() && space.restrictions.pool->size() <= settings_.mip_routes && solve_by_mip());
}

bool NodeSolver::fix() {
    state_.fixing_gap = gap();
    bucket::Work& work = relaxation_.work();
    const double start = work.done;
    work.limit = start + std::max(pricings_for_fixing * pricing_work_, least_work_for_fixing);
    bool fixed = true;
    try {
        relaxation_.space().fix(incumbent_.cutoff());
    } catch (const bucket::WorkLimitReached&) {
        state_.fixing_gap *= gap_for_fixing;
        fixed = false;
    }
    work.limit = infinity;
    fixing_work_ += work.done - start;
    return fixed;
}

std::optional<RoutePool> NodeSolver::routes_below(Cost cutoff, double labels, std::size_t routes) {
    bucket::Work& work = relaxation_.work();
    work.limit = work.done + 2 * work_for_a_label * labels;
    std::optional<RoutePool> pool;
    try {
        pool = relaxation_.space().enumerate(cutoff, {static_cast<std::size_t>(labels), routes});
    } catch (const bucket::WorkLimitReached&) {
        pool = std::nullopt;
    }
    work.limit = infinity;
    return pool;
}

void NodeSolver::enumerate() {
    const double allowance = share_for_enumeration * relaxation_.total_work() - failed_enumeration_work_;
    if (settings_.enumerated_routes == 0 || allowance < 0) {
        return;
    }
    const Stopwatch watch;
    const double start = relaxation_.work().done;
    const double labels = std::clamp(advance * allowance / work_for_a_label, fewest_labels, most_labels);
    const auto routes = std::min(
        settings_.enumerated_routes,
        static_cast<std::size_t>(std::max(fewest_pooled_routes, pricing_work_ / work_for_a_pooled_route)));
    const bool has_a_chance =
        labels < probe_divisor * fewest_labels ||
        routes_below(relaxation_.bound() + gap() / 2, labels / probe_divisor,
                     static_cast<std::size_t>(static_cast<double>(routes) / probe_divisor));
    std::optional<RoutePool> pool =
        has_a_chance ? routes_below(incumbent_.cutoff(), labels, routes) : std::nullopt;
    count("enumeration_seconds", watch.seconds());
    if (pool) {
        count("enumerations", 1);
        relaxation_.space().restrictions.pool = std::make_shared<const RoutePool>(std::move(*pool));
    } else {
        state_.enumeration_gap = gap();
        failed_enumeration_work_ += relaxation_.work().done - start;
    }
}

/// The best solution's routes are mostly far cheaper than the gap allows.
void NodeSolver::search_cheapest_routes() {
    Cost guess = std::min(gap(), widest_guess * relaxation_.bound());
    for (int attempt = 0; attempt < most_guesses; ++attempt) {
        guess *= guess_shrinks_by;
        if (std::optional<RoutePool> pool = routes_below(
                relaxation_.bound() + guess, 3 * static_cast<double>(guessed_routes), guessed_routes)) {
            static_cast<void>(partition(*pool, {.most_pivots = guessed_pivots}));
            return;
        }
    }
}

bool NodeSolver::solve_by_mip() {
    return partition(*relaxation_.space().restrictions.pool, {});
}

bool NodeSolver::partition(const RoutePool& pool, const PartitionEffort& effort) {
    const Stopwatch watch;
    std::vector<SharedRow> rows = relaxation_.space().restrictions.branches;
    std::ranges::copy(relaxation_.priced_cuts(), std::back_inserter(rows));
    const PartitionResult result =
        find_best_partition(services_, pool, rows_over(pool, rows), effort, incumbent_, context_);
    count("partition_nodes", static_cast<double>(result.nodes));
    count("partition_seconds", watch.seconds());
    return result.complete;
}

}  // namespace routebench::bcp

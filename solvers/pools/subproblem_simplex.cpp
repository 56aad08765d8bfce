#include "solvers/pools/subproblem_simplex.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

/// Of the routes that the subproblem's own duals price below 0, the primal-dual method adds this share of the
/// wanted number. Where the feasible duals stall, they keep it moving.
constexpr std::size_t wanted_for_each_negative = 10;

}  // namespace

std::vector<std::pair<Cost, std::size_t>> least_outside(const PoolProgram& program,
                                                        const std::vector<Cost>& scores, Cost limit,
                                                        std::size_t count) {
    std::vector<std::pair<Cost, std::size_t>> found;
    const auto trim = [&] {
        std::nth_element(found.begin(), found.begin() + static_cast<std::ptrdiff_t>(count), found.end());
        limit = found[count].first;
        found.resize(count);
    };
    for (std::size_t route = 0; route < scores.size(); ++route) {
        if (scores[route] < limit && !program.is_member(route)) {
            found.emplace_back(scores[route], route);
            if (found.size() > 2 * count) {
                trim();
            }
        }
    }
    if (found.size() > count) {
        trim();
    }
    std::ranges::sort(found);
    return found;
}

std::vector<std::size_t> routes_of(const std::vector<std::pair<Cost, std::size_t>>& scored) {
    std::vector<std::size_t> routes(scored.size());
    std::ranges::transform(scored, routes.begin(), &std::pair<Cost, std::size_t>::second);
    return routes;
}

Cost least_per_visit(const RoutePool& pool, const std::vector<Cost>& reduced_costs) {
    Cost least = 0;
    pool.for_each([&](std::size_t route, const RoutePool::Entry& entry) {
        if (reduced_costs[route] < least * static_cast<double>(entry.visits.size())) {
            least = reduced_costs[route] / static_cast<double>(entry.visits.size());
        }
    });
    return least;
}

SubproblemSimplex::SubproblemSimplex(PoolProgram& program, SubproblemMethod method, std::size_t wanted,
                                     const Deadline& deadline)
    : program_(program),
      method_(method),
      wanted_(wanted),
      deadline_(deadline),
      marked_(program.pool().size()) {}

Cost SubproblemSimplex::solve() {
    if (method_ != SubproblemMethod::primal) {
        // No cost is negative, so duals of 0 are feasible.
        program_.price(std::vector<double>(program_.row_count()), feasible_reduced_costs_);
    }
    threshold_ = infinity;
    for (Cost value_at_removal = infinity;;) {
        program_.solve(deadline_);
        ++subproblems_;
        program_.price(program_.duals(), reduced_costs_);
        const bool primal = method_ == SubproblemMethod::primal;
        std::vector<std::size_t> entering =
            primal ? choose(reduced_costs_, -tolerance::reduced_cost) : std::vector<std::size_t>();
        if (entering.empty()) {
            const std::size_t count = primal ? wanted_ : wanted_ / wanted_for_each_negative + 1;
            for (const auto& negative :
                 least_outside(program_, reduced_costs_, -tolerance::reduced_cost, count)) {
                entering.push_back(negative.second);
            }
        }
        if (entering.empty()) {
            bound_ = program_.bound_with(least_per_visit(program_.pool(), reduced_costs_));
            return bound_;
        }
        // Only after progress: routes dropped during a degenerate stall could come back for ever.
        if (program_.value() < value_at_removal - tolerance::reduced_cost &&
            program_.members().size() > wanted_) {
            value_at_removal = program_.value();
            program_.remove_non_basic_members();
        }
        if (!primal) {
            move_feasible_duals();
            const std::vector<std::size_t> cheapest = choose(feasible_reduced_costs_, infinity);
            if (method_ == SubproblemMethod::pure_primal_dual &&
                std::ranges::any_of(cheapest, [&](std::size_t route) {
                    return reduced_costs_[route] < -tolerance::reduced_cost;
                })) {
                entering.clear();
            }
            entering.insert(entering.end(), cheapest.begin(), cheapest.end());
        }
        for (const std::size_t route : entering) {
            marked_[route] = true;
        }
        program_.add_members(entering);
    }
}

/// If too many routes pass the threshold, the best enter and it tightens; if too few, it is relaxed.
std::vector<std::size_t> SubproblemSimplex::choose(const std::vector<Cost>& scores, Cost most_useful) {
    const auto found = least_outside(program_, scores, std::min(threshold_, most_useful), wanted_);
    if (found.size() == wanted_) {
        threshold_ = found.back().first + std::abs(found.back().first) / 2 + tolerance::reduced_cost;
    } else {
        threshold_ = threshold_ < 0 ? threshold_ / 4 : 2 * threshold_ + 1;
    }
    return routes_of(found);
}

/// pi' = t pi + (1 - t) rho with the least t that keeps it feasible. Reduced costs are linear in the duals,
/// so only they are kept.
void SubproblemSimplex::move_feasible_duals() {
    double stay = 0;
    for (std::size_t route = 0; route < reduced_costs_.size(); ++route) {
        const Cost lack = -reduced_costs_[route];
        if (lack > tolerance::reduced_cost) {
            stay = std::max(stay, lack / (std::max(0.0, feasible_reduced_costs_[route]) + lack));
        }
    }
    for (std::size_t route = 0; route < reduced_costs_.size(); ++route) {
        feasible_reduced_costs_[route] =
            stay * feasible_reduced_costs_[route] + (1 - stay) * reduced_costs_[route];
    }
}

bool SubproblemSimplex::drop_hopeless(Cost cutoff, std::size_t most) {
    // The bound has allowed for the reduced costs below 0 of a solution's other routes.
    const Cost gap = cutoff - bound_;
    Cost limit = gap;
    if (most < reduced_costs_.size()) {
        std::vector<Cost> sorted = reduced_costs_;
        std::nth_element(sorted.begin(), sorted.begin() + static_cast<std::ptrdiff_t>(most), sorted.end());
        limit = std::min(gap, std::max(sorted[most], tolerance::reduced_cost));
    }
    std::vector<bool> kept(reduced_costs_.size());
    std::size_t count = 0;
    for (std::size_t route = 0; route < kept.size(); ++route) {
        kept[route] = reduced_costs_[route] < limit;
        if (kept[route]) {
            marked_[count] = marked_[route];
            reduced_costs_[count++] = reduced_costs_[route];
        }
    }
    marked_.resize(count);
    reduced_costs_.resize(count);
    program_.keep_only(kept);
    return limit == gap;
}

}  // namespace routebench

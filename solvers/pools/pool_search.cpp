#include "solvers/pools/pool_search.hpp"

#include <utility>

#include "solvers/pools/partition_mip.hpp"
#include "solvers/pools/pool_rows.hpp"
#include "solvers/pools/subproblem_simplex.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

constexpr std::size_t routes_in_a_round = 100;
/// Above so many members for each row, those that are not basic are dropped before the LP changes.
constexpr std::size_t most_members_for_a_row = 6;
/// Among a subset, that pays only while a pass over the pool is cheap.
constexpr std::size_t pool_for_each_member = 100;
/// The cutting stops after a round that closes less than this share of the gap.
constexpr double least_progress_at_root = 0.02;
constexpr double least_progress = 0.1;
/// A search starts again when a new solution leaves fewer than one route in so many.
constexpr std::size_t shrinking_worth_a_restart = 3;

}  // namespace

PoolSearch::PoolSearch(PoolProgram& program, const PoolSearchSettings& settings, Incumbent& incumbent,
                       Tree& tree)
    : program_(program),
      settings_(settings),
      incumbent_(incumbent),
      tree_(tree),
      context_(tree.node_context()),
      route_bounds_(settings.fixing ? program.pool().size() : 0) {
    add_to_subset(std::vector(program.members()));
}

void PoolSearch::add_to_subset(std::span<const std::size_t> routes) {
    program_.add_members(routes);
    subset_.insert(subset_.end(), routes.begin(), routes.end());
    std::ranges::sort(subset_);
}

Status PoolSearch::solve() {
    for (bool again = true; again;) {
        again = false;
        drop_hopeless();
        filters_.clear();
        const Status status = tree_.search([&](const Node& node) {
            const Cost cutoff = incumbent_.cutoff();
            NodeResult result = solve_node(node);
            if (settings_.fixing && (node.decisions.empty() || incumbent_.cutoff() < cutoff) &&
                shrinking_worth_a_restart * unfixed_routes() < route_bounds_.size()) {
                again = true;
                tree_.stop();
            }
            return result;
        });
        if (status == Status::bound) {
            return status;
        }
        again = again && !tree_.is_proven();
    }
    return !tree_.is_proven() ? Status::bound : incumbent_.solution() ? Status::optimal : Status::infeasible;
}

PoolSearch::Marks PoolSearch::mark(std::size_t enough) {
    marks_ = Marks{};
    enough_marks_ = enough;
    filters_.clear();
    const Status status = tree_.search([&](const Node& node) {
        NodeResult result = solve_node(node);
        if (marks_->routes.size() >= enough && incumbent_.solution()) {
            marks_->broken_off = true;
            tree_.stop();
        }
        return result;
    });
    marks_->at_node_limit = status == Status::bound;
    return *std::exchange(marks_, std::nullopt);
}

void PoolSearch::raise_floors(const std::vector<Cost>& reduced_costs, Cost bound) {
    for (std::size_t route = 0; route < route_bounds_.size(); ++route) {
        route_bounds_[route] = std::max(route_bounds_[route], bound + reduced_costs[route]);
    }
}

std::size_t PoolSearch::unfixed_routes() const {
    const Cost cutoff = incumbent_.cutoff();
    return static_cast<std::size_t>(
        std::ranges::count_if(route_bounds_, [&](Cost bound) { return bound < cutoff; }));
}

void PoolSearch::drop_hopeless() {
    if (unfixed_routes() == route_bounds_.size()) {
        return;
    }
    const Cost cutoff = incumbent_.cutoff();
    std::vector<bool> kept(route_bounds_.size());
    std::transform(route_bounds_.begin(), route_bounds_.end(), kept.begin(),
                   [&](Cost bound) { return bound < cutoff; });
    std::erase_if(route_bounds_, [&](Cost bound) { return bound >= cutoff; });
    program_.keep_only(kept);
    std::erase_if(subset_, [&](std::size_t route) { return !kept[route]; });
    auto counted = kept.begin();
    std::size_t number = 0;
    for (std::size_t& route : subset_) {
        const auto position = kept.begin() + static_cast<std::ptrdiff_t>(route);
        number += static_cast<std::size_t>(std::count(std::exchange(counted, position), position, true));
        route = number;
    }
    context_.progress.stats({{"routes_left", static_cast<double>(route_bounds_.size())}});
}

NodeResult PoolSearch::solve_node(const Node& node) {
    active_.clear();
    for (const DecisionId decision : node.decisions) {
        active_.push_back(filters_[decision]);
    }
    thin_out();
    const auto visits_of = [&](std::size_t route) { return program_.pool()[route].visits; };
    program_.bar_members_if([&](std::size_t route) { return is_forbidden(route, visits_of(route)); });
    bound_ = node.bound;
    cut_and_price(node.decisions.empty());
    if (std::max(bound_, program_.value()) >= incumbent_.cutoff()) {
        return {bound_};
    }
    if (hand_to_mip()) {
        return {infinity};
    }
    auto splits = splits_of(program_.pool(), program_.support(), settings_.branching);
    if (splits.empty()) {
        return {bound_};
    }
    const auto sides = strongest(std::move(splits), settings_.candidates, program_.value(),
                                 incumbent_.cutoff(), [&](const RouteFilter& side) {
                                     return program_.estimate([&](std::size_t route) {
                                         return side.forbids(route, visits_of(route));
                                     });
                                 });
    filters_.insert(filters_.end(), sides.begin(), sides.end());
    return {bound_, {filters_.size() - 2, filters_.size() - 1}};
}

void PoolSearch::thin_out() {
    const std::size_t members = program_.members().size();
    if (settings_.sifting && members > most_members_for_a_row * program_.row_count() &&
        (!marks_ || program_.pool().size() < pool_for_each_member * members)) {
        program_.remove_non_basic_members();
    }
}

bool PoolSearch::price_subset() {
    std::vector<std::pair<Cost, std::size_t>> negative;
    for (const std::size_t route : subset_) {
        if (reduced_costs_[route] < -tolerance::reduced_cost && !program_.is_member(route)) {
            negative.emplace_back(reduced_costs_[route], route);
        }
    }
    std::ranges::sort(negative);
    negative.resize(std::min(negative.size(), routes_in_a_round));
    program_.add_members(routes_of(negative));
    return !negative.empty();
}

void PoolSearch::cut_and_price(bool at_root) {
    for (Cost before = -infinity;;) {
        price(at_root);
        const Cost value = std::max(bound_, program_.value());
        const Cost gap = std::min(incumbent_.cutoff() - value, value / 20);
        if (value >= incumbent_.cutoff() || !settings_.clique_cuts || active_.size() >= cut_levels_ ||
            value - before <= (at_root ? least_progress_at_root : least_progress) * gap) {
            return;
        }
        before = value;
        std::vector<lp::Row> cuts =
            separate_cliques(program_.pool(), program_.support(), program_.services().service_count);
        if (cuts.empty()) {
            return;
        }
        program_.remove_slack_cuts();
        thin_out();
        program_.add_cuts(std::move(cuts));
    }
}

void PoolSearch::price(bool at_root) {
    while (true) {
        program_.solve(context_.deadline);
        if (const std::optional<Solution> solution = program_.whole_solution()) {
            incumbent_.offer(*solution);
        }
        if (settings_.members_only) {
            bound_ = std::max(bound_, program_.value());
            return;
        }
        program_.price(program_.duals(), reduced_costs_);
        hide_forbidden(0);
        const std::size_t most_marks = settings_.mark_all ? program_.pool().size() : 2 * enough_marks_;
        const auto negative = least_outside(program_, reduced_costs_, -tolerance::reduced_cost,
                                            marks_ ? most_marks : routes_in_a_round);
        // The LP's value is a bound only if no route prices out, and CLP can overlook a member that does.
        const bool optimal =
            negative.empty() && std::ranges::none_of(program_.members(), [&](std::size_t route) {
                return reduced_costs_[route] < -tolerance::reduced_cost;
            });
        priced_bound_ = program_.bound_with(optimal ? 0 : least_per_visit(program_.pool(), reduced_costs_));
        if (settings_.lagrangian_bounds || negative.empty()) {
            bound_ = std::max(bound_, priced_bound_);
        }
        if (at_root) {
            raise_floors(reduced_costs_, priced_bound_);
            context_.progress.lower_bound(bound_);
        }
        if (negative.empty() || bound_ >= incumbent_.cutoff()) {
            return;
        }
        if (marks_ && price_subset()) {
            continue;
        }
        if (marks_) {
            for (const auto& [reduced_cost, route] : negative) {
                marks_->routes[route] = std::min(marks_->routes[route], reduced_cost);
            }
            return;
        }
        program_.add_members(routes_of(negative));
    }
}

bool PoolSearch::is_forbidden(std::size_t route, std::span<const PackedVisit> visits) const {
    return (settings_.fixing && route_bounds_[route] >= incumbent_.cutoff()) ||
           std::ranges::any_of(active_,
                               [&](const RouteFilter& filter) { return filter.forbids(route, visits); });
}

void PoolSearch::hide_forbidden(Cost limit) {
    program_.pool().for_each([&](std::size_t route, const RoutePool::Entry& entry) {
        if (reduced_costs_[route] < limit && is_forbidden(route, entry.visits)) {
            reduced_costs_[route] = infinity;
        }
    });
}

bool PoolSearch::hand_to_mip() {
    if (settings_.mip_routes == 0) {
        return false;
    }
    const Cost gap = incumbent_.cutoff() - priced_bound_;
    hide_forbidden(gap);
    std::vector<std::size_t> routes;
    for (std::size_t route = 0; route < reduced_costs_.size() && routes.size() <= settings_.mip_routes;
         ++route) {
        if (reduced_costs_[route] < gap) {
            routes.push_back(route);
        }
    }
    if (routes.size() > settings_.mip_routes) {
        return false;
    }
    mip_nodes_ += partition_by_mip(program_, routes, {}, incumbent_, context_).nodes;
    return true;
}

}  // namespace routebench

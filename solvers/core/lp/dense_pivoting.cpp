#include <algorithm>
#include <cmath>

#include "solvers/core/lp/dense_simplex.hpp"
#include "support/random.hpp"

namespace routebench::lp {
namespace {

/// CLP's, so that either may solve a master.
constexpr double primal_tolerance = 1e-7;
constexpr double dual_tolerance = 1e-7;
/// Harris's test may overstep a bound by this share of its tolerance, for a larger pivot.
constexpr double overstep = 0.1;
constexpr double least_pivot = 1e-7;
/// A pivot may differ by this share between its row and its column.
constexpr double pivot_disagreement = 1e-6;
constexpr std::size_t pivots_between_inversions = 3000;
/// The two methods take turns, each from values computed anew, at most so often.
constexpr int most_turns = 30;
/// A turn makes at most so many pivots for each row. The next primal one then starts from values that are
/// shifted at random, which ends a stall.
constexpr std::size_t pivots_for_a_row = 10;
/// The dual method always shifts the reduced costs, by about this.
constexpr double dual_shift = 5e-7;

/// From 1 to 2.
double random_factor(std::size_t seed) {
    return 1 + static_cast<double>(scramble(seed) % 1024) / 1024;
}

}  // namespace

void DenseSimplex::forget_weights() {
    for (Group& group : groups_) {
        group.weights.assign(group.states.size(), 0);
    }
}

double DenseSimplex::infeasibility(std::size_t position) {
    return state_of(basis_[position]).fixed ? std::abs(values_[position]) : -values_[position];
}

bool DenseSimplex::solve(const Deadline& deadline) {
    results_.pivots = 0;
    has_found_a_ray_ = false;
    const std::size_t most_pivots = pivots_for_a_row * (row_count() + 10);
    Outcome last = Outcome::done;
    for (int turn = 0; turn < most_turns && last != Outcome::ray; ++turn) {
        const auto is_accurate = [&] {
            return std::max(compute_values() / primal_tolerance, compute_reduced_costs() / dual_tolerance) <=
                   1;
        };
        if (last == Outcome::stuck || pivots_since_inversion_ > pivots_between_inversions || !is_accurate()) {
            invert();
            if (!is_accurate()) {
                return false;
            }
        }
        double worst = 0;
        for (std::size_t position = 0; position < row_count(); ++position) {
            worst = std::max(worst, infeasibility(position));
        }
        if (worst > primal_tolerance) {
            last = run_dual(most_pivots, deadline);
        } else if (steepest_edge()) {
            const double shift = last == Outcome::out_of_pivots ? 10 * primal_tolerance : 0;
            for (std::size_t position = 0; position < row_count(); ++position) {
                values_[position] += state_of(basis_[position]).fixed ? 0 : shift * random_factor(position);
            }
            last = run_primal(most_pivots, deadline);
        } else {
            write_results();
            return true;
        }
    }
    has_found_a_ray_ = last == Outcome::ray;
    return false;
}

double DenseSimplex::estimate(std::size_t most_pivots) {
    compute_values();
    compute_reduced_costs();
    if (run_dual(most_pivots, Deadline()) == Outcome::stuck) {
        return infinity;
    }
    double objective = 0;
    for (std::size_t position = 0; position < row_count(); ++position) {
        objective += basis_[position].is_slack ? 0 : costs_[basis_[position].index] * values_[position];
    }
    return objective;
}

bool DenseSimplex::step(std::size_t position, Member entering) {
    const double pivot = entering_[position];
    if (!(std::abs(pivot - group_of(entering).in_row[entering.index]) <
          pivot_disagreement * std::abs(pivot))) {
        return false;
    }
    const double value = values_[position] / pivot;
    dense::add_multiple(values_, -value, entering_.data());
    values_[position] = value;
    const double dual_step = group_of(entering).reduced_costs[entering.index] / pivot;
    for (Group& group : groups_) {
        dense::add_multiple(group.reduced_costs, -dual_step, group.in_row.data());
    }
    group_of(basis_[position]).reduced_costs[basis_[position].index] = -dual_step;
    exchange(position, entering);
    ++results_.pivots;
    return true;
}

/// An edge's length is worked out when its variable first becomes a candidate.
std::optional<DenseSimplex::Member> DenseSimplex::steepest_edge() {
    std::optional<Member> best;
    double steepest = 0;
    for (const bool is_slack : {false, true}) {
        Group& group = group_of({is_slack});
        for (std::size_t index = 0; index < group.states.size(); ++index) {
            const double cost = group.reduced_costs[index];
            if (cost >= -dual_tolerance || cost * cost <= steepest * group.weights[index] ||
                !group.states[index].may_enter()) {
                continue;
            }
            if (group.weights[index] == 0) {
                load_column({is_slack, index});
                group.weights[index] = 1 + dense::dot(entering_, entering_.data());
            }
            if (cost * cost > steepest * group.weights[index]) {
                steepest = cost * cost / group.weights[index];
                best = {is_slack, index};
            }
        }
    }
    return best;
}

std::optional<std::size_t> DenseSimplex::primal_ratio_test() {
    double longest = infinity;
    terms_.clear();
    for (std::size_t position = 0; position < row_count(); ++position) {
        const double rate = entering_[position];
        if (rate > least_pivot || (rate < -least_pivot && state_of(basis_[position]).fixed)) {
            const double room = std::max(0.0, rate > 0 ? values_[position] : -values_[position]);
            longest = std::min(longest, (room + overstep * primal_tolerance) / std::abs(rate));
            terms_.push_back({position, room});
        }
    }
    std::optional<std::size_t> best;
    double largest = 0;
    for (const auto& [position, room] : terms_) {
        if (const double size = std::abs(entering_[position]); size > largest && room <= longest * size) {
            largest = size;
            best = position;
        }
    }
    return best;
}

void DenseSimplex::update_edge_weights(std::size_t position) {
    const double inverse = 1 / entering_[position];
    const double own = 1 + dense::dot(entering_, entering_.data());
    for (Group& group : groups_) {
        for (std::size_t index = 0; index < group.weights.size(); ++index) {
            const double ratio = group.in_row[index] * inverse;
            const double old = group.weights[index];
            const double updated =
                std::max(old + ratio * (ratio * own - 2 * group.products[index]), 1 + ratio * ratio);
            // Without a branch, 0 stays 0.
            group.weights[index] = std::min(updated, old * 1e30);
        }
    }
    group_of(basis_[position]).weights[basis_[position].index] = own * inverse * inverse;
}

DenseSimplex::Outcome DenseSimplex::run_primal(std::size_t most_pivots, const Deadline& deadline) {
    for (std::size_t pivots = 0; pivots < most_pivots; ++pivots) {
        deadline.check();
        const std::optional<Member> entering = steepest_edge();
        if (!entering) {
            return Outcome::done;
        }
        load_column(*entering);
        const std::optional<std::size_t> position = primal_ratio_test();
        if (!position) {
            // Without a negative cost, only rounding can make a ray.
            return std::ranges::min(costs_) < 0 ? Outcome::ray : Outcome::stuck;
        }
        // A step never goes backwards.
        if (values_[*position] * entering_[*position] < 0) {
            values_[*position] = 0;
        }
        load_row(*position, true);
        update_edge_weights(*position);
        group_of(*entering).weights[entering->index] = 0;
        if (!step(*position, *entering)) {
            return Outcome::stuck;
        }
    }
    return Outcome::out_of_pivots;
}

std::optional<DenseSimplex::Member> DenseSimplex::dual_ratio_test(bool falls) {
    const double sign = falls ? 1 : -1;
    const std::size_t variables = costs_.size();
    double longest = infinity;
    terms_.clear();
    for (const bool is_slack : {false, true}) {
        const Group& group = group_of({is_slack});
        for (std::size_t index = 0; index < group.states.size(); ++index) {
            const double rate = sign * group.in_row[index];
            const double room = std::max(0.0, group.reduced_costs[index]);
            if (room <= longest * rate && rate > least_pivot && group.states[index].may_enter()) {
                longest = std::min(longest, (room + overstep * dual_tolerance) / rate);
                terms_.push_back({is_slack ? variables + index : index, room});
            }
        }
    }
    std::optional<Member> best;
    double largest = 0;
    for (const auto& [number, room] : terms_) {
        const Member own{number >= variables, number >= variables ? number - variables : number};
        if (const double size = sign * group_of(own).in_row[own.index];
            size > largest && room <= longest * size) {
            largest = size;
            best = own;
        }
    }
    if (best) {
        double& cost = group_of(*best).reduced_costs[best->index];
        cost = std::max(cost, 0.0);
    }
    return best;
}

/// `weights` are the squared lengths of the inverse's rows.
void DenseSimplex::update_row_weights(std::size_t position, dense::Vector& weights) {
    const dense::Vector& row = slacks().in_row;
    terms_.clear();
    for (std::size_t index = 0; index < row_count(); ++index) {
        if (row[index] != 0) {
            terms_.push_back({index, row[index]});
        }
    }
    inverse_.solve(terms_, scratch_);
    const double inverse = 1 / entering_[position];
    const double own = scratch_[position];
    for (std::size_t other = 0; other < row_count(); ++other) {
        const double ratio = entering_[other] * inverse;
        weights[other] = std::max(weights[other] + ratio * (ratio * own - 2 * scratch_[other]), 1e-4);
    }
    weights[position] = own * inverse * inverse;
}

/// It needs only reduced costs that are not negative, so it shifts the others. The primal method mends that.
DenseSimplex::Outcome DenseSimplex::run_dual(std::size_t most_pivots, const Deadline& deadline) {
    forget_weights();
    for (Group& group : groups_) {
        for (std::size_t index = 0; index < group.states.size(); ++index) {
            group.reduced_costs[index] =
                std::abs(group.reduced_costs[index]) + dual_shift * random_factor(index);
        }
    }
    dense::Vector weights(values_.size());
    for (std::size_t row = 0; row < row_count(); ++row) {
        std::ranges::transform(inverse_.column(row), weights, weights.begin(),
                               [](double entry, double sum) { return sum + entry * entry; });
    }
    for (std::size_t pivots = 0; pivots < most_pivots; ++pivots) {
        deadline.check();
        std::size_t position = no_index;
        double steepest = 0;
        for (std::size_t own = 0; own < row_count(); ++own) {
            if (const double by = infeasibility(own);
                by > primal_tolerance / 2 && by * by > steepest * weights[own]) {
                steepest = by * by / weights[own];
                position = own;
            }
        }
        if (position == no_index) {
            return Outcome::done;
        }
        load_row(position, false);
        const std::optional<Member> entering = dual_ratio_test(values_[position] > 0);
        if (!entering) {
            return Outcome::stuck;
        }
        load_column(*entering);
        update_row_weights(position, weights);
        if (!step(position, *entering)) {
            return Outcome::stuck;
        }
    }
    return Outcome::out_of_pivots;
}

}  // namespace routebench::lp

#include "solvers/core/lp/dense_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace routebench::lp {
namespace {

/// Beyond so many rows the inverse leaves the cache, and CLP is as fast.
constexpr std::size_t most_dense_rows = 1500;
/// A variable whose best pivot is below this makes the basis singular.
constexpr double singular_pivot = 1e-7;
constexpr double negligible_dual = 1e-11;

/// Terms with the same index add up, so their sum is what counts.
bool has_small_whole_terms(const Terms& terms) {
    double sum = 0;
    for (const Term& term : terms) {
        sum += term.value == std::floor(term.value) ? std::abs(term.value) : infinity;
    }
    return sum <= INT16_MAX;
}

std::vector<std::size_t> indices_without(const std::vector<bool>& removed) {
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < removed.size(); ++index) {
        if (!removed[index]) {
            kept.push_back(index);
        }
    }
    return kept;
}

std::vector<bool> marked(std::span<const std::size_t> indices, std::size_t count) {
    std::vector<bool> marks(count);
    for (const std::size_t index : indices) {
        marks[index] = true;
    }
    return marks;
}

template <typename... Lists>
void keep_at(const std::vector<std::size_t>& kept, Lists&... lists) {
    const auto keep = [&](auto& list) {
        for (std::size_t index = 0; index < kept.size(); ++index) {
            if (index != kept[index]) {
                list[index] = std::move(list[kept[index]]);
            }
        }
        list.resize(kept.size());
    };
    (keep(lists), ...);
}

}  // namespace

bool DenseSimplex::can_take(std::span<const Row> rows) const {
    return row_count() + rows.size() <= most_dense_rows && std::ranges::all_of(rows, [](const Row& row) {
               return (row.lower == row.upper || std::isfinite(row.lower) != std::isfinite(row.upper)) &&
                      has_small_whole_terms(row.terms);
           });
}

bool DenseSimplex::can_take(std::span<const Variable> variables) {
    return std::ranges::all_of(variables, [](const Variable& variable) {
        return variable.lower == 0 && (variable.upper == 0 || variable.upper == infinity) &&
               has_small_whole_terms(variable.terms);
    });
}

void DenseSimplex::add_rows(std::span<const Row> rows) {
    for (const Row& row : rows) {
        const double sign = row.upper < infinity ? 1 : -1;
        MatrixRow& own = matrix_.emplace_back(dense::padded(costs_.size()));
        for (const Term& term : row.terms) {
            own[term.index] = static_cast<std::int16_t>(own[term.index] + sign * term.value);
        }
        dense::Vector of_basis;
        for (const Member& member : basis_) {
            of_basis.push_back(member.is_slack ? 0 : own[member.index]);
        }
        inverse_.add_row(std::move(of_basis));
        slacks().states.push_back({static_cast<std::uint32_t>(basis_.size()), row.lower == row.upper});
        basis_.push_back({true, row_count()});
        signs_.push_back(sign);
        sides_.push_back(sign > 0 ? row.upper : -row.lower);
    }
    results_.duals.resize(row_count());
    results_.activities.resize(row_count());
    forget_weights();
}

void DenseSimplex::add_variables(std::span<const Variable> variables) {
    const std::size_t count = costs_.size() + variables.size();
    for (MatrixRow& row : matrix_) {
        row.resize(dense::padded(count));
    }
    for (const Variable& variable : variables) {
        for (const Term& term : variable.terms) {
            std::int16_t& entry = matrix_[term.index][costs_.size()];
            entry = static_cast<std::int16_t>(entry + signs_[term.index] * term.value);
        }
        costs_.push_back(variable.cost);
        structurals().states.push_back({.fixed = variable.upper == 0});
    }
    structurals().weights.resize(count);
    results_.values.resize(count);
    results_.reduced_costs.resize(count);
}

/// Among the good pivots, it takes the one that moves the solution least.
void DenseSimplex::make_slack_basic(std::size_t row, const std::vector<bool>& removed) {
    load_column({true, row});
    const auto size_at = [&](std::size_t position) {
        return basis_[position].is_slack && removed[basis_[position].index] ? 0
                                                                            : std::abs(entering_[position]);
    };
    std::size_t best = 0;
    for (std::size_t position = 0; position < row_count(); ++position) {
        best = size_at(position) > size_at(best) ? position : best;
    }
    const double least_size = size_at(best) / 100;
    for (std::size_t position = 0; position < row_count(); ++position) {
        if (size_at(position) > least_size &&
            (std::abs(values_[position]) + negligible_dual) * size_at(best) <
                (std::abs(values_[best]) + negligible_dual) * size_at(position)) {
            best = position;
        }
    }
    const double value = values_[best] / entering_[best];
    dense::add_multiple(values_, -value, entering_.data());
    values_[best] = value;
    inverse_.row_at(best, slacks().in_row);
    exchange(best, {true, row});
}

void DenseSimplex::remove_rows(std::span<const std::size_t> rows) {
    const std::vector<bool> removed = marked(rows, row_count());
    compute_values();
    for (const std::size_t row : rows) {
        if (!slacks().states[row].is_basic()) {
            make_slack_basic(row, removed);
        }
    }
    std::vector<bool> freed(row_count());
    for (const std::size_t row : rows) {
        freed[slacks().states[row].position] = true;
    }
    const std::vector<std::size_t> kept = indices_without(removed);
    const std::vector<std::size_t> positions = indices_without(freed);
    inverse_.keep(kept, positions);
    keep_at(kept, matrix_, signs_, sides_, slacks().states, results_.duals, results_.activities);
    keep_at(positions, basis_);
    for (std::size_t position = 0; position < basis_.size(); ++position) {
        Member& member = basis_[position];
        if (member.is_slack) {
            member.index =
                static_cast<std::size_t>(std::ranges::lower_bound(kept, member.index) - kept.begin());
        }
        state_of(member).position = static_cast<std::uint32_t>(position);
    }
    forget_weights();
}

void DenseSimplex::remove_variables(std::span<const std::size_t> variables) {
    for (const std::size_t variable : variables) {
        set_fixed(variable, true);
    }
    if (std::ranges::any_of(variables, [&](std::size_t variable) { return is_basic(variable); })) {
        compute_values();
        compute_reduced_costs();
        forget_weights();
    }
    // A pivot of the dual method takes each out of the basis. If there is none, a slack takes its place.
    for (const std::size_t variable : variables) {
        if (const std::size_t position = structurals().states[variable].position; is_basic(variable)) {
            load_row(position, false);
            const std::optional<Member> entering = dual_ratio_test(values_[position] >= 0);
            if (entering) {
                load_column(*entering);
            }
            if (!entering || !step(position, *entering)) {
                const dense::Vector& row = slacks().in_row;
                const auto largest =
                    std::ranges::max_element(row, {}, [](double entry) { return std::abs(entry); });
                const Member slack{true, static_cast<std::size_t>(largest - row.begin())};
                load_column(slack);
                exchange(position, slack);
            }
        }
    }
    const std::vector<std::size_t> kept = indices_without(marked(variables, costs_.size()));
    keep_at(kept, costs_, structurals().states, structurals().weights, results_.values,
            results_.reduced_costs);
    for (MatrixRow& row : matrix_) {
        keep_at(kept, row);
        row.resize(dense::padded(kept.size()));
    }
    for (std::size_t variable = 0; variable < kept.size(); ++variable) {
        if (is_basic(variable)) {
            basis_[structurals().states[variable].position].index = variable;
        }
    }
}

std::vector<Row> DenseSimplex::bare_rows() const {
    std::vector<Row> rows(row_count());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        (signs_[row] > 0 ? rows[row].upper : rows[row].lower) = signs_[row] * sides_[row];
        if (groups_[1].states[row].fixed) {
            rows[row].lower = rows[row].upper;
        }
    }
    return rows;
}

std::vector<Variable> DenseSimplex::variables() const {
    std::vector<Variable> all;
    for (std::size_t index = 0; index < costs_.size(); ++index) {
        Variable& own = all.emplace_back(
            Variable{.cost = costs_[index], .upper = groups_[0].states[index].fixed ? 0 : infinity});
        for (std::size_t row = 0; row < row_count(); ++row) {
            if (matrix_[row][index] != 0) {
                own.terms.push_back({row, signs_[row] * matrix_[row][index]});
            }
        }
    }
    return all;
}

void DenseSimplex::load_column(Member member) {
    if (member.is_slack) {
        const std::span<const double> column = inverse_.column(member.index);
        entering_.assign(column.begin(), column.end());
        return;
    }
    terms_.resize(row_count());
    std::size_t count = 0;
    for (std::size_t row = 0; row < row_count(); ++row) {
        const std::int16_t entry = matrix_[row][member.index];
        terms_[count] = {row, static_cast<double>(entry)};
        count += entry != 0 ? 1 : 0;
    }
    inverse_.solve(std::span(terms_).first(count), entering_);
}

void DenseSimplex::times_matrix(const dense::Vector& first, dense::Vector& first_result, bool with_products) {
    weighted_rows_.clear();
    for (std::size_t row = 0; row < row_count(); ++row) {
        if (const double second = with_products ? slacks().products[row] : 0;
            first[row] != 0 || second != 0) {
            weighted_rows_.push_back({matrix_[row].data(), first[row], second});
        }
    }
    first_result.resize(dense::padded(costs_.size()));
    structurals().products.resize(first_result.size());
    dense::combine_rows(weighted_rows_, first_result,
                        std::span(structurals().products).first(with_products ? first_result.size() : 0));
}

void DenseSimplex::load_row(std::size_t position, bool with_products) {
    inverse_.row_at(position, slacks().in_row);
    if (with_products) {
        inverse_.solve_transposed(entering_, slacks().products);
    }
    times_matrix(slacks().in_row, structurals().in_row, with_products);
}

void DenseSimplex::exchange(std::size_t position, Member entering) {
    inverse_.pivot(position, entering_, slacks().in_row);
    state_of(basis_[position]).position = State().position;
    state_of(entering).position = static_cast<std::uint32_t>(position);
    basis_[position] = entering;
    ++pivots_since_inversion_;
}

/// From the slacks, one variable at a time. One that depends on the others stays out.
void DenseSimplex::invert() {
    const std::vector<Member> wanted = basis_;
    std::vector<bool> is_taken(row_count());
    inverse_.reset(row_count());
    for (std::size_t row = 0; row < row_count(); ++row) {
        is_taken[row] = slacks().states[row].is_basic();
        slacks().states[row].position = static_cast<std::uint32_t>(row);
        basis_[row] = {true, row};
    }
    for (const Member& member : wanted) {
        if (member.is_slack) {
            continue;
        }
        state_of(member).position = State().position;
        load_column(member);
        std::size_t best = 0;
        double largest = 0;
        for (std::size_t position = 0; position < row_count(); ++position) {
            if (!is_taken[position] && std::abs(entering_[position]) > largest) {
                best = position;
                largest = std::abs(entering_[position]);
            }
        }
        if (largest > singular_pivot) {
            is_taken[best] = true;
            inverse_.row_at(best, slacks().in_row);
            exchange(best, member);
        }
    }
    pivots_since_inversion_ = 0;
}

/// The second pass solves for what the first has left of the right-hand sides.
double DenseSimplex::compute_values() {
    values_.assign(dense::padded(row_count()), 0);
    Terms rest(row_count());
    for (std::size_t row = 0; row < row_count(); ++row) {
        rest[row] = {row, sides_[row]};
    }
    double error = 0;
    for (int pass = 0; pass < 2 && (pass == 0 || error > negligible_dual); ++pass) {
        inverse_.solve(rest, scratch_);
        dense::add_multiple(values_, 1, scratch_.data());
        terms_.clear();
        for (std::size_t position = 0; position < row_count(); ++position) {
            if (!basis_[position].is_slack && std::abs(values_[position]) > 1e-15) {
                terms_.push_back({basis_[position].index, values_[position]});
            }
        }
        error = 0;
        for (std::size_t row = 0; row < row_count(); ++row) {
            const State& slack = slacks().states[row];
            double sum = slack.is_basic() ? values_[slack.position] : 0;
            for (const Term& term : terms_) {
                sum += matrix_[row][term.index] * term.value;
            }
            rest[row].value = sides_[row] - sum;
            error = std::isnan(sum) ? infinity : std::max(error, std::abs(rest[row].value));
        }
    }
    return error;
}

/// A slack's reduced cost is minus its row's dual. Each pass solves for the basic variables' reduced costs.
double DenseSimplex::compute_reduced_costs() {
    dense::Vector& of_slacks = slacks().reduced_costs;
    dense::Vector& of_variables = structurals().reduced_costs;
    of_slacks.assign(dense::padded(row_count()), 0);
    of_variables.assign(costs_.begin(), costs_.end());
    dense::Vector rest(of_slacks.size());
    double error = 0;
    for (int pass = 0;; ++pass) {
        error = 0;
        for (std::size_t position = 0; position < row_count(); ++position) {
            rest[position] = basis_[position].is_slack ? 0 : of_variables[basis_[position].index];
            error = std::isnan(rest[position]) ? infinity : std::max(error, std::abs(rest[position]));
        }
        if (pass == 2 || (pass == 1 && error < 10 * negligible_dual)) {
            return error;
        }
        inverse_.solve_transposed(rest, scratch_);
        for (std::size_t row = 0; row < row_count(); ++row) {
            const double own = of_slacks[row] - scratch_[row];
            of_slacks[row] = slacks().states[row].is_basic() || std::abs(own) < negligible_dual ? 0 : own;
        }
        times_matrix(of_slacks, of_variables, false);
        std::ranges::transform(costs_, of_variables, of_variables.begin(), std::plus());
    }
}

void DenseSimplex::write_results() {
    results_.objective = 0;
    for (std::size_t variable = 0; variable < costs_.size(); ++variable) {
        const bool basic = is_basic(variable);
        results_.values[variable] = basic ? values_[structurals().states[variable].position] : 0;
        results_.reduced_costs[variable] = basic ? 0 : structurals().reduced_costs[variable];
    }
    for (std::size_t row = 0; row < row_count(); ++row) {
        const State& slack = slacks().states[row];
        results_.duals[row] = -signs_[row] * slacks().reduced_costs[row];
        results_.activities[row] =
            signs_[row] * (sides_[row] - (slack.is_basic() ? values_[slack.position] : 0));
        results_.objective -= slacks().reduced_costs[row] * sides_[row];
    }
}

}  // namespace routebench::lp

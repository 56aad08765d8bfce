#include <algorithm>

#include "solvers/core/graph/min_plus.hpp"
#include "solvers/core/lp/linear_program.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

/// One degenerate master, changed at random and held both by CLP and by the dense simplex. Its first variable
/// meets every row.
class TwinMasters {
public:
    explicit TwinMasters(std::uint64_t seed) : random_(seed) {
        dense.use_dense_simplex();
        variables_.push_back({.cost = 1000});
        both([&](lp::LinearProgram& program) { program.add_variables(variables_); });
        add_rows(5 + random_.below(40), true);
    }

    lp::LinearProgram sparse;
    lp::LinearProgram dense;

    void change() {
        const std::size_t kind = random_.below(8);
        if (kind < 4) {
            add_variables();
        } else if (kind == 4) {
            add_rows(1 + random_.below(9), false);
        } else if (kind == 5) {
            const std::vector<std::size_t> rows = some_of(rows_.size());
            both([&](lp::LinearProgram& program) { program.remove_rows(rows); });
            std::for_each(rows.rbegin(), rows.rend(), [&](std::size_t row) { forget_row(row); });
        } else if (kind == 6) {
            const std::vector<std::size_t> gone = some_of(variables_.size());
            both([&](lp::LinearProgram& program) { program.remove_variables(gone); });
            std::for_each(gone.rbegin(), gone.rend(), [&](std::size_t index) {
                variables_.erase(variables_.begin() + static_cast<std::ptrdiff_t>(index));
            });
        } else {
            for (const std::size_t index : some_of(variables_.size())) {
                lp::Variable& own = variables_[index];
                own.upper = own.upper == 0 ? infinity : 0;
                own.cost = static_cast<double>(1 + random_.below(9));
                both([&](lp::LinearProgram& program) {
                    program.set_bounds(index, 0, own.upper);
                    program.set_cost(index, own.cost);
                });
            }
        }
    }

    /// The most by which the dense results miss feasibility, dual feasibility or each other.
    [[nodiscard]] double largest_error() const {
        std::vector<double> activities(rows_.size());
        double error = 0;
        double objective = 0;
        for (std::size_t index = 0; index < variables_.size(); ++index) {
            const lp::Variable& own = variables_[index];
            const double value = dense.values()[index];
            double reduced_cost = own.cost;
            for (const lp::Term& term : own.terms) {
                activities[term.index] += term.value * value;
                reduced_cost -= term.value * dense.duals()[term.index];
            }
            objective += own.cost * value;
            error = std::max({error, -value, value - own.upper, own.upper > 0 ? -reduced_cost : 0,
                              std::abs(reduced_cost - dense.reduced_costs()[index])});
        }
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const double dual = dense.duals()[row];
            error = std::max({error, rows_[row].lower - activities[row], activities[row] - rows_[row].upper,
                              std::abs(activities[row] - dense.activities()[row]),
                              rows_[row].lower == -infinity ? dual : 0,
                              rows_[row].upper == infinity ? -dual : 0});
        }
        return std::max(error, std::abs(objective - dense.objective()) / 1000);
    }

private:
    template <typename Change>
    void both(const Change& change) {
        change(sparse);
        change(dense);
    }

    /// Never the first.
    std::vector<std::size_t> some_of(std::size_t count) {
        std::vector<std::size_t> chosen;
        for (std::size_t index = 1; index < count; ++index) {
            if (random_.below(6) == 0) {
                chosen.push_back(index);
            }
        }
        return chosen;
    }

    void add_rows(std::size_t count, bool equations) {
        std::vector<lp::Row> rows(count);
        for (lp::Row& row : rows) {
            const auto side = static_cast<double>(equations ? 1 : 1 + random_.below(3));
            const bool at_most = random_.below(2) == 0;
            row.lower = equations || !at_most ? side : -infinity;
            row.upper = equations || at_most ? side : infinity;
            row.terms = {{0, side}};
            for (const std::size_t index : some_of(variables_.size())) {
                row.terms.push_back({index, static_cast<double>(1 + random_.below(2))});
            }
            for (const lp::Term& term : row.terms) {
                variables_[term.index].terms.push_back({rows_.size(), term.value});
            }
            rows_.push_back(row);
        }
        both([&](lp::LinearProgram& program) { program.add_rows(rows); });
    }

    void add_variables() {
        std::vector<lp::Variable> added(1 + random_.below(30));
        for (lp::Variable& variable : added) {
            variable.cost = static_cast<double>(1 + random_.below(9));
            // A row may come twice.
            for (std::size_t left = 1 + random_.below(5); left > 0; --left) {
                variable.terms.push_back({random_.below(rows_.size()), 1});
            }
        }
        variables_.insert(variables_.end(), added.begin(), added.end());
        both([&](lp::LinearProgram& program) { program.add_variables(added); });
    }

    void forget_row(std::size_t row) {
        rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(row));
        for (lp::Variable& variable : variables_) {
            std::erase_if(variable.terms, [&](const lp::Term& term) { return term.index == row; });
            for (lp::Term& term : variable.terms) {
                term.index -= term.index > row ? 1 : 0;
            }
        }
    }

    Random random_;
    std::vector<lp::Row> rows_;
    std::vector<lp::Variable> variables_;
};

}  // namespace

TEST_CASE("the dense simplex agrees with CLP while a master grows and shrinks") {
    const std::uint64_t seed = GENERATE(range(0U, 30U));
    CAPTURE(seed);
    TwinMasters masters(seed);
    for (int round = 0; round < 40; ++round) {
        masters.change();
        if (round % 3 > 0) {
            REQUIRE(masters.sparse.solve({}));
            REQUIRE(masters.dense.solve({}));
            // CLP may miss a row by its tolerance, which saves that share of the first variable's cost.
            CHECK_THAT(masters.dense.objective(), near(masters.sparse.objective(), 1e-3));
            CHECK(masters.largest_error() < 2e-7);
        }
    }
    CHECK(masters.dense.is_dense());
}

TEST_CASE("the dense simplex takes the same pivots on every instruction set") {
    std::vector<std::vector<double>> all_duals;
    min_plus::for_each_instruction_set([&](std::string_view /*name*/) {
        TwinMasters masters(3);
        for (int round = 0; round < 30; ++round) {
            masters.change();
            REQUIRE(masters.dense.solve({}));
        }
        all_duals.emplace_back(masters.dense.duals().begin(), masters.dense.duals().end());
        CHECK(all_duals.back() == all_duals.front());
    });
}

TEST_CASE("CLP takes over what the dense simplex cannot solve") {
    lp::LinearProgram program;
    program.add_rows(std::vector<lp::Row>{{.lower = 4}, {.lower = 1, .upper = 1}});
    program.add_variables(
        std::vector<lp::Variable>{{.cost = 3, .terms = {{0, 2}}}, {.cost = 1, .terms = {{1, 1}}}});
    program.use_dense_simplex();
    REQUIRE(program.solve({}));
    CHECK_THAT(program.objective(), near(7));
    CHECK_THAT(program.estimate({}, std::vector<lp::Row>{{.terms = {{0, 1}}, .lower = 3}}), near(10));
    CHECK(program.is_dense());
    SECTION("a fractional coefficient") {
        program.add_variables(std::vector<lp::Variable>{{.cost = 0.25, .terms = {{0, 0.5}}}});
        REQUIRE(program.solve({}));
        CHECK_THAT(program.objective(), near(3));
    }
    SECTION("a lower bound") {
        program.set_bounds(0, 5, infinity);
        REQUIRE(program.solve({}));
        CHECK_THAT(program.objective(), near(16));
    }
    SECTION("no solution") {
        program.set_bounds(1, 0, 0);
        CHECK(!program.solve({}));
    }
    CHECK(!program.is_dense());
}

}  // namespace routebench::test

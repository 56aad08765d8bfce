#include <cmath>
#include <csignal>
#include <numeric>

#include "solvers/core/lp/linear_program.hpp"
#include "solvers/core/lp/mixed_integer_program.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

/// A knapsack whose profits are near its weights, which makes CBC branch.
lp::MipModel knapsack(std::uint64_t seed, std::size_t items) {
    Random random(seed);
    lp::MipModel model;
    lp::Row row{.upper = 0.5};
    for (std::size_t item = 0; item < items; ++item) {
        const auto weight = static_cast<double>(random.between(20, 60));
        row.terms.push_back({model.add_integer(-weight - random.fraction(), 1), weight});
        row.upper += weight / 2;
    }
    model.rows.push_back(row);
    return model;
}

double cost_of(const lp::MipModel& model, const std::vector<double>& values) {
    return std::inner_product(
        values.begin(), values.end(), model.variables.begin(), 0.0, std::plus(),
        [](double value, const lp::Variable& variable) { return value * variable.cost; });
}

double best_packing(const lp::MipModel& model) {
    double best = 0;
    for (std::size_t set = 0; set < std::size_t{1} << model.variables.size(); ++set) {
        double weight = 0;
        double cost = 0;
        for (const lp::Term& item : model.rows[0].terms) {
            const auto taken = static_cast<double>(set >> item.index & 1U);
            weight += taken * item.value;
            cost += taken * model.variables[item.index].cost;
        }
        best = weight <= model.rows[0].upper ? std::min(best, cost) : best;
    }
    return best;
}

}  // namespace

TEST_CASE("an LP is solved again as rows and variables come and go") {
    lp::LinearProgram program;
    program.add_rows(std::vector<lp::Row>(2, {.lower = 1}));
    program.add_variables(
        std::vector<lp::Variable>{{.cost = 4, .terms = {{0, 1}}}, {.cost = 5, .terms = {{1, 1}}}});
    REQUIRE(program.solve({}));
    CHECK_THAT(program.objective(), near(9));
    CHECK_THAT(program.duals()[1], near(5));
    // A repeated index, on which COIN-OR would throw, counts twice: half of this variable covers row 1.
    program.add_variables(std::vector<lp::Variable>{{.cost = 6, .terms = {{1, 1}, {1, 1}}}});
    REQUIRE(program.solve({}));
    CHECK_THAT(program.objective(), near(4 + 3));
    program.add_rows(std::vector<lp::Row>{{.terms = {{2, 1}}, .upper = 0.25}});
    REQUIRE(program.solve({}));
    CHECK_THAT(program.objective(), near(4 + 6 * 0.25 + 5 * 0.5));
    program.remove_variables(std::vector<std::size_t>{1});
    CHECK(!program.solve({}));
    program.remove_rows(std::vector<std::size_t>{2});
    REQUIRE(program.solve({}));
    CHECK_THAT(program.objective(), near(7));
}

TEST_CASE("an LP gives no value after its deadline and none if it is unbounded") {
    lp::LinearProgram program;
    program.add_rows(std::vector<lp::Row>{{.lower = 1}});
    program.add_variables(std::vector<lp::Variable>{{.cost = -1, .terms = {{0, 1}}}});
    CHECK_THROWS_AS(program.solve(Deadline(0)), DeadlineReached);
    CHECK_THROWS_AS(program.solve({}), lp::Unbounded);
}

TEST_CASE("costs on which CLP aborts or errs are refused") {
    const double cost = GENERATE(1e15, -1e25, std::nan(""));
    lp::LinearProgram program;
    CHECK_THROWS_AS(program.add_variables(std::vector<lp::Variable>{{.cost = cost}}), std::domain_error);
}

TEST_CASE("a MIP's optimum comes first among its solutions", "[slow]") {
    const lp::MipModel model = knapsack(GENERATE(range(0U, 20U)), 12);
    const lp::MipResult result =
        lp::solve_mip(model, {.solutions_kept = 3, .emphasise_feasibility = GENERATE(false, true)}, {});
    CHECK(result.status == lp::MipStatus::complete);
    CHECK_THAT(result.bound, near(best_packing(model)));
    REQUIRE(!result.solutions.empty());
    CHECK(result.solutions.size() <= 3);
    CHECK_THAT(cost_of(model, result.solutions.front()), near(result.bound));
}

TEST_CASE("a cutoff below the optimum is the bound") {
    const lp::MipModel model = knapsack(1, 12);
    const double cutoff = best_packing(model) - GENERATE(0.001, 1000.0);
    const lp::MipResult result = lp::solve_mip(model, {.cutoff = cutoff}, {});
    CHECK(result.status == lp::MipStatus::complete);
    CHECK(result.solutions.empty());
    CHECK(result.bound == cutoff);
}

TEST_CASE("a stop on the gap is no proof") {
    std::size_t stopped_short = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const lp::MipModel model = knapsack(seed, 14);
        const lp::MipResult result = lp::solve_mip(model, {.absolute_gap = 30}, {});
        CHECK(result.bound <= best_packing(model) + 1e-6);
        if (cost_of(model, result.solutions.at(0)) > best_packing(model) + 1e-6) {
            ++stopped_short;
            CHECK(result.status == lp::MipStatus::within_gap);
        }
    }
    CHECK(stopped_short > 0);
}

TEST_CASE("a MIP that runs into its deadline proves nothing") {
    // Even numbers never sum to an odd one, but branching needs about 2^30 nodes to see it.
    lp::MipModel model;
    lp::Row odd_sum{.lower = 61, .upper = 61};
    for (int item = 0; item < 60; ++item) {
        odd_sum.terms.push_back({model.add_integer(1, 1), 2});
    }
    model.rows.push_back(odd_sum);
    const lp::MipResult result = lp::solve_mip(model, {}, Deadline(GENERATE(0.0, 0.2)));
    CHECK(result.status == lp::MipStatus::time_limit);
    CHECK(result.bound == -infinity);
}

TEST_CASE("a MIP's separator is asked and the handler of SIGINT is left alone") {
    std::size_t calls = 0;
    const auto separator = [&](std::span<const double> /*values*/) {
        ++calls;
        return std::vector<lp::Row>{};
    };
    const auto previous = std::signal(SIGINT, SIG_IGN);
    const lp::MipResult result = lp::solve_mip(knapsack(2, 12), {.separator = separator}, {});
    CHECK(std::signal(SIGINT, previous) == SIG_IGN);
    CHECK(calls > 0);
    CHECK_THAT(result.bound, near(best_packing(knapsack(2, 12))));
}

}  // namespace routebench::test

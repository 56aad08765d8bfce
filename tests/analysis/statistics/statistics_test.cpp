#include "analysis/statistics/statistics.hpp"

#include <cmath>

#include "analysis/figures/solver_plots.hpp"
#include "analysis/tables/mark_counts.hpp"
#include "support/random.hpp"
#include "tests/analysis/made_up_results.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

double value_of(const std::vector<double>& values, Aggregate kind, double shift = 0) {
    return aggregate(values, kind, shift).value_or(-1);
}

}  // namespace

TEST_CASE("means and spreads are those of worked examples") {
    // The cube root of 10 * 20 * 40 is 20.
    CHECK_THAT(value_of({0, 10, 30}, Aggregate::shifted_geometric_mean, 10), near(10));
    CHECK_THAT(value_of({1, 4, 16}, Aggregate::geometric_mean), near(4));
    CHECK(value_of({9, 1, 4, 2}, Aggregate::median) == 3);
    CHECK(value_of({9, 1, 4, 2}, Aggregate::range) == 8);
    // The squares around the mean 5 sum to 32, over 7.
    CHECK_THAT(value_of({2, 4, 4, 4, 5, 5, 7, 9}, Aggregate::standard_deviation), near(std::sqrt(32.0 / 7)));
    CHECK(value_of({2}, Aggregate::standard_deviation) == -1);
}

TEST_CASE("PAR scores and solved counts and spread over seeds say what they cover") {
    // A takes 1 and 3, then 2 and 6. B takes 4 twice, then 8 and the limit.
    const Table table = table_of(R"({"name": "t", "rows": "solver", "columns": [
        {"heading": "PAR2", "value": "par2"}, {"heading": "PAR10", "value": "par10"},
        {"heading": "Solved", "value": "solved", "aggregate": "sum"},
        {"heading": "Spread", "value": "seconds", "over_seeds": "range", "unfinished": "include"}]})",
                                 results_of({1, 3, 4, 4, 2, 6, 8, 10}, 2));
    CHECK_THAT(to_csv(table), contains("A,3.00,3.00,4.00,3.00\nB,9.00,29.00,3.00,1.00"));
    CHECK_THAT(to_markdown(table), contains("Runs in a cell, unless it says otherwise: 4") &&
                                       contains("with the unfinished ones"));
}

TEST_CASE("the primal integral sums the gap over time") {
    // 2 s without a solution, 3 s at (200 - 100) / 200, and 5 s at (125 - 100) / 125.
    const std::vector<Improvement> improvements{{2, 200}, {5, 125}, {11, 100}};
    CHECK_THAT(primal_integral(improvements, 100, 10), near(2 + 1.5 + 1));
    CHECK(primal_integral({}, 100, 10) == 10);
    CHECK(primal_gap(0, 0) == 0);
}

TEST_CASE("Wilcoxon's test gives the known value on Darwin's plants") {
    // The differences in height of 15 pairs, in eighths of an inch. The negative ones have the ranks 10 and
    // 14, and 676 of the 2^15 patterns of signs have a sum of at most 24.
    const SignedRankTest test =
        signed_rank_test(std::vector<double>{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75, 0});
    CHECK(test.count == 15);
    CHECK(test.negative == 24);
    CHECK_THAT(test.p, near(2 * 676.0 / 32768, 1e-12));
}

TEST_CASE("with ties the p-value is that of trying every pattern of signs") {
    Random random(GENERATE(range(0U, 10U)));
    std::vector<double> differences(9);
    std::ranges::generate(differences, [&] {
        return static_cast<double>(random.between(1, 4)) * (random.below(3) == 0 ? -1 : 1);
    });
    const SignedRankTest test = signed_rank_test(differences);
    double as_extreme = 0;
    for (unsigned signs = 0; signs < 512; ++signs) {
        std::vector<double> turned = differences;
        for (std::size_t index = 0; index < turned.size(); ++index) {
            turned[index] *= (signs >> index & 1U) != 0 ? -1 : 1;
        }
        const SignedRankTest other = signed_rank_test(turned);
        as_extreme +=
            std::min(other.positive, other.negative) <= std::min(test.positive, test.negative) ? 1 : 0;
    }
    CHECK_THAT(test.p, near(as_extreme / 512, 1e-12));
}

TEST_CASE("beyond the exact test the p-value is the normal approximation") {
    // Of the ranks 1 to 300 the first 200 are negative: 20100 against a mean of 22575 and a variance of
    // 2261262.5, so z = 1.646.
    std::vector<double> differences;
    for (int rank = 1; rank <= 300; ++rank) {
        differences.push_back(rank <= 200 ? -rank : rank);
    }
    CHECK_THAT(signed_rank_test(differences).p, near(0.0998, 2e-4));
}

TEST_CASE("the rank-sum test gives the normal approximation's value") {
    // U = 0 against a mean of 12.5 and a variance of 25 * 11 / 12, so z = 12 / 4.787.
    const std::vector<double> small{1, 2, 3, 4, 5};
    const std::vector<double> large{6, 7, 8, 9, 10};
    CHECK_THAT(rank_sum_test(small, large), near(0.01219, 1e-5));
    CHECK(rank_sum_test(large, small) == 1);
}

TEST_CASE("Holm's correction multiplies by the tests that are left and never falls") {
    // In order: 4 * 0.005, 3 * 0.01, 2 * 0.03, and 0.04 raised to the one before.
    const std::vector<double> adjusted = holm_adjusted(std::vector{0.01, 0.04, 0.03, 0.005});
    const std::vector<double> expected{0.03, 0.06, 0.06, 0.02};
    for (std::size_t index = 0; index < expected.size(); ++index) {
        CHECK_THAT(adjusted.at(index), near(expected[index]));
    }
}

TEST_CASE("a table of tests pairs the solvers by instance") {
    // A is faster six times, which has the chance 2 / 2^6.
    const Table table = table_of(R"({"name": "t", "tests": {"value": "par2"}})",
                                 results_of({1, 2, 1, 3, 1, 4, 1, 5, 1, 6, 1, 10}));
    CHECK_THAT(to_csv(table), contains("A,B,6 of 6,1,6,0,-3.5,0,0.0312,0.0312,A"));
}

TEST_CASE("a quick crash wins no test") {
    Results results = results_of({5, 1, 5, 1});
    results.records[1] = std::make_shared<Record>(
        Record{.run = {.limits = results.limits}, .status = Status::crashed, .seconds = 1});
    CHECK_THAT(to_csv(table_of(R"({"name": "t", "tests": {"value": "seconds"}})", results)),
               contains("A,B,1 of 2,0,0,1"));
    CHECK_THAT(to_csv(table_of(R"({"name": "t", "tests": {"value": "par2"}})", results)),
               contains("A,B,2 of 2,1,1,1"));
}

TEST_CASE("profiles and cactus plots count only finished runs") {
    const Results results = results_of({1, 2, 4, 1, 3, 10, 10, 10});
    const auto plot = [&](SolverPlotKind kind) {
        return plot_solvers({kind, Formula("seconds"), "seconds"}, results).csv;
    };
    // A is best on two of four and within a factor of 4 on three. B is best on one, and within 2 on two.
    CHECK_THAT(plot(SolverPlotKind::profile),
               contains("1,0.5,\n") && contains("4,0.75,\n") && contains("2,,0.5\n") && !contains(",,0.75"));
    CHECK_THAT(plot(SolverPlotKind::cactus), contains("4,3,\n") && contains("2,,2\n") && !contains(",,3"));
}

TEST_CASE("an index counts better and worse values as different") {
    const std::vector<Table> tables{
        {"",
         {{"",
           "",
           {{"", Mark::reproduced}, {"", Mark::better}, {"", Mark::worse}, {"", Mark::unfinished}, {}}}}}};
    MarkCounts counts;
    counts.add("paper", tables, results_of({1, 1}));
    counts.add("paper", tables, results_of({1, 1}));
    CHECK_THAT(to_csv(counts.table("", "")), contains("paper,2,4,2,2,4,4,0"));
}

}  // namespace routebench::test

#include "solvers/core/tree/tree.hpp"

#include <algorithm>
#include <vector>

#include "solvers/core/tree/strong_branching.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

/// One customer, whom vehicle type t serves at the cost costs[t].
Services one_customer_at(const std::vector<Cost>& costs) {
    Services services{.service_count = 1,
                      .orientations = {{{0, false}, 1, 1, 1, 0}},
                      .capacity = 1,
                      .location_count = 2,
                      .travel_matrix = {0, 0, 0, 0},
                      .first_orientation = {0, 1}};
    for (const Cost cost : costs) {
        services.vehicles.push_back({.capacity = 1, .fixed_cost = cost});
    }
    return services;
}

Solution served_by(std::size_t vehicle_type) {
    return {{Route{{Visit{0}}, vehicle_type}}};
}

/// A search through a tree that is written out. A node's decision is its position in the list.
struct ScriptedSearch {
    struct Step {
        NodeResult result{};
        /// The vehicle type of the solution that the node finds, if any.
        std::size_t finds = no_index;
    };

    Status run(const std::vector<Step>& steps, const TreeSettings& settings, bool explain = false) {
        const Context context{reports};
        Tree tree(incumbent, settings, context);
        const auto solve_step = [&](const Node& node) {
            order.push_back(node.decisions.empty() ? 0 : node.decisions.back());
            const Step& step = steps.at(order.back());
            if (step.finds != no_index) {
                incumbent.offer(served_by(step.finds));
            }
            return step.result;
        };
        return explain ? tree.prove_or_explain(solve_step) : tree.prove(solve_step);
    }

    Services services = one_customer_at({20, 15, 17});
    Reports reports;
    Incumbent incumbent{services, reports};
    std::vector<DecisionId> order;
};

/// The root splits into 1 and 2. Node 1 splits into 3, which holds 20, and 4, which is empty. Node 2
/// holds 15.
std::vector<ScriptedSearch::Step> five_nodes() {
    return {{{10.5, {1, 2}}}, {{16, {3, 4}}}, {{15}, 1}, {{20}, 0}, {{infinity}}};
}

TEST_CASE("a best-bound search never solves a node that the optimum cuts off") {
    ScriptedSearch search;
    CHECK(search.run(five_nodes(), {NodeOrder::best_bound}) == Status::optimal);
    CHECK(search.order == std::vector<DecisionId>{0, 1, 2});
    // The root's 10.5 is rounded up, since all costs are whole.
    CHECK(search.reports.bounds == std::vector<Cost>{11, 15});
    CHECK(search.reports.counters["tree_solved_percent"] == 100);
}

TEST_CASE("a depth-first search reports no bound above a node that is still open") {
    ScriptedSearch search;
    CHECK(search.run(five_nodes(), {NodeOrder::depth_first}) == Status::optimal);
    CHECK(search.order == std::vector<DecisionId>{0, 1, 3, 4, 2});
    CHECK(search.reports.bounds == std::vector<Cost>{11, 15});
    CHECK(search.reports.counters["depth"] == 2);
}

TEST_CASE("a search that stops at its limit on nodes has the least open bound") {
    ScriptedSearch search;
    CHECK(search.run(five_nodes(), {NodeOrder::depth_first, 3}) == Status::bound);
    CHECK(search.incumbent.cost() == 20);
    CHECK(search.reports.bound() == 11);
    CHECK(search.reports.counters["tree_solved_percent"] == 25);
}

TEST_CASE("a leaf that is closed below the cutoff prevents a proof") {
    const std::vector<ScriptedSearch::Step> steps{{{10, {1, 2}}}, {{17}, 2}, {{12}}};
    ScriptedSearch search;
    CHECK(search.run(steps, {}) == Status::bound);
    CHECK(search.reports.bound() == 12);
    CHECK_THROWS_AS(ScriptedSearch().run(steps, {}, true), NumericalLimit);
}

TEST_CASE("a tree is infeasible only if every leaf is empty") {
    CHECK(ScriptedSearch().run({{{10, {1, 2}}}, {{infinity}}, {{infinity}}}, {}) == Status::infeasible);
    CHECK(ScriptedSearch().run({{{10, {1, 2}}}, {{infinity}}, {{12}}}, {}) == Status::bound);
}

TEST_CASE("a bound is rounded up only to a step that all costs share") {
    const auto rounded = [](const std::vector<Cost>& costs, Cost bound) {
        const Services services = one_customer_at(costs);
        SilentProgress silent;
        return Incumbent(services, silent).rounded(bound);
    };
    CHECK(rounded({20, 15}, 10.2) == 15);
    CHECK(rounded({20, 17}, 10.2) == 11);
    // So little above a whole number is the LP's error.
    CHECK(rounded({20, 17}, 10.0001) == 10);
    CHECK_THAT(rounded({20, 17.3}, 10.21), near(10.3, 1e-12));
    CHECK(rounded({20, 17.123456}, 10.21) == 10.21);
}

TEST_CASE("the cutoff admits a solution that is better by one step") {
    const Services services = one_customer_at({20, 19, 20});
    Reports reports;
    Incumbent incumbent(services, reports);
    CHECK(incumbent.cutoff() > 20);
    CHECK(incumbent.artificial_price() > incumbent.cutoff());
    CHECK(incumbent.offer(served_by(0)));
    CHECK(!incumbent.offer(served_by(2)));
    CHECK(incumbent.cutoff() > 19);
    CHECK(incumbent.cutoff() < 19.5);
    CHECK(incumbent.offer(served_by(1)));
    CHECK(reports.solutions.size() == 2);
}

TEST_CASE("strong branching takes the largest product of gains among its candidates") {
    // Each side is its own estimate. From 10 the gains are 1 * 9, 4 * 4 and 8 * 8.
    const std::vector<Split<Cost>> splits{{0.5, {11, 19}}, {0.4, {14, 14}}, {0.3, {18, 18}}};
    const auto best = [&](std::size_t candidates, Cost cutoff) {
        return strongest(splits, candidates, 10, cutoff, [](Cost side) { return side; })[0];
    };
    CHECK(best(1, 100) == 11);
    CHECK(best(2, 100) == 14);
    CHECK(best(3, 100) == 18);
    // Nothing beyond the cutoff is a gain, and the more promising of equals wins.
    CHECK(best(3, 13) == 14);
}

}  // namespace
}  // namespace routebench::test

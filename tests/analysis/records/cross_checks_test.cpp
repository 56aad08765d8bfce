#include "analysis/records/cross_checks.hpp"

#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

const InstanceEntry listed_instance{
    .identity = {"gdb1"}, .public_name = "gdb1", .best_known = 316, .best_lower_bound = 300};

std::string news_of(const Record& record, const InstanceEntry& instance = listed_instance) {
    return news_on_best_known(instance, "B", record).value_or("");
}

}  // namespace

TEST_CASE("a solution below the best known value improves on our list") {
    CHECK(news_of({.upper_bound = 316}).empty());
    CHECK_THAT(
        news_of({.upper_bound = 300}),
        contains("B has a checked solution of cost 300, which improves on our list") && !contains("record"));
    InstanceEntry stand_in = listed_instance;
    stand_in.identity.stand_in = true;
    CHECK(news_of({.upper_bound = 300}, stand_in).empty());
}

TEST_CASE("a run that contradicts the lists gets a warning") {
    CHECK(news_of({.status = Status::optimal, .lower_bound = 316, .upper_bound = 316}).empty());
    CHECK_THAT(news_of({.status = Status::infeasible}),
               contains("warning: on gdb1, B says 'infeasible'") && contains("316"));
    CHECK_THAT(news_of({.lower_bound = 317}), contains("warning") && contains("lower bound 317"));
    CHECK_THAT(news_of({.root_bound = 317}), contains("lower bound 317"));
    CHECK_THAT(news_of({.status = Status::optimal, .upper_bound = 320}), contains("the optimum is 320"));
    CHECK_THAT(news_of({.upper_bound = 299}),
               contains("warning") && contains("below our list's lower bound 300"));
}

TEST_CASE("good news does not hide a warning and seeds do not repeat one") {
    Results results{.instances = {listed_instance}, .solvers = {{"A"}, {"B"}}, .seeds = {1, 2}};
    const auto better = std::make_shared<const Record>(Record{.upper_bound = 310});
    const auto denial = std::make_shared<const Record>(Record{.status = Status::infeasible});
    results.records = {better, better, denial, denial};
    const std::vector<std::string> lines = news_on_best_known(results);
    REQUIRE(lines.size() == 2);
    CHECK_THAT(lines[1], contains("B says 'infeasible'"));
}

}  // namespace routebench::test

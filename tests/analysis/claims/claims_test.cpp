#include "analysis/claims/judgement.hpp"
#include "support/random.hpp"
#include "tests/analysis/made_up_results.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

Judgement judged(const std::string& members, const Results& results) {
    return judge(read_claim_spec(json_of(R"({"claim": "c", "solver": "A", )" + members + '}'),
                                 {results.solvers, {"f"}}, {}),
                 results);
}

Finding finding_on(const std::string& members, const std::vector<double>& seconds) {
    return judged(R"("value": "seconds", )" + members, results_of(seconds)).finding;
}

constexpr const char* faster = R"("is": "lower", "than": "B")";
/// A takes a quarter of B's time on each of six instances.
const std::vector<double> quarter{0.25, 1, 0.5, 2, 0.75, 3, 1, 4, 1.25, 5, 1.5, 6};

}  // namespace

TEST_CASE("a claim on times is decided by a paired test") {
    // Six of six has the chance 2 / 2^6, and five of five twice that.
    const Judgement judgement = judged(std::string(R"("value": "seconds", )") + faster, results_of(quarter));
    CHECK(judgement.finding == Finding::holds);
    CHECK(judgement.figure == "A / B = 0.250 (geometric mean) on 6 instances; lower on 6; p = 0.031.");
    CHECK(finding_on(faster, {quarter.begin(), quarter.end() - 2}) == Finding::undecided);
    CHECK(finding_on(R"("is": "higher", "than": "B")", quarter) == Finding::reversed);
}

TEST_CASE("a factor is part of the claim") {
    CHECK(finding_on(R"("is": "lower", "than": "B", "factor": 3)", quarter) == Finding::holds);
    CHECK(finding_on(R"("is": "lower", "than": "B", "factor": 5)", quarter) == Finding::reversed);
    CHECK(finding_on(R"("is": "same", "than": "B", "factor": 5)", quarter) == Finding::holds);
    CHECK(finding_on(R"("is": "same", "than": "B", "factor": 3)", quarter) == Finding::reversed);
    CHECK(finding_on(R"("is": "no-lower", "than": "B", "factor": 5)", quarter) == Finding::holds);
}

TEST_CASE("a stopped run shows that its time is long but not how long") {
    const std::vector<double> stopped{1, 10, 2, 10, 3, 10, 4, 10, 5, 10, 6, 10, 10, 10};
    CHECK(finding_on(faster, stopped) == Finding::holds);
    CHECK(finding_on(R"("is": "lower", "than": "B", "factor": 100)", stopped) == Finding::undecided);
    CHECK(finding_on(faster, std::vector(40, 10.0)) == Finding::undecided);
    // The mean is above 31 / 7 = 4.43.
    CHECK(finding_on(R"("at_least": 4)", stopped) == Finding::holds);
    CHECK(finding_on(R"("at_most": 4)", stopped) == Finding::reversed);
    CHECK(finding_on(R"("at_most": 5, "aggregate": "median")", stopped) == Finding::holds);
    const Judgement open = judged(R"("value": "seconds", "at_most": 5, "unit": "s")", results_of(stopped));
    CHECK(open.finding == Finding::undecided);
    CHECK(open.figure == "Mean > 4.42 s on 7 instances (3.50 s on the 6 finished); claimed at most 5 s.");
}

TEST_CASE("a finding on stopped runs is the one that finishing them gives") {
    Random random(1);
    std::size_t decided = 0;
    for (int trial = 0; trial < 150; ++trial) {
        // On each instance one side at most is stopped, so that no pair is a tie.
        std::vector<double> seconds;
        const std::size_t slow_side = random.below(2);
        for (std::size_t run = 0; run < 20; ++run) {
            const bool may_stop = run % 2 == (run < 18 ? slow_side : 1 - slow_side);
            seconds.push_back(static_cast<double>(random.between(1, may_stop ? 400'000 : 99'999)) / 1e4);
        }
        const Results stopped = results_of(seconds);
        Results whole = stopped;
        for (std::size_t run = 0; run < seconds.size(); ++run) {
            record_at(whole, run) = {.status = Status::optimal, .seconds = seconds[run]};
        }
        const std::array<std::string, 6> claims{faster,
                                                R"("is": "higher", "than": "B", "factor": 1.2)",
                                                R"("is": "no-higher", "than": "B", "test": false)",
                                                R"("is": "same", "than": "B", "factor": 1.5)",
                                                R"("is": "lower", "than": "B", "every": true)",
                                                R"("at_most": 7, "aggregate": "geometric-mean")"};
        const std::string claim = R"("value": "seconds", )" + claims.at(random.below(claims.size()));
        if (const Finding finding = judged(claim, stopped).finding; finding != Finding::undecided) {
            INFO(claim);
            CHECK(finding == judged(claim, whole).finding);
            ++decided;
        }
    }
    CHECK(decided > 30);
}

TEST_CASE("a crash or a missing run decides nothing in its solver's favour") {
    Results results = results_of(quarter);
    const std::string claim = std::string(R"("value": "seconds", )") + faster;
    record_at(results, 0).status = Status::crashed;
    CHECK(judged(claim, results).finding == Finding::undecided);
    results.records[0] = nullptr;
    CHECK(judged(claim, results).finding == Finding::undecided);
    CHECK(judged(R"("value": "solved", "at_least": 0.8)", results).finding == Finding::holds);
    CHECK(judged(R"("value": "solved", "at_least": 0.9)", results).finding == Finding::undecided);
}

TEST_CASE("giving up on the slower solver leaves the instances that it ran to decide") {
    std::vector<double> seconds = quarter;
    seconds.insert(seconds.end(), 20, 1);
    Results results = results_of(seconds);
    for (std::size_t run = 13; run < seconds.size(); run += 2) {
        results.records[run] = nullptr;
        results.given_up.insert(run);
    }
    CHECK(judged(std::string(R"("value": "seconds", )") + faster, results).finding == Finding::holds);
    CHECK(judged(R"("value": "seconds", "is": "higher", "than": "B")", results).finding == Finding::reversed);
}

TEST_CASE("other values are compared by their aggregate or on every instance") {
    Results results = results_of({1, 1, 1, 1});
    for (std::size_t run = 0; run < 4; ++run) {
        record_at(results, run).lower_bound = std::array{10, 9, 20, 20}.at(run);
    }
    const auto finding = [&](const std::string& members) {
        return judged(R"("value": "lower_bound", "than": "B", )" + members, results).finding;
    };
    CHECK(finding(R"("is": "higher")") == Finding::holds);
    CHECK(finding(R"("is": "higher", "every": true)") == Finding::undecided);
    CHECK(finding(R"("is": "no-lower", "every": true)") == Finding::holds);
    CHECK(finding(R"("is": "same", "every": true)") == Finding::reversed);
}

TEST_CASE("two groups of instances are paired by file or else compared as samples") {
    // A's times on instances 0 to 5 are each a little below those on 6 to 11, but the ranges overlap.
    Results results =
        results_of({1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 1.1, 0, 2.1, 0, 3.1, 0, 4.1, 0, 5.1, 0, 6.1, 0});
    const std::string claim =
        R"("value": "seconds", "where": "instance.vertices < 6", "is": "lower", "than": {"where": "instance.vertices >= 6"})";
    CHECK(judged(claim, results).finding == Finding::undecided);
    for (std::size_t instance = 6; instance < 12; ++instance) {
        results.instances[instance].identity.name = results.instances[instance - 6].identity.name;
    }
    CHECK(judged(claim, results).finding == Finding::holds);
    // Draws from a single file would make one pair.
    for (InstanceEntry& instance : results.instances) {
        instance.identity.name = "one";
    }
    CHECK(judged(claim, results).instances == 12);
}

TEST_CASE("a faulty claim is refused with its cause") {
    const auto fault = [](const std::string& members, const std::string& message) {
        CHECK_THROWS_WITH(finding_on(members, quarter), contains("t.json:1: " + message));
    };
    fault(R"("digits": 1)", "a claim needs a threshold");
    fault(R"("is": "lower", "than": "A")", "'than' must differ");
    fault(R"("is": "lower", "than": "B", "at_most": 1)", "'at_most' is a threshold");
    fault(R"("factor": 2, "at_most": 1)", "'factor' belongs to a comparison");
    fault(R"("at_most": 1, "where": "solved")", "'where' may use instance.*");
}

TEST_CASE("a run writes its claims and a collection gathers them") {
    const Workspace user;
    user.write(
        "c.json",
        R"({"instances": "kite.dat", "solvers": {"solver": "heuristic", "set": {"iterations": 50}}, "claims": [
        {"claim": "It finds 30.", "section": 4, "value": "upper_bound", "at_most": 30},
        {"claim": "It finds 29.", "value": "upper_bound", "at_most": 29}]})");
    user.write("both.json", R"({"groups": {"title": "Ours", "configs": "c.json"}})");
    const Invocation run = user.run({"run", "both.json"});
    CHECK(run.status == 0);
    CHECK_THAT(run.out, contains("Ours: claims"));
    CHECK_THAT(user.read("results/c/claims.csv"),
               contains("It finds 30.,4,holds,Mean 30 on 1 instance; claimed at most 30.,,30,,1\n"));
    CHECK_THAT(user.read("results/c/claims.md"), contains("| reversed |"));
    CHECK_THAT(user.read("results/c/claims.tex"), contains("\\label{tab:c:claims}"));
    CHECK_THAT(user.read("results/both/claims.csv"), contains("Ours,It finds 29.,,reversed"));
    CHECK_THAT(user.read("results/both/index.csv"), contains("Ours,0,0,0,0,1,1,0,1,1,0"));
    CHECK_THAT(user.read("results/both/index.html"), contains("It finds 29."));
}

}  // namespace routebench::test

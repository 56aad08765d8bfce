#include "tests/soak/soak.hpp"

#include <cstdlib>
#include <filesystem>
#include <set>
#include <sstream>

#include "problems/formats/instance_reader.hpp"
#include "support/scratch_folder.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/soak/harsh_instances.hpp"

namespace routebench::test {
namespace {

/// Makes the false claim that its name says, on instances with two services or more.
class FalseClaimSolver final : public Solver {
public:
    explicit FalseClaimSolver(const std::string& claim)
        : Solver({.name = claim, .problems = {Problem::carp}}) {}

private:
    [[nodiscard]] Status run(const Instance& instance, const Parameters& /*parameters*/,
                             const Context& context) const override {
        const std::string claim = instance.service_count() >= 2 ? info().name : "";
        if (claim == "wrong-bound") {
            context.progress.lower_bound(1.001 * best_cost(instance) + 1);
        } else if (claim == "rejected") {
            context.progress.solution({}, 0);
        } else if (claim == "crashed") {
            std::_Exit(3);
        }
        return claim == "wrongly-infeasible" ? Status::infeasible
               : claim == "wrong-optimum"    ? Status::optimal
                                             : Status::bound;
    }
};

/// Only cases that ran to their end count, so that a soak of nothing but refusals cannot pass.
void check_soak(const soak::SoakOptions& options, std::size_t least_agreed) {
    std::ostringstream log;
    const soak::Tally tally = soak::soak(SolverRegistry::built_in(), options, log);
    INFO(log.str());
    CHECK(tally.failures == 0);
    std::size_t agreed = 0;
    for (const auto& [solver, endings] : tally.endings) {
        agreed += endings.at(static_cast<std::size_t>(soak::Ending::agreed));
    }
    CHECK(agreed >= least_agreed);
}

TEST_CASE("every solver agrees with exhaustive search on harsh instances") {
    check_soak({.cases = 500, .large_one_in = 0, .time_limit = 0.5}, 400);
}

TEST_CASE("solvers agree with each other and with a twin on harsh instances of 12 to 40 services", "[slow]") {
    check_soak({.cases = 12, .solvers = {"bcp", "rbcp"}, .large_one_in = 1, .time_limit = 0.5}, 1);
}

TEST_CASE("the soak test draws every solver, preset, problem and feature") {
    const SolverRegistry registry = SolverRegistry::built_in();
    std::vector<const Solver*> solvers;
    std::size_t presets = 0;
    for (const auto& solver : registry.all()) {
        solvers.push_back(solver.get());
        presets += std::max<std::size_t>(1, solver->info().presets.size());
    }
    const soak::CaseSeries series(solvers, solvers, 1, 0);
    std::set<std::pair<const Solver*, std::string>> drawn_presets;
    std::set<Problem> problems;
    Features features;
    for (std::size_t number = 0; number < 2000; ++number) {
        const soak::Case drawn = series.at(number);
        drawn_presets.emplace(drawn.runs.front().solver, drawn.runs.front().preset);
        problems.insert(drawn.instance.problem());
        features = features | drawn.instance.features();
    }
    CHECK(drawn_presets.size() == presets);
    CHECK(problems.size() == problem_definitions.size());
    CHECK(features.list().size() == feature_names().size());
}

TEST_CASE("a twin's optimum is the instance's times its factor") {
    Random random(1);
    for (const ProblemDefinition& definition : problem_definitions) {
        for (int draw = 0; draw < 10; ++draw) {
            CAPTURE(definition.name, draw);
            const Instance instance =
                soak::harsh_instance(definition.problem, definition.optional, 4, random);
            const soak::Twin twin = soak::twin_of(instance, random);
            const Cost expected = twin.factor * best_cost(instance);
            const Cost found = best_cost(twin.instance);
            CHECK((found == expected || std::abs(found - expected) <= 1e-9 * expected));
        }
    }
}

TEST_CASE("the soak test names each kind of false claim, and saves a smallest instance with it") {
    const std::string claim = GENERATE(as<std::string>(), "wrong-bound", "wrong-optimum",
                                       "wrongly-infeasible", "rejected", "crashed");
    SolverRegistry registry;
    registry.add(std::make_unique<FalseClaimSolver>(claim));
    const ScratchFolder folder;
    std::ostringstream log;
    const soak::SoakOptions options{
        .cases = 20, .most_failures = 1, .large_one_in = 0, .folder = folder.path()};
    REQUIRE(soak::soak(registry, options, log).failures == 1);
    CHECK_THAT(log.str(), contains(" services, " + claim + ": "));
    const std::filesystem::path saved = *std::filesystem::directory_iterator(folder.path());
    CHECK(read_instance(TextFile::read(saved)).service_count() == 2);
}

}  // namespace
}  // namespace routebench::test

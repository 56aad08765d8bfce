#include <algorithm>
#include <array>
#include <set>

#include "harness/run/build_info.hpp"
#include "problems/checking/checker.hpp"
#include "problems/formats/solution_format.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/cuts/deadheading/one_index_program.hpp"
#include "solvers/pricing/labelling/elementary_routes.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/solving.hpp"

// The evidence for docs/differences.md. Each test takes only a certificate from a solver, and works out its
// value from the instance alone.
namespace routebench::test {
namespace {

/// The vertices that the depot reaches across an odd number of the cut's edges.
std::vector<bool> far_side(const Instance& instance, const lp::Row& cut) {
    std::vector<bool> reached(instance.network().vertex_count());
    std::vector<bool> far(reached.size());
    reached[instance.depot()] = true;
    for (std::vector<Vertex> open{instance.depot()}; !open.empty();) {
        const Vertex vertex = open.back();
        open.pop_back();
        for (const Link& link : instance.network().links(vertex)) {
            if (!reached[link.to]) {
                reached[link.to] = true;
                far[link.to] =
                    far[vertex] != (std::ranges::count(cut.terms, link.edge, &lp::Term::index) > 0);
                open.push_back(link.to);
            }
        }
    }
    return far;
}

/// Stops a run as soon as its master's value is below a target.
class StopBelow final : public ProgressSink {
public:
    explicit StopBelow(Cost target) : target_(target) {}

    void lower_bound(Cost /*bound*/) override {}
    void root_bound(Cost /*bound*/) override {}
    void solution(const Solution& /*solution*/, Cost /*cost*/) override {}
    void trace(const Measures& /*measures*/) override {}
    void stats(const Measures& measures) override {
        for (const Measure& measure : measures) {
            if (measure.name == "master_value" && measure.value < target_) {
                throw DeadlineReached();
            }
        }
    }

private:
    Cost target_;
};

/// Finds routes whose covering LP is too cheap to round to `printed`. The LP over all routes is no dearer.
void refute(const Instance& instance, Cost printed, bool elementary_routes) {
    CAPTURE(instance.name());
    StopBelow stop(printed - 0.501);
    const Context context{stop};
    Master master(instance);
    ColumnGeneration generation(master, context);
    if (elementary_routes) {
        CHECK_THROWS_AS(ElementaryRoutes(instance, elementary, context).solve(master, generation, {}),
                        DeadlineReached);
    } else {
        SparsePricer pricer(instance, Deadheading::free, {}, context);
        CHECK_THROWS_AS(generation.run(std::array<Pricer*, 1>{&pricer}, {}), DeadlineReached);
    }
    std::vector<std::vector<Visit>> routes;
    for (const Column* column : master.support()) {
        std::set<ServiceId> served;
        Load load = 0;
        for (const Visit& visit : column->visits) {
            served.insert(visit.service);
            load += instance.network().edge(visit.service).demand;
        }
        CHECK((!elementary_routes || served.size() == column->visits.size()));
        CHECK(load <= instance.capacity());
        routes.push_back(column->visits);
    }
    CHECK(covering_bound(instance, routes) < printed - 0.5);
}

}  // namespace

TEST_CASE("routes refute the printed LB_NE values that are too high") {
    const std::map<std::string, Cost> printed{{"kshs4", 11442}, {"egl-e4-C", 10770}, {"egl-s4-C", 19651}};
    for (const auto& [name, bound] : printed) {
        for (const Instance& instance : public_instances({name})) {
            refute(instance, bound, false);
        }
    }
}

TEST_CASE("elementary routes refute the printed LB_E values that are too high", "[slow]") {
    // The printed val figures include a constant: 74 for val1, and 103 for val7.
    const std::map<std::string, Cost> printed{{"kshs3", 8654},      {"kshs4", 11498},    {"kshs5", 10370},
                                              {"val1B", 225 - 74},  {"val1C", 313 - 74}, {"val7A", 358 - 103},
                                              {"val7B", 361 - 103}, {"egl-e1-B", 4291},  {"egl-e4-C", 11416},
                                              {"egl-s2-C", 16262},  {"egl-s4-B", 15891}, {"egl-s4-C", 20197}};
    for (const auto& [name, bound] : printed) {
        for (const Instance& instance : public_instances({name})) {
            refute(instance, bound, true);
        }
    }
}

TEST_CASE("valid cuts refute the printed LB_A values that are too low", "[slow]") {
    const std::map<std::string, Cost> printed{{"egl-e1-A", 3516}, {"egl-e1-B", 4436}, {"egl-e1-C", 5481},
                                              {"egl-e2-A", 4963}, {"egl-e2-C", 8155}, {"egl-e3-A", 5866},
                                              {"egl-e3-C", 10119}};
    for (const auto& [name, printed_bound] : printed) {
        for (const Instance& instance : public_instances({name})) {
            CAPTURE(instance.name());
            SilentProgress silence;
            const Context context{silence};
            DeadheadSeparator separator(instance, Separation::heuristic, context);
            std::vector<lp::Row> cuts;
            for (const lp::Row& cut : solve_one_index_program(instance, separator, context).binding_cuts) {
                const std::array<lp::Row, 2> from_the_paper =
                    deadhead_cuts_of(instance, far_side(instance, cut));
                cuts.insert(cuts.end(), from_the_paper.begin(), from_the_paper.end());
            }
            // The LP with some of the cuts is at most the LP with all.
            CHECK(one_index_bound(instance, cuts) > printed_bound + 0.5);
        }
    }
}

TEST_CASE("a solution refutes the printed optimum of egl-s2-A with three tours", "[slow]") {
    for (const Instance& plain : public_instances({"egl-s2-A"})) {
        const Instance instance = derive_instance(plain, {{"problem", "md-carp"}, {"vehicles", "3"}});
        const std::filesystem::path file =
            std::filesystem::path(build_info.source_folder) / "tests/data/egl-s2-A-three-tours.sol";
        // The paper prints 6953, as a bound and as an optimum.
        CHECK(check_solution(instance, read_solution(TextFile::read(file), instance).solution, 6945)
                  .faults.empty());
    }
}

TEST_CASE("a solution refutes the printed root bound of val5D with stochastic demands", "[slow]") {
    for (const Instance& plain : public_instances({"val5D"})) {
        const Instance instance = derive_instance(plain, {{"problem", "carp-sd"}});
        CHECK(checked_cost(instance, solve(instance, {"heuristic", {{"iterations", "20000"}}})) <
              657.77 - 10);
    }
}

}  // namespace routebench::test

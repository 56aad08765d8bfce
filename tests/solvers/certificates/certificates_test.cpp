#include <algorithm>
#include <filesystem>
#include <set>
#include <span>

#include "harness/run/build_info.hpp"
#include "problems/checking/certificates/certificate_file.hpp"
#include "problems/checking/certificates/verifier.hpp"
#include "support/random.hpp"
#include "support/words.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/certifying.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"

namespace routebench::test {
namespace {

/// Without most cuts, even a small instance needs a tree.
Attempt certifying_bcp(std::uint64_t variant) {
    Attempt attempt{"bcp", {{"heuristic_iterations", variant % 2 == 0 ? "0" : "1"}}};
    if (variant % 3 > 0) {
        attempt.settings.insert({{"capacity_cuts", "false"},
                                 {"odd_cuts", "false"},
                                 {"one_index", "false"},
                                 {"neighbours", "2"},
                                 {"rank_one_rows", variant % 3 == 1 ? "0" : "5"}});
    }
    return attempt;
}

Verification verified_run(const Instance& instance, const CertifiedRun& run) {
    REQUIRE(run.proof);
    const Verification proven = verify_certificate(instance, *run.proof);
    INFO(proven.failure.value_or(""));
    CHECK(!proven.failure);
    return proven;
}

template <typename Item>
Item& any_item(std::vector<Item>& items, Random& random) {
    return items[random.below(items.size())];
}

void mutate_count(certificate::Count& count, const Instance& instance, Random& random) {
    const Vertex vertex = random.below(instance.network().vertex_count());
    const ServiceId service = random.below(instance.service_count());
    if (auto* const set = std::get_if<certificate::Crossings>(&count)) {
        if (std::erase(set->vertices, vertex) == 0) {
            set->vertices.push_back(vertex);
        }
    } else if (auto* const cut = std::get_if<certificate::RankOne>(&count)) {
        cut->denominator += static_cast<std::int64_t>(random.below(2));
        cut->memory.assign(1, service);
        any_item(cut->members, random).first = random.below(2) == 0 ? service : cut->members.front().first;
    } else if (auto* const pair = std::get_if<certificate::Successions>(&count)) {
        pair->one = service;
    } else {
        count = certificate::Routes{random.below(2) == 0 ? no_index
                                                         : random.below(instance.vehicle_types().size())};
    }
}

/// Most changes would only make a leaf's duals worth too little, so that the search would never be asked.
/// Hence a dual is raised in every leaf, by more than the false claim needs.
void mutate_proof(Certificate& proof, const Instance& instance, Cost excess, Random& random) {
    const auto position = proof.tree.begin() + static_cast<std::ptrdiff_t>(random.below(proof.tree.size()));
    const std::size_t kind = random.below(6);
    if (kind == 0 && !proof.counts.empty()) {
        mutate_count(any_item(proof.counts, random), instance, random);
    } else if (kind == 1 && proof.tree.size() > 2) {
        proof.tree.erase(position, std::min(proof.tree.end(),
                                            position + 1 + static_cast<std::ptrdiff_t>(random.below(2))));
    } else if (kind == 2) {
        std::swap(*position, any_item(proof.tree, random));
    } else if (kind == 3 && !proof.ng_sets.empty()) {
        any_item(any_item(proof.ng_sets, random), random).push_back(random.below(instance.service_count()));
    } else if (auto* const branch = std::get_if<certificate::Branch>(&*position)) {
        branch->at_most += static_cast<std::int64_t>(random.below(5)) - 2;
    } else if (auto& duals = std::get<certificate::Leaf>(*position).count_duals; !duals.empty()) {
        any_item(duals, random).second *= static_cast<std::int64_t>(random.below(6)) - 2;
    }
    for (certificate::Node& node : proof.tree) {
        if (auto* const leaf = std::get_if<certificate::Leaf>(&node)) {
            any_item(leaf->service_duals, random) +=
                static_cast<certificate::Units>((1 + excess) * proof.scale * (1 + 3 * random.fraction()));
        }
    }
}

}  // namespace

TEST_CASE("bcp certifies the optimum of every problem") {
    std::set<std::size_t> kinds_of_count;
    std::size_t trees = 0;
    for (const Problem problem : certifiable_problems()) {
        for (std::uint64_t seed = 0; seed < 24; ++seed) {
            CAPTURE(to_string(problem), seed);
            const Instance instance = random_problem(problem, 7, seed);
            if (why_infeasible(instance)) {
                continue;
            }
            const Cost optimum = best_cost(instance);
            const CertifiedRun run = certify(instance, certifying_bcp(seed));
            const Verification proven = verified_run(instance, run);
            CHECK(proven.lower_bound <= optimum * (1 + 1e-14));
            CHECK((optimum < infinity ? proven.epsilon.has_value() : proven.lower_bound == infinity));
            for (const certificate::Count& count : run.proof->counts) {
                kinds_of_count.insert(count.index());
            }
            trees += proven.leaves > 1 ? 1U : 0U;
        }
    }
    CHECK(kinds_of_count.size() == std::variant_size_v<certificate::Count>);
    CHECK(trees >= 10);
}

TEST_CASE("bcp certifies that demands which fit in total cannot be packed") {
    // Each of the three demands of 2 needs a vehicle of capacity 3 to itself.
    InstanceData data{.vertex_count = 4,
                      .capacity = 3,
                      .problem = Problem::cvrp,
                      .demands = {0, 2, 2, 2},
                      .distances = {.metric = Metric::euclidean,
                                    .points = {{0, 0}, {1, 0}, {0, 1}, {1, 1}},
                                    .node_count = 4},
                      .fleet = FleetRule::at_most,
                      .vehicles = 2};
    const Instance instance(data);
    const CertifiedRun run = certify(instance, {"bcp"});
    CHECK(verified_run(instance, run).lower_bound == infinity);
    data.vehicles = 3;
    CHECK(verify_certificate(Instance(data), run.proof.value()).failure);
}

TEST_CASE("no change to a certificate verifies a false bound") {
    std::size_t refused_by_the_search = 0;
    for (const Problem problem : certifiable_problems()) {
        for (std::uint64_t seed = 0; seed < 9; ++seed) {
            CAPTURE(to_string(problem), seed);
            const Instance instance = random_problem(problem, 6, seed);
            const Cost optimum = best_cost(instance);
            if (optimum == infinity) {
                continue;
            }
            Certificate proof = certify(instance, certifying_bcp(seed)).proof.value();
            proof.solution.reset();
            const Instance other = random_problem(problem, 6, seed + 100);
            CHECK(verify_certificate(other, proof).lower_bound <= best_cost(other));

            Random random(seed);
            for (int round = 0; round < 40; ++round) {
                const Cost excess = round % 2 == 0 ? 1e-6 : 1;
                Certificate mutant = proof;
                mutant.lower_bound = optimum + excess;
                for (int change = 0; change < round % 4; ++change) {
                    mutate_proof(mutant, instance, excess, random);
                }
                const std::optional<std::string> failure = verify_certificate(instance, mutant).failure;
                CAPTURE(round);
                REQUIRE(failure);
                refused_by_the_search += failure->find("reduced cost") != std::string::npos ? 1U : 0U;
            }
        }
    }
    CHECK(refused_by_the_search > 1000);
}

TEST_CASE("a stopped run of bcp certifies the bound that it has") {
    std::size_t stopped_in_a_tree = 0;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp, 10, seed);
        Attempt attempt = certifying_bcp(1);
        attempt.settings["nodes"] = std::to_string(1 + seed % 6);
        attempt.stop_at_point = seed % 5 == 0 ? 1 : no_index;
        const CertifiedRun run = certify(instance, attempt);
        const Verification proven = verified_run(instance, run);
        CHECK_THAT(proven.lower_bound, near(run.reports.bound(), 1e-4));
        stopped_in_a_tree += proven.leaves > 1 && !proven.epsilon ? 1U : 0U;
    }
    CHECK(stopped_in_a_tree > 0);
}

TEST_CASE("each LP solver certifies its bound, and pins its LP's value if that is over routes alone") {
    const Attempt attempt =
        GENERATE(Attempt{"ne-c"}, Attempt{"ne-s"}, Attempt{"ne-sh"}, Attempt{"e-l"}, Attempt{"one-index"},
                 Attempt{"cut-and-price"}, Attempt{"cut-and-price", {{"routes", "elementary"}}});
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
        CAPTURE(attempt.solver, seed);
        const Instance instance = random_instance(seed, {.most_services = 8});
        if (instance.service_count() == 0) {
            continue;
        }
        const CertifiedRun run = certify(instance, attempt);
        const Verification proven = verified_run(instance, run);
        CHECK_THAT(run.proof->lower_bound, near(run.reports.bound(), 1e-4));
        if (attempt.solver.starts_with("ne-") || attempt.solver == "e-l") {
            CHECK(proven.lp_lower_bound <= proven.lp_upper_bound);
            CHECK_THAT(proven.lp_upper_bound.value_or(-1), near(run.reports.bound(), 1e-4));
        }

        Attempt stopped = attempt;
        stopped.stop_at_point = 2;
        const CertifiedRun early = certify(instance, stopped);
        CHECK(verified_run(instance, early).lower_bound >= early.reports.bound() - 1e-4);
    }
}

TEST_CASE("the stored certificates refute the printed bounds of Letchford and Oukil", "[slow]") {
    const std::filesystem::path folder =
        std::filesystem::path(build_info.source_folder) / "results/reference/certificates";
    const std::vector<Line> lines = TextFile::read(folder / "index.csv").lines();
    REQUIRE(lines.size() == 1 + 22);
    for (const Line& line : std::span(lines).subspan(1)) {
        CAPTURE(line.text);
        // The instance, the bound's name, its printed value, and the constant that the paper adds on val.
        const std::vector<std::string_view> fields = split(line.text, ",");
        const Cost printed = parse_number(fields.at(2)).value() - parse_number(fields.at(3)).value();
        for (const Instance& instance : public_instances({std::string(fields[0])})) {
            Certificate proof = read_certificate(TextFile::read(folder / fields.at(4)));
            // The routes alone refute a bound that is too high, and the other side is slow to check on val7.
            proof.lower_bound = fields[0].starts_with("val7") ? 0 : proof.lower_bound;
            const Verification proven = verify_certificate(instance, proof);
            INFO(proven.failure.value_or(""));
            REQUIRE(!proven.failure);
            const std::string_view relaxation =
                relaxation_names.at(static_cast<std::size_t>(proof.lp.value().relaxation));
            CHECK(relaxation == (fields[1] == "LB_A"   ? "one-index"
                                 : fields[1] == "LB_E" ? "elementary"
                                                       : "non-elementary"));
            // The paper rounds to the nearest whole number.
            CHECK((fields[1] == "LB_A" ? proven.lp_lower_bound > printed + 0.5
                                       : proven.lp_upper_bound.value() < printed - 0.5));
        }
    }
}

}  // namespace routebench::test

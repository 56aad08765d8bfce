#include <set>

#include "harness/run/build_info.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/model/instance_options.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/capacity_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/least_load_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/separation_mips.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/subtour_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/summed_program.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

using two_index::ArcId;
using two_index::Model;
using two_index::TourId;
using TwoIndexChoices = std::map<std::string, std::string>;

/// The tree alone must find the solution.
TwoIndexChoices bare(TwoIndexChoices settings) {
    settings.insert({{"heuristic_iterations", "0"}, {"rounding", "false"}});
    return settings;
}

TwoIndexChoices two_index_paper_preset(TwoIndexChoices settings = {}) {
    return SolverRegistry::built_in().find("two-index").info().with_preset("paper", std::move(settings));
}

/// Loads of about 10^10 without a common divisor. Whether a tour that was full still fits depends on a few
/// units.
Instance with_huge_loads(const Instance& instance, std::uint64_t seed) {
    constexpr Load factor = 1'000'000'007;
    Random random(seed);
    InstanceData data = instance.data();
    for (Edge& edge : data.edges) {
        edge.demand = edge.demand > 0 ? edge.demand * factor + random.between(0, 4) - 2 : 0;
    }
    data.capacity = data.capacity * factor + 2;
    for (VehicleType& type : data.vehicle_types) {
        type.capacity = data.capacity;
    }
    return Instance(std::move(data));
}

/// Adds a shortest path to a tour's deadheads, by Bellman and Ford.
void drive(const Model& model, TourId tour, Vertex from, Vertex to, std::vector<double>& point) {
    std::vector<Cost> left(model.vertex_count(), infinity);
    std::vector<ArcId> next(left.size());
    left[to] = 0;
    for (std::size_t round = 0; round < left.size(); ++round) {
        for (ArcId index = 0; index < model.arcs().size(); ++index) {
            if (const two_index::Arc& arc = model.arcs()[index]; arc.cost + left[arc.head] < left[arc.tail]) {
                left[arc.tail] = arc.cost + left[arc.head];
                next[arc.tail] = index;
            }
        }
    }
    for (; from != to; from = model.arcs()[next[from]].head) {
        ++point[model.y(tour, next[from])];
    }
}

/// Nothing if the plan has more routes of a type than the model has tours.
std::optional<std::vector<double>> point_of(const Model& model, const Solution& plan) {
    std::vector<double> point(model.y(model.tours().size(), 0));
    std::set<TourId> taken;
    for (const Route& route : plan.routes) {
        TourId tour = 0;
        while (tour < model.tours().size() &&
               (model.tours()[tour].vehicle_type != route.vehicle_type || !taken.insert(tour).second)) {
            ++tour;
        }
        if (tour == model.tours().size()) {
            return std::nullopt;
        }
        Vertex position = model.tours()[tour].depot;
        for (const Visit& visit : route.visits) {
            const ArcId arc = model.services().index_of(visit);
            drive(model, tour, position, model.arcs()[arc].tail, point);
            point[model.x(tour, arc)] = 1;
            position = model.arcs()[arc].head;
        }
        drive(model, tour, position, model.tours()[tour].depot, point);
    }
    return point;
}

VertexSet set_from(std::size_t bits, std::size_t vertex_count) {
    VertexSet set(vertex_count);
    for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
        set[vertex] = (bits >> vertex & 1U) != 0;
    }
    return set;
}

/// Each family's cuts on every set that it allows, with its other choices made for a random point.
std::map<std::string, std::vector<lp::Row>> all_cuts(const Model& model, Random& random) {
    std::map<std::string, std::vector<lp::Row>> cuts;
    const Instance merged = with_depots_merged(model);
    std::vector<double> point(model.y(model.tours().size(), 0));
    for (std::size_t bits = 1; bits < std::size_t{1} << model.vertex_count(); ++bits) {
        std::ranges::generate(point, [&] { return random.fraction(); });
        const VertexSet far = set_from(bits, model.vertex_count());
        if (std::ranges::none_of(model.tours(),
                                 [&](const two_index::TourVehicle& tour) { return far[tour.depot]; })) {
            cuts["CI1"].push_back(aggregated_capacity_cut(model, far));
            cuts["summed"].push_back(over_tours(model, cut_around(merged, far), model.tours().size()));
            cuts["(22)"].push_back(tour_subset_cut(model, point, far));
        }
        for (TourId tour = 0; tour < model.tours().size(); ++tour) {
            if (far[model.tours()[tour].depot]) {
                continue;
            }
            cuts["(19)"].push_back(heaviest_subtour_cut(model, point, tour, far));
            std::ranges::move(printed_subtour_cuts(model, point, tour, far, 2),
                              std::back_inserter(cuts["(19) as printed"]));
            cuts["CI3"].push_back(tour_capacity_cut(model, tour, far));
            if (least_load(model) > 0) {
                cuts["CI2"].push_back(least_load_cut(model, point, tour, far));
            }
        }
    }
    for (int attempt = 0; attempt < 8; ++attempt) {
        std::ranges::generate(point, [&] { return static_cast<double>(random.below(2)); });
        std::ranges::move(overload_cuts(model, point), std::back_inserter(cuts["covers"]));
    }
    return cuts;
}

/// A tree of streets in both directions, some of whose leaves are one-way triangles: full of bridges.
Instance bridged_network(std::uint64_t seed) {
    Random random(seed);
    InstanceData data{.name = "bridges", .vertex_count = 1, .capacity = 8, .problem = Problem::md_carp};
    std::size_t services = 0;
    const auto add = [&](Vertex from, Vertex to) {
        const bool required = services < 7 && random.below(3) > 0;
        services += required ? 1 : 0;
        data.edges.push_back({.from = from,
                              .to = to,
                              .cost = static_cast<double>(random.below(9)),
                              .demand = required ? random.between(1, 4) : 0,
                              .required = required,
                              .one_way = true});
    };
    while (data.vertex_count < 6) {
        const Vertex old = random.below(data.vertex_count);
        Vertex last = data.vertex_count++;
        add(old, last);
        for (std::size_t more = random.below(3); more > 0; --more) {
            add(last, data.vertex_count);
            last = data.vertex_count++;
        }
        add(last, old);
    }
    for (std::size_t depot = 0; depot <= seed % 3; ++depot) {
        data.vehicle_types.push_back(
            {.capacity = data.capacity, .count = 3 - seed % 3, .depot = (seed + 2 * depot) % 6});
    }
    return Instance(data);
}

}  // namespace

TEST_CASE("two-index agrees with exhaustive search under every branching rule", "[slow]") {
    const std::string rule =
        GENERATE("fractional", "weighted-fractional", "entropy", "weighted-entropy", "vertex-flows", "cuts");
    double branched = 0;
    std::set<std::size_t> depots;
    for (std::uint64_t seed = 1; seed <= 90; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            random_problem(seed % 5 == 0 ? Problem::carp : Problem::md_carp, 4 + seed % 3, seed);
        depots.insert(instance.depots().size());
        Reports reports = prove(
            instance,
            {"two-index", bare({{"branching", rule}, {"symmetry", seed % 2 == 0 ? "none" : "surrogates"}})},
            best_cost(instance));
        branched += reports.counters["nodes"] > 1 ? 1 : 0;
    }
    CHECK(depots.size() == 3);
    CHECK(branched > 20);
}

TEST_CASE("two-index agrees with exhaustive search with each technique on and off", "[slow]") {
    const std::vector<TwoIndexChoices> variants{
        {},
        {{"heuristic_iterations", "0"}},
        two_index_paper_preset(),
        bare({{"subtour_cuts", "0"},
              {"ci1_levels", "0"},
              {"ci2_cuts", "0"},
              {"tour_subsets", "false"},
              {"bridges", "false"}}),
        bare({{"ci3", "true"},
              {"summed_cuts", "false"},
              {"symmetry", "demands"},
              {"node_order", "depth-first"}}),
        bare({{"ci3", "true"}, {"separation", "milp"}, {"symmetry", "surrogates"}})};
    for (std::uint64_t seed = 101; seed <= 150; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            random_problem(seed % 5 == 0 ? Problem::carp : Problem::md_carp, 4 + seed % 2, seed);
        const Cost optimum = best_cost(instance);
        for (const TwoIndexChoices& settings : variants) {
            prove(instance, {"two-index", settings}, optimum);
        }
    }
}

TEST_CASE("two-index-compact agrees with exhaustive search", "[slow]") {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            random_problem(seed % 5 == 0 ? Problem::carp : Problem::md_carp, 4 + seed % 2, seed);
        prove(instance, {"two-index-compact"}, best_cost(instance));
    }
}

TEST_CASE("the bridge and symmetry rows keep an optimal solution", "[slow]") {
    for (std::uint64_t seed = 1; seed <= 90; ++seed) {
        CAPTURE(seed);
        const Instance instance = bridged_network(seed);
        prove(instance, {"two-index", bare({{"symmetry", seed % 2 == 0 ? "demands" : "surrogates"}})},
              best_cost(instance));
    }
}

TEST_CASE("no valid inequality of two-index removes a feasible solution", "[slow]") {
    std::map<std::string, double> worst;
    for (std::uint64_t seed = 1; seed <= 80; ++seed) {
        const Instance small = random_problem(Problem::md_carp, 4 + seed % 2, seed);
        const Instance instance = seed % 3 == 0 ? with_huge_loads(small, seed) : small;
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        const Model model(instance, services, {silent});
        Random random(seed);
        const auto cuts = all_cuts(model, random);
        for_each_plan(instance, [&](const Solution& plan) {
            const std::optional<std::vector<double>> point = point_of(model, plan);
            for (auto family = cuts.begin(); point && family != cuts.end(); ++family) {
                double& most = worst[family->first];
                for (const lp::Row& cut : family->second) {
                    most = std::max(most, two_index::shortfall(cut, *point));
                }
            }
        });
    }
    CHECK(worst.size() == 8);
    for (const auto& family : worst) {
        CAPTURE(family.first);
        CHECK(family.second < 1e-9);
    }
}

TEST_CASE("a free fleet gets more tours than its demand fills") {
    // The demands fill two vehicles, but no two of the three spokes fit into one: each costs 2 there and
    // back.
    const Instance star({.name = "star",
                         .vertex_count = 4,
                         .edges = {{0, 1, 1, 6, true}, {0, 2, 1, 6, true}, {0, 3, 1, 6, true}},
                         .capacity = 10});
    prove(star, {"two-index", bare({})}, 6);
    prove(star, {"two-index-compact"}, 6);
}

TEST_CASE("two-index lets no overload hide in the tolerances", "[slow]") {
    // No two of the streets at vertex 1 fit into a vehicle, by a few units in 20 million: 3 * (200 + 2).
    const Instance broom({.name = "broom",
                          .vertex_count = 5,
                          .edges = {{1, 2, 1, 10'000'001, true},
                                    {1, 3, 1, 10'000'002, true},
                                    {1, 4, 1, 10'000'003, true},
                                    {0, 1, 100}},
                          .capacity = 20'000'000});
    prove(broom, {"two-index", bare({})}, 606);
    prove(broom, {"two-index"}, 606);
    prove(broom, {"two-index-compact", {{"heuristic_iterations", "0"}}}, 606);
}

TEST_CASE("the two-index solvers agree with exhaustive search on huge loads", "[slow]") {
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            with_huge_loads(random_problem(seed % 3 == 0 ? Problem::carp : Problem::md_carp, 4, seed), seed);
        const Cost optimum = best_cost(instance);
        prove(instance, {"two-index", bare({{"ci3", "true"}, {"symmetry", "demands"}})}, optimum);
        prove(instance, {"two-index", two_index_paper_preset()}, optimum);
        prove(instance, {"two-index-compact"}, optimum);
    }
}

TEST_CASE("a load that is one unit too large in a billion needs a second tour") {
    // The three parallel streets cost 1 each. One tour would cost 3 + 1 to return, and so do two tours: 2
    // + 2. The road from the depot makes each tour cost 20 more.
    const auto streets = [](Load capacity) {
        return Instance({.name = "streets",
                         .vertex_count = 3,
                         .edges = {{1, 2, 1, 333'333'331, true},
                                   {1, 2, 1, 333'333'333, true},
                                   {1, 2, 1, 333'333'337, true},
                                   {0, 1, 10}},
                         .capacity = capacity});
    };
    for (const Attempt& attempt :
         {Attempt{"two-index", bare({})}, Attempt{"two-index", two_index_paper_preset()},
          Attempt{"two-index-compact"}}) {
        prove(streets(1'000'000'001), attempt, 24);
        prove(streets(1'000'000'000), attempt, 44);
    }
}

TEST_CASE("the two-index solvers prove the optima of stored instances with extreme loads and costs",
          "[slow]") {
    const auto stored = [](const std::string& name) {
        return read_instance(TextFile::read(std::filesystem::path(build_info.source_folder) /
                                            "tests/data/proofs" / (name + ".json")));
    };
    // Unscaled, the first one's load row lets CBC find nothing. Each street needs a tour: 2 * (1 + 1).
    prove(stored("compact-false-infeasible"), {"two-index-compact"}, 4);
    for (const TwoIndexChoices& settings :
         {TwoIndexChoices{}, two_index_paper_preset(),
          TwoIndexChoices{{"summed_cuts", "false"}, {"heuristic_iterations", "0"}},
          TwoIndexChoices{{"rounding", "false"}, {"heuristic_iterations", "1"}}}) {
        prove(stored("compact-false-infeasible"), {"two-index", settings}, 4);
        prove(stored("two-index-crash"), {"two-index", settings}, 30'897'065'585);
        prove(stored("two-index-rejected"), {"two-index", settings}, 26);
    }
    // Its costs reach 900,000, so a point that misses a whole one by a millionth is cheaper by a whole unit.
    const Instance wide = stored("nearly-equal-surrogates");
    prove(wide,
          {"two-index", bare({{"symmetry", "surrogates"},
                              {"surrogate_epsilon", "1e-6"},
                              {"ci1_levels", "0"},
                              {"stronger_rows", "false"}})},
          best_cost(wide));
}

TEST_CASE("the MILP for (19) finds a most violated cut") {
    std::size_t violated = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_problem(Problem::carp, 6, seed);
        SilentProgress silent;
        const Services services = services_of(instance, {silent});
        const Model model(instance, services, {silent});
        // A circulation of the first tour: each street is driven equally often in both directions.
        Random random(seed);
        std::vector<double> point(model.y(model.tours().size(), 0));
        for (ArcId arc = 0; arc < model.arcs().size(); arc += 2) {
            const std::size_t first = arc < model.service_arc_count() ? model.x(0, arc) : model.y(0, arc);
            point[first] = point[first + 1] = static_cast<double>(random.below(5)) / 8;
        }
        const std::vector<double> values = model.service_values(point, 0);
        const auto violation_at = [&](const VertexSet& far) {
            double largest = 0;
            for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
                largest = std::max(largest, far[model.arcs()[arc].tail] ? values[model.arcs()[arc].edge] : 0);
            }
            lp::Terms inflow;
            model.add_inflow(inflow, 0, far);
            return largest - two_index::activity(inflow, point);
        };
        double most = 0;
        for (std::size_t bits = 0; bits < std::size_t{1} << model.vertex_count(); ++bits) {
            const VertexSet far = set_from(bits, model.vertex_count());
            most = far[instance.depot()] ? most : std::max(most, violation_at(far));
        }
        CHECK_THAT(violation_at(subtour_set_by_mip(model, point, 0, {})), near(most));
        violated += most > 0 ? 1 : 0;
    }
    CHECK(violated > 10);
}

TEST_CASE("the paper's two-index proves val2A by its own cuts alone", "[slow]") {
    for (const Instance& plain : public_instances({"val2A"})) {
        const Instance instance = derive_instance(plain, {{"problem", "md-carp"}, {"vehicles", "3"}});
        const Reports reports = prove(instance, {"two-index", two_index_paper_preset()}, 388);
        CHECK_THAT(reports.root, near(388, 1e-3));
        CHECK(reports.counters.at("ci1_cuts") > 0);
        CHECK_FALSE(reports.counters.contains("summed_seconds"));
        CHECK(reports.counters.at("rounding_seconds") == 0);
    }
}

TEST_CASE("two-index gives the printed root bounds and optima of val3A and val6A", "[slow]") {
    const std::vector<std::tuple<std::string, std::string, Cost>> rows{
        {"val3A", "3", 134}, {"val6A", "3", 380}, {"val6A", "5", 384}, {"val6A", "6", 390}};
    for (const auto& [name, vehicles, printed] : rows) {
        for (const Instance& plain : public_instances({name})) {
            const Instance instance =
                derive_instance(plain, {{"problem", "md-carp"}, {"vehicles", vehicles}});
            CHECK_THAT(prove(instance, {"two-index"}, printed).root, near(printed, 1e-3));
        }
    }
}

}  // namespace routebench::test

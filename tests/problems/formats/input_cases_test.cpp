#include <fmt/format.h>

#include "problems/checking/checker.hpp"
#include "problems/formats/instance_writer.hpp"
#include "problems/formats/solution_format.hpp"
#include "support/input_error.hpp"
#include "support/json_node.hpp"
#include "support/random.hpp"
#include "support/words.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/random_problems.hpp"
#include "tests/helpers/sample_files.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

const std::vector<std::string_view> text_files{kite,
                                               sample::mixed,
                                               sample::windows,
                                               sample::kite_as_list,
                                               sample::triangle,
                                               sample::matrix,
                                               sample::fleet,
                                               sample::nearp,
                                               sample::solomon,
                                               sample::cordeau,
                                               sample::timed_points,
                                               sample::general_network};

std::string utf16(std::string_view ascii, bool little_endian) {
    std::string bytes;
    for (const char letter : ascii) {
        bytes += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
    }
    return bytes;
}

std::vector<std::string> ways_to_save(const std::string& text) {
    return {"\xEF\xBB\xBF" + text,
            "\xFF\xFE" + utf16(text, true),
            "\xFE\xFF" + utf16(text, false),
            utf16(text, true),
            "Red de Logro\xF1o\n" + text,
            "2019 survey, north\n\n" + text,
            "Route plan\n" + text,
            "# from a survey\n# by hand\n" + text,
            replace_all(text, "\n", "\r\n"),
            replace_all(text, "\n", "\r"),
            '\n' + replace_all(text, "\n", " \n\n"),
            replace_all(text, " ", "\t"),
            replace_all(text, " ", "\xC2\xA0"),
            text.substr(0, text.size() - 1),
            text + '\x1A'};
}

std::string as_json(std::string_view text) {
    return write_instance(parse(text), Format::json);
}

/// The same instance with its vertices and edges in another order.
InstanceData renumbered(const Instance& instance, Random& random) {
    const InstanceData& old = instance.data();
    std::vector<Vertex> place(old.vertex_count);
    for (Vertex vertex = 0; vertex < place.size(); ++vertex) {
        place[vertex] = vertex;
        std::swap(place[vertex], place[random.below(vertex + 1)]);
    }
    InstanceData data = old;
    data.depot = place[old.depot];
    for (VehicleType& type : data.vehicle_types) {
        type.depot = place[type.depot];
    }
    std::ranges::reverse(data.edges);
    for (Edge& edge : data.edges) {
        const bool turn = !edge.one_way && random.below(2) == 0;
        std::tie(edge.from, edge.to) =
            std::pair(place[turn ? edge.to : edge.from], place[turn ? edge.from : edge.to]);
    }
    for (Vertex from = 0; from < old.demands.size(); ++from) {
        data.demands[place[from]] = old.demands[from];
        if (!old.distances.points.empty()) {
            data.distances.points[place[from]] = old.distances.points[from];
        }
        for (Vertex to = 0; to < place.size() && !old.distances.matrix.empty(); ++to) {
            data.distances.matrix[place[from] * place.size() + place[to]] =
                old.distances.matrix[from * place.size() + to];
        }
    }
    return data;
}

/// Costs and times are multiplied by one factor, and loads by another.
InstanceData scaled(const Instance& instance, double costs, Load loads) {
    InstanceData data = instance.data();
    data.capacity *= loads;
    for (VehicleType& type : data.vehicle_types) {
        type.capacity *= loads;
        type.fixed_cost *= costs;
    }
    for (Edge& edge : data.edges) {
        edge.cost *= costs;
        edge.service_cost = edge.service_cost ? std::optional(*edge.service_cost * costs) : std::nullopt;
        edge.window = {edge.window.opens * costs, edge.window.closes * costs};
        edge.demand *= loads;
    }
    if (is_node_routing(data.problem)) {
        data.distances = {.node_count = data.vertex_count};
        for (Vertex from = 0; from < data.vertex_count; ++from) {
            data.demands[from] *= loads;
            for (Vertex to = 0; to < data.vertex_count; ++to) {
                data.distances.matrix.push_back(instance.data().distances.between(from, to) * costs);
            }
        }
    }
    return data;
}

}  // namespace

TEST_CASE("every format is read the same however it was saved") {
    std::vector<std::string_view> files = text_files;
    files.insert(files.end(), {sample::json_network, sample::json_nodes});
    for (const std::string_view file : files) {
        for (const std::string& saved : ways_to_save(std::string(file))) {
            CAPTURE(saved);
            CHECK(as_json(saved) == as_json(file));
        }
    }
    for (std::string lower : std::vector<std::string>(text_files.begin(), text_files.end())) {
        const std::string clean = as_json(lower);
        std::ranges::transform(lower, lower.begin(),
                               [](char letter) { return static_cast<char>(std::tolower(letter)); });
        CHECK(as_json(lower) == clean);
        CHECK(as_json(upper_case(lower)) == clean);
    }
    for (const std::string separator : {",", "; "}) {
        CHECK(as_json(replace_all(sample::kite_as_list, " ", separator)) == as_json(sample::kite_as_list));
        CHECK(as_json(replace_all(sample::fleet, " ", separator)) == as_json(sample::fleet));
    }
}

TEST_CASE("solutions and configs are read the same however they were saved") {
    const Instance instance = parse(kite);
    const std::string clean(sample::solution);
    std::vector<std::string> solutions = ways_to_save(clean);
    solutions.insert(solutions.end(), {upper_case(clean), replace_all(clean, "Cost", "cost:"),
                                       replace_all(clean, ") (", "), ("), clean + "Time 1.5\n"});
    for (const std::string& saved : solutions) {
        CAPTURE(saved);
        const SolutionFile file = read_solution(TextFile("kite.sol", saved), instance);
        CHECK(file.claimed_cost == 30);
        CHECK(check_solution(instance, file.solution).cost == 30);
    }
    for (const std::string& saved : ways_to_save("{\"seeds\": [1,\n2]} // two\n")) {
        CAPTURE(saved);
        CHECK(JsonNode::parse(TextFile("c.json", saved)).dump() == "{\"seeds\":[1,2]}");
    }
    CHECK_THROWS_WITH(JsonNode::parse(TextFile("c.json", "Title\n{\n\"a\": 1,\n}")),
                      contains("c.json:4: not valid JSON"));
}

TEST_CASE("VRPLIB is read by keyword and in the file's own numbering") {
    const std::string clean = as_json(sample::triangle);
    CHECK(as_json(replace_all(sample::triangle, "-1\nEOF\n", "")) == clean);
    CHECK(as_json(replace_all(sample::triangle, "_SECTION", "_SECTION :")) == clean);
    CHECK(as_json(replace_all(replace_all(sample::triangle, "DIMENSION : 4\n", ""), "EOF", "DIMENSION=4")) ==
          clean);
    CHECK(as_json(std::string(sample::triangle) + "Optimum found in 1984\nCAPACITY : 9\n") == clean);
    CHECK(parse(sample::triangle).describe_service(1) == "customer 2 (node 3)");
    const Instance two_depots = parse(
        "DIMENSION: 4\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n0 1 0\n1 0 0\n2 9.5 0\n3 "
        "10 0\n"
        "DEMAND_SECTION\n0 1\n1 0\n2 1\n3 0\nDEPOT_SECTION\n1\n3\n");
    CHECK(two_depots.number_of(two_depots.depots().back()) == 3);
    CHECK(best_cost(two_depots) == 2 + 1);
}

TEST_CASE("a keyword or a cost on the first line is not taken for a title") {
    CHECK_THROWS_WITH(parse("MAX_DISTANCE : 10\n" + std::string(sample::triangle)),
                      contains(":1: unknown keyword"));
    CHECK(parse("MAX_TRIP : 10\n" + std::string(kite)).data().max_duration == 10);
    CHECK(parse("DISTANCE 10\n" + std::string(sample::triangle)).data().max_duration == 10);
    CHECK(read_solution(TextFile("kite.sol", "Total cost: 9\nRoute #1: (1,2)"), parse(kite)).claimed_cost ==
          9);
    CHECK(as_json("Title\n=====\n" + replace_all(sample::triangle, "3 0 4", "3 0 4 # a shop")) ==
          as_json(sample::triangle));
    CHECK_THROWS_WITH(parse(replace_all(sample::triangle, "3 0 4", "3 0,5 4")),
                      contains(":9: a row of NODE_COORD_SECTION has 3 numbers"));
}

TEST_CASE("minus zero is zero") {
    CHECK(as_json(replace_all(sample::fleet, "2.0", "-.0")) ==
          as_json(replace_all(sample::fleet, "2.0", "0")));
}

TEST_CASE("a NEARP file without required nodes is a mixed network") {
    // From the depot 2 along the arc, back to 1, and along the edge.
    CHECK(best_cost(parse(sample::nearp)) == 5 + 7 + 3);
    CHECK_THROWS_WITH(parse(replace_all(sample::nearp, "Arcs: 2", "Arcs: 3")),
                      contains(":8: #ARCS declares 3, but 2 are listed"));
}

TEST_CASE("a constraint that we do not model is refused by name in every format") {
    CHECK_THROWS_WITH(parse(replace_all(sample::triangle, "EOF", "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 2 3")),
                      contains(":19:") && contains("we do not model client groups"));
    CHECK_THROWS_WITH(parse("BACKHAUL_SECTION\n3 -1\n" + std::string(sample::triangle)),
                      contains(":1:") && contains("we do not model backhauls"));
    CHECK_THROWS_WITH(parse(replace_all(sample::cordeau, "2 1 2 2", "1 1 2 2")),
                      contains(":1:") && contains("we do not model plans for several days"));
    CHECK_THROWS_WITH(parse(replace_all(sample::json_nodes, "fleet", "max_distance")),
                      contains("'max_distance'"));
    CHECK_THROWS_WITH(parse(std::string(kite) + "TURN_COSTS : 4\n"), contains("TURN_COSTS is not supported"));
    CHECK_THROWS_WITH(parse(std::string(sample::nearp) + "#Facilities: 2\n"), contains("we do not model"));
}

TEST_CASE("no format takes a file that ends early for another instance") {
    for (const std::string_view file : {sample::mixed, sample::matrix, sample::fleet, sample::json_network,
                                        sample::windows, sample::nearp}) {
        for (std::size_t length = 0; length < file.size(); ++length) {
            CAPTURE(file.substr(0, length));
            try {
                const std::string read = as_json(file.substr(0, length));
                CHECK(read == as_json(file));
            } catch (const InputError& error) {
                CHECK_THAT(error.what(), contains("kite.dat"));
            }
        }
    }
    CHECK_THROWS_WITH(
        parse(replace_all(sample::triangle, "DIMENSION : 4", "DIMENSION : 123456789012345678901")),
        contains("'123456789012345678901'"));
    CHECK_THROWS_WITH(parse("1" + std::string(sample::fleet).insert(0, "000000")), contains("'10000002'"));
}

TEST_CASE("every fuzz target takes its seeds and refuses or takes their mutants") {
    Random random(1);
    for (const FuzzTarget& target : fuzz_targets()) {
        for (const std::string& seed : target.seeds) {
            CAPTURE(target.name, seed);
            CHECK_NOTHROW(target.parse(seed));
            for (int round = 0; round < 100; ++round) {
                std::string mutant = seed;
                mutant.replace(random.below(seed.size()), random.below(3),
                               seed.substr(random.below(seed.size()), random.below(4)));
                CAPTURE(mutant);
                try {
                    target.parse(mutant);
                } catch (const InputError& error) {
                    CHECK(!std::string_view(error.what()).empty());
                }
            }
        }
    }
}

TEST_CASE("optima survive renumbering and scaling", "[slow]") {
    const Problem problem = all_problems().at(GENERATE(range(0U, 8U)));
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(to_string(problem), seed);
        const Instance instance = random_problem(problem, 6, seed);
        const Cost optimum = best_cost(instance);
        Random random(seed);
        prove(Instance(renumbered(instance, random)), {"bcp"}, optimum);
        // The spread of a Poisson demand does not grow with its mean.
        const Load loads = problem == Problem::carp_sd ? 1 : 1'000'003;
        const double costs = seed % 2 == 0 ? 4096 : 0.125;
        prove(Instance(scaled(instance, costs, loads)), {"bcp"}, optimum * costs);
    }
}

}  // namespace routebench::test

#include <algorithm>

#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/generators/carp_generator.hpp"
#include "problems/model/instance_options.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/sample_files.hpp"

namespace routebench::test {
namespace {

using sample::kite_as_list;

void check_is_kite(std::string_view text) {
    const Instance instance = parse(text);
    const std::vector<Edge> edges{
        {0, 1, 3, 2, true}, {1, 2, 4, 2, true}, {0, 2, 5, 2, true}, {2, 3, 6, 3, true}, {0, 3, 7}};
    CHECK(std::ranges::equal(instance.network().edges(), edges));
    CHECK(instance.network().vertex_count() == 4);
    CHECK(instance.capacity() == 6);
    CHECK(instance.depot() == 0);
}

}  // namespace

TEST_CASE("both formats are detected from the content") {
    check_is_kite(kite);
    check_is_kite(kite_as_list);
    CHECK(parse(kite).describe_edge(3) == "(3,4)");
    CHECK(parse(kite_as_list).describe_edge(3) == "(2,3)");
    CHECK_THROWS_WITH(parse("city,street\nA,B\n"), contains("kite.dat:1: unknown format"));
    CHECK_THROWS_WITH(parse(" \n"), contains("kite.dat: the file is empty"));
    CHECK_THROWS_WITH(parse(std::string_view("PK\3\4\0\0", 6)), contains("not a text file"));
}

TEST_CASE("the Valencia format is read by keyword") {
    check_is_kite("deposito 1\ncapacidad=6\n" +
                  replace_all(replace_all(kite, "DEPOSITO : 1\n", "----\n"), "CAPACIDAD : 6\n", ""));
    check_is_kite(replace_all(replace_all(kite, "VEHICULOS : 2\n", ""), "_REQ :\n", "_REQ\n"));
    check_is_kite(upper_case(kite));
    check_is_kite(
        "NAME : kite\nVERTICES : 4\nDEPOT : 1\nREQUIRED EDGES : 4\nNON-REQUIRED EDGES : 1\nCAPACITY : 6\n"
        "NODES  COST  DEMAND\n1 2 3 2\n1 4 7 0\n2 3 4 2\n1 3 5 2\n3 4 6 3\nEND");
}

TEST_CASE("the depot and the numbering and decimal costs are the file's own") {
    const Instance instance = parse(
        "NODES : 3\nEDGES_REQ : 2\nCAPACITY : 5000000000\nEDGE_REQ_LIST :\n"
        "(0,1) cost 1.25 demand 4000000000\n(1,1) cost 0 demand 0\nDEPOT : 2\n");
    CHECK(instance.number_of(instance.depot()) == 2);
    CHECK(instance.describe_edge(0) == "(0,1)");
    CHECK(instance.network().edge(0) == Edge{0, 1, 1.25, 4'000'000'000, true});
    CHECK(instance.network().edge(1) == Edge{1, 1, 0, 0, true});
}

TEST_CASE("a malformed Valencia file is refused with its line and the cause") {
    const auto fault = [](std::string_view from, std::string_view to, const std::string& message) {
        CHECK_THROWS_WITH(parse(replace_all(kite, from, to)), contains(message));
    };
    fault("ARISTAS_REQ : 4", "ARISTAS_REQ : 5", "kite.dat:4: ARISTAS_REQ declares 5 edges, but 4 are listed");
    fault("NOREQ : 1", "NOREQ : 0", ":5: ARISTAS_NOREQ declares 0 edges, but 1 are listed");
    fault("CAPACIDAD", "CAPACIDDA", ":7: unknown keyword 'CAPACIDDA'; did you mean 'CAPACIDAD'?");
    fault("CAPACIDAD : 6", "CAPACIDAD : 0", ":7: CAPACIDAD must be between 1 and");
    fault("VERTICES : 4", "VERTICES : 99999999999999999999",
          ":3: VERTICES must be between 1 and 1000000, not '99999999999999999999'");
    fault("VEHICULOS : 2", "VERTICES : 4", ":6: VERTICES was already given on line 3");
    fault("( 3, 4)", "( 3, 5)", ":14: there is no vertex 5");
    fault("coste 4", "coste -4", ":12: a cost must be a number between 0 and");
    fault("coste 4", "coste nan", ":12: a cost must be a number");
    fault("coste 4", "coste 4,5", ":12:");
    fault("demanda 3", "demanda 2.5", ":14: a demand must be a whole number, not '2.5'");
    fault("coste 7", "coste 7 demanda 1", ":16: an edge that is not required has a demand");
    fault("DEPOSITO : 1\n", "", "the file ends without DEPOSITO");
    fault("DEPOSITO : 1", "DEPOSITO : 9", ":17: there is no vertex 9");
    fault("VEHICULOS : 2", "REQ_ARCS : 2", ":6: REQ_ARCS declares 2");
    fault("EXPLICITOS", "EUCLIDEOS", ":8: TIPO_COSTES_ARISTAS EUCLIDEOS is not supported");
    CHECK_THROWS_WITH(parse(kite.substr(0, kite.find("demanda 3"))),
                      contains("declares 4 edges, and 3 came before it"));
}

TEST_CASE("a malformed edge list is refused with its line and the cause") {
    CHECK_THROWS_WITH(parse(replace_all(kite_as_list, "0 3 7 0\n", "")),
                      contains(":2: 5 edges are declared, but 4 are listed"));
    CHECK_THROWS_WITH(parse(replace_all(kite_as_list, "2 3 6", "2 4 6")),
                      contains(":7: a vertex must be between 0 and 3"));
    CHECK_THROWS_WITH(parse(replace_all(kite_as_list, "1 2 4 2", "1 2 4")),
                      contains(":4: expected 'from to cost demand'"));
}

TEST_CASE("a file that ends early is never taken for a smaller instance") {
    const std::string_view text = GENERATE(kite, kite_as_list);
    // The last line has one number. Its last digit is not missed in the edge list, whose bounds are not used.
    for (std::size_t length = 0; length < text.size() - (text == kite ? 1 : 2); ++length) {
        CAPTURE(length);
        CHECK_THROWS_AS(parse(text.substr(0, length)), InputError);
    }
}

TEST_CASE("a wrong total or name in the header is only a note") {
    const Instance instance =
        parse(replace_all(replace_all(kite, "REQ : 18", "REQ : 25"), ": kite", ": other"));
    REQUIRE(instance.data().notes.size() == 2);
    CHECK_THAT(instance.data().notes[0], contains("'other'"));
    CHECK_THAT(instance.data().notes[1],
               contains("gives 25 as the cost of the required edges, which sum to 18"));
    CHECK(facts_of(instance).at("declared_required_cost") == 25);
    CHECK(parse(kite).data().notes.empty());
}

TEST_CASE("an instance survives being written and read") {
    const Instance instance = random_instance(GENERATE(range(0U, 50U)));
    const Instance read = parse(write_valencia(instance));
    CHECK(std::ranges::equal(read.network().edges(), instance.network().edges()));
    CHECK(read.depot() == instance.depot());
    CHECK(facts_of(read) == facts_of(instance));
}

TEST_CASE("an instance without a solution says which edge is to blame") {
    CHECK(!why_infeasible(parse(kite)));
    CHECK(why_infeasible(derive_instance(parse(kite), {{"capacity", "2"}})) ==
          "edge (3,4) has demand 3, above the capacity 2");
    const Instance split =
        parse(replace_all(replace_all(kite, "VERTICES : 4", "VERTICES : 6"), "( 3, 4)", "( 5, 6)"));
    CHECK(why_infeasible(split) == "required edge (5,6) cannot be reached from the depot 1");
}

TEST_CASE("options have one spelling and are never ignored") {
    CHECK(canonical_option("capacity", "1e2") == "100");
    CHECK_THROWS_WITH(canonical_option("capacty", "5"), contains("did you mean 'capacity'"));
    CHECK_THROWS_WITH(canonical_option("capacity", "-5"), contains("between 1 and"));
    CHECK_THROWS_WITH(derive_instance(parse(kite), {{"problem", "cvrp"}}), contains("cannot be derived"));
    CHECK_THROWS_WITH(derive_instance(parse(kite), {{"vehicles", "3"}}), contains("does not apply"));
}

TEST_CASE("the generator makes feasible instances of the size asked for") {
    const std::size_t edges = GENERATE(29U, 50U, 435U);
    const CarpShape shape{
        .vertices = 30, .edges = edges, .required_edges = 25, .capacity = 100, .vehicles = 5, .seed = edges};
    const Instance instance = generate_carp(shape);
    CHECK(instance.network().edges().size() == edges);
    CHECK(instance.service_count() == 25);
    CHECK(facts_of(instance).at("min_vehicles") == 5);
    CHECK(!why_infeasible(instance));
    CHECK(write_valencia(generate_carp(shape)) == write_valencia(instance));
    CHECK(write_valencia(generate_carp({.seed = 1})) != write_valencia(generate_carp({.seed = 2})));
    CHECK_THROWS_WITH(generate_carp({.vertices = 30, .edges = 28}), contains("has 29 to 435 edges"));
}

}  // namespace routebench::test

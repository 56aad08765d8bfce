#include <nlohmann/json.hpp>

#include "problems/checking/checker.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/paths/path_formats.hpp"
#include "problems/formats/paths/route_paths.hpp"
#include "problems/generators/generator.hpp"
#include "problems/model/instance_options.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

using Texts = std::vector<std::string>;

Instance from_csv(std::string_view text) {
    return read_instance(TextFile("own.csv", text));
}

std::vector<Cost> lengths_in(std::string_view text) {
    return from_csv(text).network().costs();
}

/// A ring of three streets, of which the one-way lane back to the yard is not served.
constexpr std::string_view ring = R"(Street,FROM,To,Length (m),Demand_t,One-way,x1,y1,x2,y2,surface
Lane,900,yard,5,,yes,3,4,0,0,gravel
"Quay, <east>",yard,17,3,0.1,no,0,0,3,0,stone
High Street,17,900,4,0.2,no,3,0,3,4,stone
)";

Instance whole_ring() {
    return derive_instance(from_csv(ring), {{"capacity", "0.3"}, {"depot", "yard"}});
}

const Solution round_the_ring{{{.visits = {{0}, {1}}}}};

}  // namespace

TEST_CASE("streets in CSV keep their ids and names and are scaled exactly") {
    const Instance instance = whole_ring();
    CHECK(instance.problem() == Problem::md_carp);
    CHECK(instance.id_of(instance.depot()) == "yard");
    CHECK(instance.describe_service(1) == "edge (17,900)");
    CHECK(instance.data().labels == Texts{"Quay, <east>", "High Street", "Lane"});
    CHECK_THAT(instance.data().notes.front(), contains("not read: 'surface'"));
    // In doubles, 0.1 + 0.2 is above 0.3.
    CHECK(check_solution(instance, round_the_ring, 12).accepted());
    CHECK(check_solution(derive_instance(instance, {{"capacity", "0.29"}}), round_the_ring).faults ==
          Texts{"route 1 carries 0.3, above the capacity 0.2"});
}

TEST_CASE("a CSV file is not solved before it has its capacity and depot") {
    CHECK_THROWS_WITH(derive_instance(from_csv(ring), {}),
                      contains("does not give the capacity or the depot"));
    CHECK_THROWS_WITH(solve(from_csv(ring), {"heuristic"}), contains("--with capacity="));
    CHECK_THROWS_WITH(derive_instance(from_csv(ring), {{"capacity", "1"}, {"depot", "yrad"}}),
                      contains("'yard'"));
}

TEST_CASE("CSV is read however a spreadsheet saves it") {
    const std::vector<Cost> lengths{1234.5, 0.25};
    CHECK(lengths_in("u;v;cost;demand\n1;2;1.234,5;1\n2;3;0,25;1\n") == lengths);
    CHECK(lengths_in("Streets 2026\n\nu,v,cost,demand,,\n1,2,\"1,234.5\",1,,\n,,,,,\n2,3,.25,1\n") ==
          lengths);
    CHECK(lengths_in("\tu\tv\tcost\tdemand\r\n\t1\t2\t1 234.5\t1\r\n\t2\t3\t0.25\t1") == lengths);
    CHECK(lengths_in("u|v|cost|demand|name\n1|2|1234.5|1|\"two\nlines\"\n2.0|3|0.25|1|12\" pipe\n") ==
          lengths);
    CHECK(from_csv("u,v,cost,demand\n1,2,1,1\n2.0,3,1,1\n").network().vertex_count() == 3);
    // The demands show that the point marks thousands.
    CHECK(lengths_in("u;v;cost;demand\n1;2;1.234;0,5\n") == std::vector<Cost>{1234});
}

TEST_CASE("what is ambiguous in CSV is refused with its line and cause") {
    const auto refuses = [](std::string_view text, const std::string& cause) {
        CHECK_THROWS_WITH(from_csv(text), contains(cause));
    };
    refuses("u;v;cost;demand\n1;2;1.234;1\n", "own.csv:2: '1.234' under 'cost' may be 1.234 or 1234");
    refuses("u;v;cost;demand\n1;2;1.5;1\n2;3;1,5;1\n",
            "own.csv:3: 'cost' must be written with a decimal point");
    refuses("u,v,cost,demand\n1,2,1,5,1\n", "own.csv:2: 5 fields under 4 headings; a decimal comma");
    refuses("u,v,cost,length,demand\n1,2,1,1,1\n", "own.csv:1: both 'cost' and 'length'");
    refuses("u,v,cost\n1,2,1\n", "own.csv:1: no column gives the demand");
    refuses("u,v,cost,demand,oneway\n1,2,1,1,-1\n", "own.csv:2: 'oneway' must be yes or no");
    refuses("u,v,cost,demand\n1.23E+11,2,1,1\n", "a spreadsheet has rounded");
    refuses("u,v,cost,demand\n1,2,,1\n", "own.csv:2: 'cost' must be a number");
    refuses("a,b\n1,2\n", "own.csv:1: expected a line of headings");
    refuses("id,lat,lon,demand\n1,0,0,0\n2,95,0,1\n", "own.csv:3: 'lat' must be a number from -90 to 90");
    refuses("id,x,y,demand\n1,0,0,0\n1,5,0,1\n", "own.csv:3: the id '1' is in an earlier row");
    refuses("id,x,y,demand\n1,0,0,2\n", "none can be the depot");
}

TEST_CASE("a street that is listed for each direction gets a note") {
    CHECK_THAT(from_csv("u,v,cost,demand\n1,2,4,1\n2,1,4,1\n").data().notes.at(0),
               contains("served twice: 1 of them"));
}

TEST_CASE("customers in CSV lie on the globe or in a plane") {
    const Instance globe = derive_instance(
        from_csv("Name,Longitude,Latitude,Qty\nShop,10,61,2\nYard,10,60,\n"), {{"capacity", "5"}});
    CHECK(globe.id_of(globe.depot()) == "Yard");
    // There and back along one degree of a meridian, 6371.0088 pi / 180 km.
    CHECK_THAT(check_solution(globe, {{{.visits = {{0}}}}}).cost, near(2 * 111.19508, 1e-4));
    CHECK_THAT(write_paths(globe, {{{.visits = {{0}}}}}, PathFormat::geojson),
               contains("[[10.0,60.0],[10.0,61.0]]"));
    CHECK(from_csv("x,y,demand\n0,0,0\n3,4,0\n").data().needed_options == Texts{"capacity", "depot"});
    CHECK(from_csv("x,y,demand,depot\n0,0,0,1\n3,4,0,1\n1,1,1,0\n").problem() == Problem::mdvrp);
    CHECK(from_csv("x,y,demand,due\n0,0,0,\n3,4,1,9\n").window(0) == Window{0, 9});
}

TEST_CASE("a route's full path shows its deadheading by the file's own names") {
    const Instance instance = whole_ring();
    CHECK(write_paths(instance, round_the_ring, PathFormat::csv) ==
          R"(route,vehicle_type,step,from,to,name,action,cost,load
1,1,1,yard,17,"Quay, <east>",serve,3,0.1
1,1,2,17,900,High Street,serve,4,0.3
1,1,3,900,yard,Lane,deadhead,5,0.3
)");
    const nlohmann::json map =
        nlohmann::json::parse(write_paths(instance, round_the_ring, PathFormat::geojson));
    CHECK(map["features"].at(2)["geometry"]["coordinates"].dump() == "[[3.0,4.0],[0.0,0.0]]");
    CHECK_THAT(write_paths(instance, round_the_ring, PathFormat::svg), contains("Quay, &lt;east&gt;"));
    CHECK_THROWS_WITH(path_format_for(from_csv("u,v,cost,demand\n1,2,1,1\n"), "map.svg"),
                      contains("needs coordinates"));
    CHECK_FALSE(path_format_for(instance, "routes.sol"));
}

TEST_CASE("a full path is connected and as long as the checker says") {
    const Problem problem = GENERATE(Problem::carp, Problem::mcgrp, Problem::covrp, Problem::mdvrp);
    const Instance instance = generate({.problem = problem});
    const Solution solution = solve(instance, {"heuristic", {{"iterations", "100"}}}).solutions.at(0).first;
    Cost length = 0;
    for (const Route& route : solution.routes) {
        Vertex position = instance.vehicle_types()[route.vehicle_type].depot;
        for (const Leg& leg : full_path(instance, route)) {
            CHECK(std::exchange(position, leg.to) == leg.from);
            length += leg.cost;
        }
    }
    CHECK_THAT(length, near(check_solution(instance, solution).cost));
}

}  // namespace routebench::test

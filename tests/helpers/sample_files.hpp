#pragma once

#include <string_view>

// A small file of our own in each format and dialect.
namespace routebench::test::sample {

/// A 3-4-5 triangle and the middle of its long side. The depot is the second node.
inline constexpr std::string_view triangle = R"(NAME : kite
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 5
NODE_COORD_SECTION
1 3 0
2 0 0
3 0 4
4 1.5 2
DEMAND_SECTION
1 2
2 0
3 2
4 3
DEPOT_SECTION
2
-1
EOF
)";

inline constexpr std::string_view mixed = R"(NAME : kite
NODES : 3
REQ_EDGES : 1
NOREQ_EDGES : 0
REQ_ARCS : 1
NOREQ_ARCS : 1
VEHICLES : 2
CAPACITY : 10
DUMPING_COST : 100
LIST_REQ_EDGES :
( 1, 2) serv_cost 9 trav_cost 2 demand 4
LIST_REQ_ARCS :
( 2, 3) serv_cost 7 trav_cost 3 demand 5
LIST_NOREQ_ARCS :
( 3, 1) cost 4
DEPOT : 1
)";

inline constexpr std::string_view windows = R"(NOMBRE : kite
VERTICES : 3
ARISTAS_REQ : 2
ARISTAS_NOREQ : 0
CAPACIDAD : 10
LISTA_ARISTAS_REQ :
( 1, 2) coste 4 demanda 1 start 10 end 12
( 2, 3) coste 1 demanda 1 start 0 end 17
COST_MUL : 1
DEMAND_MUL : 2
DEPOSITO : 1
)";

inline constexpr std::string_view kite_as_list =
    "4\n5\n0 1 3 2\n1 2 4 2\n0 3 7 0\n0 2 5 2\n2 3 6 3\n2\n6\n30\n30\n";

inline constexpr std::string_view matrix = R"(NAME : kite
TYPE : HFVRP
DIMENSION : 3
VEHICLES : 2
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : LOWER_ROW
EDGE_WEIGHT_SECTION
3 4 5
CAPACITY_SECTION
1 5
2 9
DEMAND_SECTION
1 0
2 4
3 5
DEPOT_SECTION
1
-1
EOF
)";

inline constexpr std::string_view nearp = R"(Name: kite
Optimal value: -1
#Vehicles: -1
Capacity: 5
Depot Node: 2
#Nodes: 3
#Edges: 1
#Arcs: 2
#Required N: 0
#Required E: 1
#Required A: 1
ReN. DEMAND S. COST
ReE. FROM N. TO N. T. COST DEMAND S. COST
E1 1 2 3 4 9
ReA. FROM N. TO N. T. COST DEMAND S. COST
A1 2 3 5 1 9
ARC FROM N. TO N. T. COST
NrA1 3 1 7
)";

/// The streets of `nearp`, and the vertex 3 to serve.
inline constexpr std::string_view general_network = R"(Name: kite
#Vehicles: 2
Capacity: 5
Depot Node: 2
#Nodes: 3
#Edges: 1
#Arcs: 2
#Required N: 1
#Required E: 1
#Required A: 0
ReN. DEMAND S. COST
N3 2 0
ReE. FROM N. TO N. T. COST DEMAND S. COST
E1 1 2 3 4 3
ARC FROM N. TO N. T. COST
NrA1 2 3 5
NrA2 3 1 7
)";

/// The first customer is the root of 10 from the depot, and the second 4. They are the root of 18 apart.
inline constexpr std::string_view solomon = R"(kite

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE TIME

    0      0         0          0          0         30          0
    1      3         1          4         10         12          2
    2      0         4          5          0         17          1
)";

/// The same in VRPLIB.
inline constexpr std::string_view timed_points = R"(NAME : kite
TYPE : VRPTW
DIMENSION : 3
CAPACITY : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 1
3 0 4
DEMAND_SECTION
1 0
2 4
3 5
SERVICE_TIME_SECTION
1 0
2 2
3 1
TIME_WINDOW_SECTION
1 0 30
2 10 12
3 0 17
DEPOT_SECTION
1
-1
EOF
)";

/// On a line: a depot at 0, customers at 1 and 8, and a depot at 10. Each depot has one vehicle.
inline constexpr std::string_view cordeau =
    "2 1 2 2\n9 10\n9 10\n1 1 0 2 4 1 2 1 2\n2 8 0 2 5 1 2 1 2\n3 0 0 0 0 0 0\n4 10 0 0 0 0 0\n";

inline constexpr std::string_view fleet = "2 2 999999 0 1 1\n1 5 10 1.0\n2 9 30 2.0\n0 0\n3 0 4\n0 4 5\n";

inline constexpr std::string_view json_network =
    R"({"problem": "carp-tw", "vertices": 2, "paces": {"serving": 2},
    "vehicle_types": [{"capacity": 5, "depot": 2}],
    "edges": [{"from": 1, "to": 2, "cost": 3, "demand": 1, "window": [0, 9]}, {"from": 2, "to": 1, "cost": 4}]}
)";

inline constexpr std::string_view json_nodes = R"({"problem": "hfvrp", "vehicles": 2, "fleet": "at-most",
    "nodes": [{"demand": 0}, {"demand": 4}], "matrix": [[0, 2], [3, 0]],
    "vehicle_types": [{"capacity": 5, "fixed_cost": 10, "count": 1}, {"capacity": 10, "unit_cost": 1.5}]}
)";

/// For the kite.
inline constexpr std::string_view solution = "Route #1: (1,2) (2,3) (3,1)\nRoute #2: (3,4)\nCost 30\n";

}  // namespace routebench::test::sample

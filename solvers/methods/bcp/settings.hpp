#pragma once

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/methods/bcp/route_space.hpp"

namespace routebench::bcp {

/// What a rank-1 cut remembers.
enum class CutMemory { services, moves, automatic };

/// The solver's parameters, which bcp.cpp explains.
struct Settings {
    std::size_t neighbours = 8;
    std::size_t most_neighbours = 16;
    bool bidirectional = true;
    bool heuristic_pricing = true;
    LoopSettings loop{0.5, 90, 3, true};
    bool capacity_cuts = true;
    bool odd_cuts = true;
    bool one_index = true;
    std::size_t rank_one_rows = 5;
    bool fixing = true;
    std::size_t enumerated_routes = 1'000'000;
    std::size_t mip_routes = 300;
    std::size_t candidates = 100;
    LabellingSettings labelling{};
    bool move_lp = true;
    CutMemory cut_memory = CutMemory::automatic;
    bool fleet_cuts = true;
    bool diving = true;
    bool dense_simplex = true;
    bool cluster_branching = true;
};

}  // namespace routebench::bcp

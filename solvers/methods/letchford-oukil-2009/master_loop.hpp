#pragma once

#include <map>
#include <string>

#include "solvers/core/column_generation/column_generation.hpp"
#include "solvers/pricing/walks/walk_pricer.hpp"
#include "solvers/solver.hpp"

// What this folder's column generation solvers share. Each solves the LP relaxation of the set covering model
// (1) of Letchford and Oukil (2009, section 2.4), over its own set of routes:
//
//     min  sum_r c_r lambda_r
//          sum_r a_re lambda_r >= 1    for each required edge e    dual pi_e >= 0
//          lambda >= 0
//
// where a_re counts how often route r serves e. The reduced cost of r is c_r - sum_e a_re pi_e. The value is
// a lower bound as long as the set holds every feasible route. There is no row for the fleet, which is
// unlimited.
namespace routebench {

/// Makes `info` a solver of the plain CARP, with the loop's parameters and statistics.
SolverInfo with_master_loop(SolverInfo info, const LoopSettings& defaults);
/// Reads those parameters.
LoopSettings master_loop_from(const Parameters& parameters);

/// The presets. `paper` is the textbook loop of the paper, and these settings besides: it starts from a route
/// for each edge alone, prices the master's own duals, keeps every column, and ends when pricing finds none.
std::vector<Preset> master_loop_presets(std::map<std::string, std::string> paper);

/// The parameter `start`, which is "heuristic" or "single-edge".
ParameterSpec start_parameter(std::string help);
bool starts_from_heuristic(const Parameters& parameters);

/// Adds the parameter `selection` and the presets of a solver that prices by section 3's dynamic programs.
void declare_walk_pricing(SolverInfo& info);
WalkSettings walk_settings_from(const Parameters& parameters);

/// Adds the statistics of ElementaryRoutes.
void declare_labelling_statistics(SolverInfo& info);
/// Adds the statistics of DeadheadSeparator.
void declare_separation_statistics(SolverInfo& info);

}  // namespace routebench

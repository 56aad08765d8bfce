#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "solvers/solver.hpp"

namespace routebench {

enum class Formulation { directed, undirected, mixed };
/// In the order of Formulation.
inline constexpr std::array<std::string_view, 3> formulation_names{"directed", "undirected", "mixed"};

/// The parameters `cutoff`, `connectivity_cuts` and `zero_half_cuts`, which say how one pricing MIP is
/// searched.
std::vector<ParameterSpec> pricing_mip_parameters();

/// `e-d`, `e-u` and `e-m`: LB_E, the LP of master_loop.hpp over elementary routes, which serve no edge twice.
/// MipPricer prices them (Letchford and Oukil 2009, section 4).
std::unique_ptr<const Solver> make_elementary_mip_solver(Formulation formulation);

}  // namespace routebench

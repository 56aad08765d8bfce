#pragma once

#include "problems/formats/solution_format.hpp"

namespace routebench {

/// Reads the lines "Route #k (type t): visits" of a .sol file into its routes, faults and notes.
///
/// They are read together, since only all of them show whether route k is vehicle k, and how the customers of
/// several depots are counted.
void read_route_lines(const TextFile& file, const std::vector<const Line*>& lines, const Instance& instance,
                      VertexNames names, SolutionFile& read);

}  // namespace routebench

#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// Adds (6) to (15): for each tour, a tree from its depot that spans the vertices which it passes.
void add_spanning_trees(const Model& model, lp::MipModel& formulation);

}  // namespace routebench::two_index

#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// Rebuilds each tour of a whole point as an Euler walk from its depot. Cycles that it cannot reach are left
/// out, and throw std::logic_error if they serve anything.
Solution tours_of(const Model& model, Point point);

}  // namespace routebench::two_index

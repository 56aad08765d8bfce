#pragma once

#include <vector>

#include "problems/generators/carp_generator.hpp"
#include "support/random.hpp"

namespace routebench {

/// Demands that fill about shape.vehicles vehicles, as far as demands from 1 to the capacity allow. Throws
/// InputError if the shape's capacity or vehicles are out of range.
std::vector<Load> random_demands(std::size_t count, const CarpShape& shape, Random& random);

}  // namespace routebench

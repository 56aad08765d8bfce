#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"
#include "support/random.hpp"

namespace routebench::two_index {

/// Routes near a fractional point. They may be overloaded, and may lack services.
///
/// Summed over the tours, the LP's flow is often whole, and only its split into tours is not. So the sum is
/// rounded to a cheapest whole circulation, and a local search splits that into closed walks from the depots:
/// it changes which arc follows which at a vertex, and which pass along a street serves it. No such move
/// changes the cost. Throws DeadlineReached.
Solution round_to_routes(const Model& model, Point point, Random& random, const Deadline& deadline);

}  // namespace routebench::two_index

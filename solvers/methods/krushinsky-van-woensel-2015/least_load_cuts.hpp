#pragma once

#include <optional>

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"
#include "support/random.hpp"

// CI2 (section 3.2.2).
namespace routebench::two_index {

/// Q' = D - Q (K - 1), or 0: what the other tours leave for each one.
std::size_t least_load(const Model& model);

/// (24): the tour leaves the set around its depot, the one outside `far`, or does a service of A' in it. The
/// services there that are not in A' must have less demand than Q'; a knapsack picks them so that the tour
/// does as much of them as possible. The second sum is over this tour's own x: with the others', as printed,
/// it removes feasible solutions. Q' must be positive.
lp::Row least_load_cut(const Model& model, Point point, TourId tour, const VertexSet& far);

/// The paper's heuristic: the most violated cut over 100 random contractions of the tour's flow, if any is.
std::optional<lp::Row> separate_least_load_cut(const Model& model, Point point, TourId tour, Random& random);

}  // namespace routebench::two_index

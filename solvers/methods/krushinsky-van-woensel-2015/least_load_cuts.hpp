#pragma once

#include <optional>

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"
#include "support/random.hpp"

// CI2 (section 3.2.2).
namespace routebench::two_index {

/// Q' = D - Q (K - 1), or 0: what the other tours leave for each one.
std::size_t least_load(const Model& model);

/// Let S be the vertices outside `far`, with the depot of tour k, and A' some services within S such that the
/// others there have less demand than Q'. Then the tour leaves S or serves an arc of A':
///
///     z_k(delta+(S)) + x_k(A') >= 1      (24), and (23) if A' is empty
///
/// The knapsack (25) chooses the A' with the least x_k(A'), counting loads exactly. The paper sums the other
/// tours' x, which removes feasible solutions. Q' must be positive.
lp::Row least_load_cut(const Model& model, Point point, TourId tour, const VertexSet& far);

/// The paper's heuristic: the most violated cut over 100 random contractions of the tour's flow, if any is.
std::optional<lp::Row> separate_least_load_cut(const Model& model, Point point, TourId tour, Random& random);

}  // namespace routebench::two_index

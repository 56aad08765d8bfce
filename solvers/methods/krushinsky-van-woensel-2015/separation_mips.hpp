#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

// The MILPs of Appendix B for one tour's point (x, z), on CBC. B.2, over all tours, is
// AggregatedSets::find_by_mip. Each returns the far side S of its best cut, or an empty set if it finds no
// violated one. All throw DeadlineReached.
//
// The cut polytope (B.1) is projected onto one binary s_v for each vertex, 0 at the depot, and r_a <= s_i +
// s_j says that the service a = (i, j) has an end in S. A presolve merges the vertices that some best cut
// keeps together.
namespace routebench::two_index {

/// B.1, for (19):  min z(delta-(S)) - sum_v b_v u_v,  with u_v <= s_v binary and sum u_v <= 1,
/// where b_v is the largest x of an arc at v, or if `strengthened` of a street in both directions.
VertexSet subtour_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline,
                             bool strengthened = true);

/// B.3, for CI2:  min z(delta-(S)) + sum_a x_a (1 - r_a - p_a)+,  with p binary and sum d_a p_a <= Q' - 1.
VertexSet least_load_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline);

/// B.4, for CI3:  min z(delta-(S)) - sum_a d_a x_a r_a / Q,  with sum d_a r_a >= Q + 1.
VertexSet tour_capacity_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline);

}  // namespace routebench::two_index

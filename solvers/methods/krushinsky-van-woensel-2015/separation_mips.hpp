#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

// The MILPs of Appendix B, on CBC. Each returns the far side of its best cut, which need not be violated. The
// cut polytope (B.1) is written with one binary for each vertex. All throw DeadlineReached.
namespace routebench::two_index {

/// B.1, for (19).
VertexSet subtour_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline);
/// B.2, for CI1.
VertexSet aggregated_set_by_mip(const Model& model, Point point, const Deadline& deadline);
/// B.3, for CI2.
VertexSet least_load_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline);
/// B.4, for CI3.
VertexSet tour_capacity_set_by_mip(const Model& model, Point point, TourId tour, const Deadline& deadline);

}  // namespace routebench::two_index

#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// (19): a tour that does a service with an end in `far`, which lacks its depot, enters that set. Only the
/// entering arcs count from which the service can be reached within the set (section 3.1.1).
lp::Row subtour_cut(const Model& model, TourId tour, const VertexSet& far, ServiceId service);

/// The cut for the service at `far` that the tour does most of.
lp::Row heaviest_subtour_cut(const Model& model, Point point, TourId tour, const VertexSet& far);

/// Candidate sets, by a minimum cut between the depot and each vertex at which the tour serves. If any
/// untightened cut is violated, so is one on these sets.
std::vector<VertexSet> subtour_sets(const Model& model, Point point, TourId tour);

}  // namespace routebench::two_index

#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// Section 3.1.1: a tour k that serves an arc a in a set S, `far`, which lacks its depot, enters S.
///
///     z_k(delta-(S)) >= x_ak      (19)
///
/// Only the entering arcs count from which a can be reached within S. This form is strengthened: one end in S
/// is enough, and both directions of a two-way street stand on the right together.
lp::Row subtour_cut(const Model& model, TourId tour, const VertexSet& far, ServiceId service);

/// (19) as printed, for single arcs with both ends in S: the `most` arcs with the largest positive x.
std::vector<lp::Row> printed_subtour_cuts(const Model& model, Point point, TourId tour, const VertexSet& far,
                                          std::size_t most);

/// The strengthened cut for the service at `far` that the tour does most of.
lp::Row heaviest_subtour_cut(const Model& model, Point point, TourId tour, const VertexSet& far);

/// Candidate sets, by a minimum cut between the depot and each vertex at which the tour serves. If any
/// untightened cut is violated, so is one on these sets.
std::vector<VertexSet> subtour_sets(const Model& model, Point point, TourId tour);

}  // namespace routebench::two_index

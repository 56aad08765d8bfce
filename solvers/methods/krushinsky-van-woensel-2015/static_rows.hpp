#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

// Rows that may remove feasible solutions, but keep an optimal one, also together.
namespace routebench::two_index {

/// The bridge inequalities of section 3.1.2. For a bridge {(i, j1), (j2, i)} and a tour k:
///
///     z_k(delta+(i) without (i, j1)) >= z_k(i, j1)      (20)
///
/// They are made for each O-bridge and each V-bridge of Lemma 1, and each tour whose depot is on i's side and
/// is not i. They hold for an optimal solution with the fewest traversals. If `strengthened`, the lemma's
/// shortcut may cost as much as the bridge. O(|V| |A|) time. Throws DeadlineReached.
std::vector<lp::Row> bridge_inequalities(const Model& model, const Deadline& deadline,
                                         bool strengthened = true);

/// One ordering at a time: two would contradict each other.
enum class Symmetry { none, demands, surrogates };

/// The orderings of section 3.3, for each two consecutive tours of one vehicle type:
///
///     sum_a alpha_a (x_ak - x_a,k+1) >= 0      (26) with alpha_a = d_a, (27) with alpha_a = (1 + epsilon)^a
///
/// Such tours can be exchanged, so any alpha keeps an optimal solution (Observation 2). Epsilon is lowered if
/// the coefficients would span more than 1 to 1000, and (27) is multiplied by 16 and rounded to whole
/// numbers.
std::vector<lp::Row> symmetry_rows(const Model& model, Symmetry symmetry, double epsilon);

}  // namespace routebench::two_index

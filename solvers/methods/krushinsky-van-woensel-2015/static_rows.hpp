#pragma once

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

// Rows that may remove feasible solutions, but keep an optimal one, also together.
namespace routebench::two_index {

/// (20), for each O-bridge and each V-bridge of Lemma 1, and each tour whose depot is on the near side and
/// not at the bridge itself. They hold for an optimal solution with the fewest traversals. O(|V| |A|) time.
/// Throws DeadlineReached.
std::vector<lp::Row> bridge_inequalities(const Model& model, const Deadline& deadline);

/// One ordering at a time: two would contradict each other.
enum class Symmetry { none, demands, surrogates };

/// (26), or (27) with the coefficients (1 + epsilon)^i, among the tours from one depot. Epsilon is lowered if
/// they would span more than 1 to 1000.
std::vector<lp::Row> symmetry_rows(const Model& model, Symmetry symmetry, double epsilon);

}  // namespace routebench::two_index

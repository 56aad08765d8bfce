#pragma once

#include <array>
#include <optional>

#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

namespace routebench::two_index {

/// The rules of section 4.2. A weighted one multiplies its measure by the arc's cost.
enum class Branching { fractional, weighted_fractional, entropy, weighted_entropy, vertex_flows, cuts };

/// Two rows that each cut off the point, and between them keep every solution; the one that raises a sum
/// comes first. A row with one term is a bound. Where flows or cuts are all whole, the most fractional
/// variable is taken. With `on_traversals` the rules on variables see the paper's z = x + y in place of y.
/// Nothing if the point is whole.
std::optional<std::array<lp::Row, 2>> branch(const Model& model, Point point, Branching rule,
                                             bool on_traversals = false);

}  // namespace routebench::two_index

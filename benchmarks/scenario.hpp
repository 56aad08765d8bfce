#pragma once

#include <benchmark/benchmark.h>

#include "problems/generators/carp_generator.hpp"
#include "solvers/context.hpp"
#include "solvers/core/column_generation/column.hpp"

namespace routebench::bench {

/// The shape of network_for().
CarpShape shape_for(const benchmark::State& state);

/// A generated network, named by a benchmark's two arguments: its size in tenths of the largest egl network
/// (14 vertices and 19 edges a tenth, all required), and its capacity. A route serves about ten edges.
Instance network_for(const benchmark::State& state);

/// Typical of egl.
inline constexpr std::int64_t usual_capacity = 200;

/// Duals like those of a master's middle rounds: each service pays for itself and its share of the way there,
/// give or take a fifth.
Duals typical_duals(const Instance& instance);

/// No limits, and nobody listening.
const Context& quiet_context();

}  // namespace routebench::bench

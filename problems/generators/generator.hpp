#pragma once

#include "problems/generators/directed_generator.hpp"
#include "problems/generators/window_generator.hpp"

namespace routebench {

/// What to generate, for any problem.
struct Recipe {
    Problem problem = Problem::carp;
    CarpShape shape{};
    /// For md-carp.
    NetworkKind kind = NetworkKind::road;
    /// For carp-tw and vrptw.
    WindowShape windows{};
    double max_duration = infinity;
};

/// A recipe always gives the same instance. Throws InputError if there is none of its shape.
Instance generate(const Recipe& recipe);

}  // namespace routebench

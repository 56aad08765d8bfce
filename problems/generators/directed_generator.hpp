#pragma once

#include <array>

#include "problems/generators/carp_generator.hpp"

namespace routebench {

/// The kinds of network of Krushinsky and Van Woensel (2015, section 5), as far as the paper describes them.
enum class NetworkKind {
    /// Loops within loops, each level a third the size of the one before: costs and demands span about 50
    /// to 1.
    nested,
    /// Neighbours on a grid: costs and demands span 5 to 1.
    grid,
    /// The streets of generate_carp(), some of them one-way.
    road,
};

/// As users spell them, in the order of NetworkKind.
inline constexpr std::array<std::string_view, 3> network_kind_names{"nested", "grid", "road"};

/// A strongly connected md-carp instance with shape.edges one-way streets. Throws InputError if the kind has
/// no network of that shape.
Instance generate_directed(NetworkKind kind, const CarpShape& shape);

}  // namespace routebench

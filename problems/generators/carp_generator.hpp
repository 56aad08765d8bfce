#pragma once

#include <cstdint>
#include <string>

#include "problems/model/instance.hpp"

namespace routebench {

struct CarpShape {
    std::string name = "generated";
    std::size_t vertices = 20;
    std::size_t edges = 32;
    std::size_t required_edges = 32;
    Load capacity = 50;
    /// The demands fill about this many vehicles, as far as demands from 1 to the capacity allow.
    Load vehicles = 4;
    std::uint64_t seed = 1;
};

/// A connected road-like network: jittered grid points, joined by a spanning tree and further short edges,
/// with rounded Euclidean costs. A shape always gives the same instance. Throws InputError if none has it.
Instance generate_carp(const CarpShape& shape);

}  // namespace routebench

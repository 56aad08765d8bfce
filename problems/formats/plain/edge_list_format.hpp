#pragma once

#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// Whether the file starts with a line of one number, after any title and comments.
bool looks_like_edge_list(const std::vector<Line>& lines);

/// Reads the numeric edge list: the counts of vertices and edges, rows of "from to cost demand" with vertices
/// from 0, then the vehicles, the capacity and two bounds. Vertex 0 is the depot; a demand makes an edge
/// required.
InstanceData read_edge_list(const TextFile& file, const std::vector<Line>& lines);

}  // namespace routebench

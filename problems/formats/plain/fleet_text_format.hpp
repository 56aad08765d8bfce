#pragma once

#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// Whether the file starts with a line of six numbers, after any title and comments.
bool looks_like_fleet_text(const std::vector<Line>& lines);

/// Reads the heterogeneous-fleet text of the golden-hf files: a line with the customers, the vehicle types, a
/// range, a service time and two bounds; "number capacity fixed-cost unit-cost" for each type; the depot's
/// "x y"; and "x y demand" for each customer. Distances are Euclidean and not rounded. The depot is node 0.
InstanceData read_fleet_text(const TextFile& file, const std::vector<Line>& lines);

}  // namespace routebench

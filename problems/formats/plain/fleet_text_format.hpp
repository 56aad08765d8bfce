#pragma once

#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

// Three old layouts for customers and a fleet. Distances are Euclidean and not rounded, and the depot is node
// 0.
namespace routebench {

/// Whether the file starts with a line of six numbers, after any title and comments.
bool looks_like_fleet_text(const std::vector<Line>& lines);

/// Reads the heterogeneous-fleet text of the golden-hf files: a line with the customers, the vehicle types, a
/// range, a service time and two bounds; "number capacity fixed-cost unit-cost" for each type; the depot's
/// "x y"; and "x y demand" for each customer.
InstanceData read_fleet_text(const TextFile& file, const std::vector<Line>& lines);

/// Whether it starts with rows of four, two and three numbers.
bool looks_like_or_library(const std::vector<Line>& lines);

/// Reads OR-Library's vrpnc files: a line with the customers, the capacity, a range and a service time, and
/// then the depot and the customers as in the fleet text.
InstanceData read_or_library(const TextFile& file, const std::vector<Line>& lines);

/// Whether it starts with one number, and then a depot's row of four.
bool looks_like_taillard_fleet(const std::vector<Line>& lines);

/// Reads Taillard's heterogeneous-fleet text: the number of customers; "number x y demand" for the depot and
/// each customer; and then either the number of types and "capacity fixed-cost unit-cost least most" for
/// each, or "v number capacity fixed-cost unit-cost count" for each.
InstanceData read_taillard_fleet(const TextFile& file, const std::vector<Line>& lines);

}  // namespace routebench

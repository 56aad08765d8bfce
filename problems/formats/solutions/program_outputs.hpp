#pragma once

#include "problems/formats/solution_format.hpp"

// Solutions as well-known programs write them. docs/formats.md describes them.
namespace routebench {

/// Whether a line has a depot such as "(D 0,1,1)" after some numbers.
bool looks_like_hgs_carp(const std::vector<Line>& lines);

/// Reads the cost, the number of routes and two times, each on a line, and then for each route its depot,
/// day, number, load, cost and length, and visits such as "(S 12,5,11)": a service's number and its two ends.
SolutionFile read_hgs_carp(const TextFile& file, const std::vector<Line>& lines, const Instance& instance);

/// Whether a line is TOUR_SECTION.
bool looks_like_tour(const std::vector<Line>& lines);

/// Reads a TSPLIB tour as LKH-3 writes it: one cycle, in which nodes beyond the instance's are copies of the
/// depot.
SolutionFile read_tour(const TextFile& file, const std::vector<Line>& lines, const Instance& instance);

}  // namespace routebench

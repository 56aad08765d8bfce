#pragma once

#include <string>
#include <vector>

#include "problems/formats/format_scope.hpp"
#include "support/text_file.hpp"

namespace routebench {

extern const FormatScope vrplib_scope;

/// Whether one of the lines starts with a keyword that only this format has.
bool looks_like_vrplib(const std::vector<Line>& lines);

/// Reads VRPLIB, which is TSPLIB's format with demands, by keyword. Each section is one stream of numbers,
/// interpreted when the whole file has been read.
InstanceData read_vrplib(const TextFile& file, const std::vector<Line>& lines);

/// Throws InputError if the format cannot hold the instance.
std::string write_vrplib(const Instance& instance);
std::string write_vrplib(const Instance& instance, HeaderLines header);

}  // namespace routebench

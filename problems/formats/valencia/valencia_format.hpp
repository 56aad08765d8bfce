#pragma once

#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// Whether one of the lines starts with a keyword that only this format has.
bool looks_like_valencia(const std::vector<Line>& lines);

/// Reads the University of Valencia's CARP format by keyword, with Spanish or English keys, and its
/// extensions for windows and for one-way streets.
InstanceData read_valencia(const TextFile& file, const std::vector<Line>& lines);

/// The instance in that format, with Spanish keys, or for md-carp English ones. Throws InputError if the
/// format cannot hold it.
std::string write_valencia(const Instance& instance);

}  // namespace routebench

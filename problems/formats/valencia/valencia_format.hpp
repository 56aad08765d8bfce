#pragma once

#include <string>
#include <vector>

#include "problems/formats/format_scope.hpp"
#include "support/text_file.hpp"

namespace routebench {

extern const FormatScope valencia_scope;

/// Whether one of the lines starts with a keyword that only this format has.
bool looks_like_valencia(const std::vector<Line>& lines);

/// Reads the University of Valencia's CARP format by keyword, with Spanish or English keys, and its
/// extensions for windows, one-way streets and a limit on a trip.
InstanceData read_valencia(const TextFile& file, const std::vector<Line>& lines);

/// The instance in that format, with Spanish keys, or for md-carp English ones. Throws InputError if the
/// format cannot hold it.
std::string write_valencia(const Instance& instance);
std::string write_valencia(const Instance& instance, HeaderLines header);

}  // namespace routebench

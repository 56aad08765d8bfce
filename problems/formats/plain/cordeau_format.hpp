#pragma once

#include "problems/formats/format_scope.hpp"
#include "support/text_file.hpp"

// The text of Cordeau, Gendreau and Laporte (1997): a line "type vehicles customers depots", a line "duration
// capacity" for each depot, and a row "number x y service demand ..." for each customer and then each depot.
// Distances are Euclidean and not rounded. docs/formats.md lists the types.
namespace routebench {

extern const FormatScope cordeau_scope;

/// Whether the file starts with a line of four numbers and one of two, after any title and comments.
bool looks_like_cordeau(const std::vector<Line>& lines);

/// Throws InputError.
InstanceData read_cordeau(const TextFile& file, const std::vector<Line>& lines);

/// Throws InputError if the format cannot hold the instance. The depots become the last nodes.
std::string write_cordeau(const Instance& instance);

}  // namespace routebench

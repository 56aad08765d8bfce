#pragma once

#include "problems/formats/format_scope.hpp"
#include "support/text_file.hpp"

// Solomon's (1987) text for customers with time windows: a name, the NUMBER and CAPACITY of the vehicles, and
// a row "number x y demand ready due service" for the depot and for each customer.
//
// The format does not say how distances are rounded. We cut them to one decimal, as exact methods do.
namespace routebench {

extern const FormatScope solomon_scope;

/// Whether its first lines have the headings VEHICLE and CUST.
bool looks_like_solomon(const std::vector<Line>& lines);

/// Throws InputError.
InstanceData read_solomon(const TextFile& file, const std::vector<Line>& lines);

/// Throws InputError if the format cannot hold the instance.
std::string write_solomon(const Instance& instance);

}  // namespace routebench

#pragma once

#include <string>
#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// Whether the first line that is no comment opens an object.
bool looks_like_json(const std::vector<Line>& lines);

/// Reads our own format, which holds any problem. docs/formats.md describes it.
InstanceData read_json_instance(const TextFile& file);

std::string write_json_instance(const Instance& instance);

}  // namespace routebench

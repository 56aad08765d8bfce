#pragma once

#include "problems/formats/format_scope.hpp"
#include "support/text_file.hpp"

// The format of node, edge and arc routing (NEARP, MCGRP). docs/formats.md describes it.
namespace routebench {

extern const FormatScope nearp_scope;

bool looks_like_nearp(const std::vector<Line>& lines);

/// Throws InputError.
InstanceData read_nearp(const TextFile& file, const std::vector<Line>& lines);

/// Throws InputError if the format cannot hold the instance.
std::string write_nearp(const Instance& instance);

}  // namespace routebench

#pragma once

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

// The format of node, edge and arc routing (NEARP, MCGRP). docs/formats.md describes it.
namespace routebench {

bool looks_like_nearp(const std::vector<Line>& lines);

/// Throws InputError, also if the file has required nodes.
InstanceData read_nearp(const TextFile& file, const std::vector<Line>& lines);

}  // namespace routebench

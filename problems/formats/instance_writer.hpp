#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "problems/model/instance.hpp"

namespace routebench {

enum class Format { valencia, vrplib, json, solomon, cordeau, nearp };

/// As users spell them, in the order of Format.
inline constexpr std::array<std::string_view, 6> format_names{"valencia", "vrplib",  "json",
                                                              "solomon",  "cordeau", "nearp"};

/// Without the point: "vrp".
std::string_view extension_of(Format format);

/// JSON for .json, VRPLIB for .vrp, and otherwise the field's usual format for the instance if that can hold
/// it, or else JSON.
Format format_for(const Instance& instance, const std::filesystem::path& file = {});

/// Throws InputError, naming the feature, if the format would lose something that changes the solutions. Only
/// JSON keeps ids, names and a network's coordinates.
std::string write_instance(const Instance& instance, Format format);

/// A text whose hash identifies a generated instance. Records are found by that hash, so it never changes.
std::string identifying_text(const Instance& instance);

}  // namespace routebench

#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "problems/model/instance.hpp"
#include "problems/model/solution.hpp"

// Each route's full path, deadheading included, with the file's own ids and names.
namespace routebench {

enum class PathFormat { csv, geojson, svg };

/// The format that a file's extension asks for, or nothing for any other extension. Throws InputError if it
/// is a map and the instance has no coordinates.
std::optional<PathFormat> path_format_for(const Instance& instance, const std::filesystem::path& file);

/// The solution must be feasible.
std::string write_paths(const Instance& instance, const Solution& solution, PathFormat format);

/// Where each vertex lies, with x to the east and y to the north. Empty if the instance does not say.
struct MapPoints {
    std::vector<Coordinates> points{};
    bool in_degrees = false;

    explicit MapPoints(const Instance& instance);
};

std::string write_svg_map(const Instance& instance, const Solution& solution);

}  // namespace routebench

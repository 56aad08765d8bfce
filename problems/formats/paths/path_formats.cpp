#include "problems/formats/paths/path_formats.hpp"

#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "problems/formats/paths/route_paths.hpp"
#include "problems/model/decimal_loads.hpp"
#include "support/csv.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::string action_of(const Leg& leg) {
    return leg.serves ? "serve" : "deadhead";
}

/// Calls visit(route's number, its vehicle type's number, step, leg), each counted from 1.
template <typename Visitor>
void for_each_leg(const Instance& instance, const Solution& solution, const Visitor& visit) {
    std::size_t number = 0;
    for (const Route& route : solution.routes) {
        ++number;
        std::size_t step = 0;
        for (const Leg& leg : full_path(instance, route)) {
            visit(number, route.vehicle_type + 1, ++step, leg);
        }
    }
}

std::string write_csv_paths(const Instance& instance, const Solution& solution) {
    std::string text =
        csv_line({"route", "vehicle_type", "step", "from", "to", "name", "action", "cost", "load"});
    for_each_leg(instance, solution,
                 [&](std::size_t route, std::size_t type, std::size_t step, const Leg& leg) {
                     text += csv_line({std::to_string(route), std::to_string(type), std::to_string(step),
                                       instance.id_of(leg.from), instance.id_of(leg.to), leg.name,
                                       action_of(leg), in_full(leg.cost), describe_load(instance, leg.load)});
                 });
    return text;
}

std::string write_geojson_paths(const Instance& instance, const Solution& solution) {
    using GeoJson = nlohmann::ordered_json;
    const MapPoints map(instance);
    const auto position = [&](Vertex vertex) {
        return GeoJson::array({map.points[vertex].x, map.points[vertex].y});
    };
    std::string features;
    for_each_leg(
        instance, solution, [&](std::size_t route, std::size_t type, std::size_t step, const Leg& leg) {
            const GeoJson geometry =
                leg.from == leg.to
                    ? GeoJson{{"type", "Point"}, {"coordinates", position(leg.to)}}
                    : GeoJson{{"type", "LineString"},
                              {"coordinates", GeoJson::array({position(leg.from), position(leg.to)})}};
            const GeoJson properties{
                {"route", route},
                {"vehicle_type", type},
                {"step", step},
                {"from", instance.id_of(leg.from)},
                {"to", instance.id_of(leg.to)},
                {"name", leg.name},
                {"action", action_of(leg)},
                {"cost", leg.cost},
                {"load", static_cast<double>(leg.load) / static_cast<double>(instance.data().load_scale)}};
            features += features.empty() ? "\n" : ",\n";
            features +=
                GeoJson{{"type", "Feature"}, {"geometry", geometry}, {"properties", properties}}.dump();
        });
    return R"({"type":"FeatureCollection","features":[)" + features + "\n]}\n";
}

/// TSPLIB's GEO writes degrees and minutes as DDD.MM.
double decimal_degrees(double degrees_and_minutes) {
    const double degrees = std::trunc(degrees_and_minutes);
    return degrees + 5 * (degrees_and_minutes - degrees) / 3;
}

}  // namespace

MapPoints::MapPoints(const Instance& instance) {
    const InstanceData& data = instance.data();
    const Metric metric = data.distances.metric;
    points = instance.has(Feature::points) ? data.distances.points : data.places;
    in_degrees = data.places_in_degrees || metric == Metric::great_circle || metric == Metric::geographic;
    for (Coordinates& point : points) {
        if (metric == Metric::geographic) {
            point = {decimal_degrees(point.x), decimal_degrees(point.y)};
        }
        point = in_degrees ? Coordinates{point.y, point.x} : point;
    }
}

std::optional<PathFormat> path_format_for(const Instance& instance, const std::filesystem::path& file) {
    const std::string extension = upper_case(file.extension().string());
    if (extension != ".GEOJSON" && extension != ".SVG") {
        return extension == ".CSV" ? std::optional(PathFormat::csv) : std::nullopt;
    }
    if (MapPoints(instance).points.empty()) {
        throw InputError(
            file.string(), 0,
            fmt::format("a map needs coordinates, and {} has none; a .csv file can hold the paths",
                        instance.name()));
    }
    return extension == ".SVG" ? PathFormat::svg : PathFormat::geojson;
}

std::string write_paths(const Instance& instance, const Solution& solution, PathFormat format) {
    if (format == PathFormat::csv) {
        return write_csv_paths(instance, solution);
    }
    return format == PathFormat::svg ? write_svg_map(instance, solution)
                                     : write_geojson_paths(instance, solution);
}

}  // namespace routebench

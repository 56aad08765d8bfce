#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "problems/formats/csv/csv_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr ColumnRole street_length{"the cost of driving along a street",
                                   "length cost distance dist len weight shape_length shape_leng"};
constexpr ColumnRole street_required{"whether a street is served",
                                     "required is_required req serve service serviced"};
constexpr ColumnRole street_one_way{"whether a street is one-way", "one_way is_one_way directed"};
constexpr ColumnRole street_name{"a street's name", "name street street_name road road_name"};

/// The coordinates of a street's first end, and then of its second.
using EndColumns = std::array<ColumnRole, 4>;
constexpr EndColumns ends_in_degrees{
    {{"the first end's latitude",
      "from_lat lat1 start_lat source_lat u_lat lat_from from_latitude start_latitude"},
     {"the first end's longitude",
      "from_lon lon1 start_lon source_lon u_lon lon_from from_lng lng1 start_lng from_longitude "
      "start_longitude"},
     {"the second end's latitude", "to_lat lat2 end_lat target_lat v_lat lat_to to_latitude end_latitude"},
     {"the second end's longitude",
      "to_lon lon2 end_lon target_lon v_lon lon_to to_lng lng2 end_lng to_longitude end_longitude"}}};
constexpr EndColumns ends_in_the_plane{
    {{"the first end's x", "from_x x1 start_x source_x u_x x_from x_start"},
     {"the first end's y", "from_y y1 start_y source_y u_y y_from y_start"},
     {"the second end's x", "to_x x2 end_x target_x v_x x_to x_end"},
     {"the second end's y", "to_y y2 end_y target_y v_y y_to y_end"}}};

/// Makes an edge of each row, in the file's order, and numbers the vertices as they appear.
void read_ends(Sheet& sheet, InstanceData& data) {
    const std::vector<std::string> from = sheet.ids(sheet.require(csv_columns::from));
    const std::vector<std::string> to = sheet.ids(sheet.require(csv_columns::to));
    std::map<std::string, Vertex> vertices;
    std::map<std::string, Vertex> in_capitals;
    const auto vertex_of = [&](const std::string& id) {
        const auto [entry, is_new] = vertices.emplace(id, vertices.size());
        if (is_new) {
            data.vertex_ids.push_back(id);
            if (const auto [twin, alone] = in_capitals.emplace(upper_case(id), entry->second); !alone) {
                data.notes.push_back(fmt::format("{} and {} are two vertices",
                                                 in_quotes(data.vertex_ids[twin->second]), in_quotes(id)));
            }
        }
        return entry->second;
    };
    for (std::size_t row = 0; row < sheet.size(); ++row) {
        data.edges.push_back({.from = vertex_of(from[row]), .to = vertex_of(to[row])});
        if (std::ssize(vertices) > max_vertices || std::ssize(data.edges) > max_edges) {
            sheet.fail(row, fmt::format("more than the limit of {} vertices or {} streets", max_vertices,
                                        max_edges));
        }
    }
    data.vertex_count = vertices.size();
}

void read_places(Sheet& sheet, InstanceData& data) {
    const auto has_any = [&](const EndColumns& columns) {
        return std::ranges::any_of(columns,
                                   [&](const ColumnRole& role) { return sheet.find(role).has_value(); });
    };
    data.places_in_degrees = has_any(ends_in_degrees);
    const EndColumns& columns = data.places_in_degrees ? ends_in_degrees : ends_in_the_plane;
    if (!has_any(columns)) {
        return;
    }
    const std::vector<Coordinates> first = read_points(sheet, columns[0], columns[1], data.places_in_degrees);
    const std::vector<Coordinates> second =
        read_points(sheet, columns[2], columns[3], data.places_in_degrees);
    std::optional<Vertex> moved;
    for (std::size_t row = 0; row < sheet.size(); ++row) {
        for (const auto& [vertex, place] :
             {std::pair(data.edges[row].from, first[row]), std::pair(data.edges[row].to, second[row])}) {
            if (vertex == data.places.size()) {
                data.places.push_back(place);
            } else if (!moved && data.places[vertex] != place) {
                moved = vertex;
            }
        }
    }
    if (moved) {
        data.notes.push_back(fmt::format(
            "the rows disagree on where some vertices lie, such as {}; each is drawn where it first appears",
            in_quotes(data.vertex_ids[*moved])));
    }
}

void read_lengths(Sheet& sheet, InstanceData& data) {
    if (sheet.find(street_length) || data.places.empty()) {
        const std::vector<double> lengths = sheet.numbers(sheet.require(street_length), 0, max_cost);
        for (std::size_t row = 0; row < sheet.size(); ++row) {
            data.edges[row].cost = lengths[row];
        }
        return;
    }
    const NodeDistances distances{.metric = data.places_in_degrees ? Metric::great_circle : Metric::euclidean,
                                  .points = data.places};
    for (Edge& edge : data.edges) {
        edge.cost = distances.between(edge.from, edge.to);
    }
    data.notes.push_back(
        fmt::format("no column gives a length, so a street costs the straight distance between its ends{}",
                    data.places_in_degrees ? ", in km" : ""));
}

void read_street_demands(Sheet& sheet, InstanceData& data) {
    const ScaledLoads demands = sheet.loads(sheet.require(csv_columns::demand));
    const std::optional<Sheet::Column> column = sheet.find(street_required);
    const std::vector<bool> required = column ? sheet.flags(*column) : std::vector<bool>();
    std::size_t unserved = 0;
    for (std::size_t row = 0; row < sheet.size(); ++row) {
        Edge& edge = data.edges[row];
        edge.required = column ? required[row] : demands.loads[row] > 0;
        edge.demand = edge.required ? demands.loads[row] : 0;
        unserved += edge.demand < demands.loads[row] ? 1U : 0U;
    }
    data.load_scale = demands.scale;
    if (unserved > 0) {
        data.notes.push_back(fmt::format(
            "streets that have a demand but are not marked as required are not served: {} of them",
            unserved));
    }
}

void read_directions(Sheet& sheet, InstanceData& data) {
    const std::optional<Sheet::Column> column = sheet.find(street_one_way);
    const std::vector<bool> one_way = column ? sheet.flags(*column) : std::vector<bool>(sheet.size());
    // Some programs export a two-way street once for each direction.
    std::set<std::tuple<Vertex, Vertex, Cost>> seen;
    std::size_t mirrored = 0;
    for (std::size_t row = 0; row < sheet.size(); ++row) {
        Edge& edge = data.edges[row];
        edge.one_way = one_way[row];
        data.problem = edge.one_way ? Problem::md_carp : data.problem;
        if (edge.required && !edge.one_way) {
            mirrored += seen.count({edge.to, edge.from, edge.cost});
            seen.emplace(edge.from, edge.to, edge.cost);
        }
    }
    if (mirrored > 0) {
        data.notes.push_back(fmt::format(
            "two-way streets that have a row for each direction are served twice: {} of them", mirrored));
    }
}

void read_street_names(Sheet& sheet, InstanceData& data) {
    if (const std::optional<Sheet::Column> column = sheet.find(street_name)) {
        const std::vector<std::string> names = sheet.texts(*column);
        // A network has its required edges first.
        for (const bool required : {true, false}) {
            for (std::size_t row = 0; row < sheet.size(); ++row) {
                if (data.edges[row].required == required) {
                    data.labels.push_back(names[row]);
                }
            }
        }
    }
}

}  // namespace

InstanceData read_streets(Sheet& sheet) {
    InstanceData data{.needed_options = {"depot"}};
    read_ends(sheet, data);
    read_places(sheet, data);
    read_lengths(sheet, data);
    read_street_demands(sheet, data);
    read_directions(sheet, data);
    read_street_names(sheet, data);
    return data;
}

}  // namespace routebench

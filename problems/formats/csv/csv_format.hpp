#pragma once

#include <vector>

#include "problems/formats/csv/sheet.hpp"
#include "problems/model/instance.hpp"

// A user's own streets or customers, as a GIS or a spreadsheet saves them. docs/own-data.md describes the
// columns.
namespace routebench {

/// Whether it has the headings of streets or of customers, or its name says that it is CSV.
bool looks_like_csv(const TextFile& file, const std::vector<Line>& lines);

/// The result needs the option `capacity`, and `depot` unless the file shows it. Throws InputError.
InstanceData read_csv(const TextFile& file, const std::vector<Line>& lines);

InstanceData read_streets(Sheet& sheet);
InstanceData read_customers(Sheet& sheet);

/// The columns that both kinds of table have, or that tell them apart.
namespace csv_columns {
inline constexpr ColumnRole from{
    "a street's first end",
    "from source u start tail origin from_node from_id from_vertex start_node start_id source_id "
    "source_node node1 node_a node_from fnode"};
inline constexpr ColumnRole to{
    "a street's second end",
    "to target v end head destination to_node to_id to_vertex end_node end_id target_id "
    "target_node node2 node_b node_to tnode"};
inline constexpr ColumnRole demand{"the demand", "demand load quantity qty amount volume waste"};
inline constexpr ColumnRole x{"x", "x xcoord x_coordinate coord_x easting"};
inline constexpr ColumnRole y{"y", "y ycoord y_coordinate coord_y northing"};
inline constexpr ColumnRole latitude{"the latitude", "lat latitude"};
inline constexpr ColumnRole longitude{"the longitude", "lon lng long longitude"};
}  // namespace csv_columns

/// The points in two columns: latitudes and longitudes, or else x and y.
std::vector<Coordinates> read_points(Sheet& sheet, const ColumnRole& first, const ColumnRole& second,
                                     bool in_degrees);

}  // namespace routebench

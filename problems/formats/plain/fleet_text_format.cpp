#include "problems/formats/plain/fleet_text_format.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/plain/number_rows.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::size_t numbers_in_the_header = 6;

void expect_values(const TextFile& file, const NumberRow& row, std::size_t count, std::string_view layout) {
    if (row.words.size() != count) {
        file.fail(row.line, fmt::format("expected '{}', found {} values", layout, row.words.size()));
    }
}

VehicleType read_type(const TextFile& file, const NumberRow& row, std::size_t customers) {
    expect_values(file, row, 4, "number capacity fixed-cost unit-cost");
    const auto count =
        static_cast<std::size_t>(file.integer(row.line, row.words[0], "a number of vehicles", 0, max_load));
    return {.capacity = file.integer(row.line, row.words[1], "a capacity", 1, max_load),
            .fixed_cost = file.number(row.line, row.words[2], "a fixed cost", max_cost),
            .unit_cost = file.number(row.line, row.words[3], "a cost for a unit of distance", max_cost),
            // A vehicle for each customer is the files' way to say that there is no limit.
            .count = count >= customers ? unlimited : count};
}

void read_node(const TextFile& file, const NumberRow& row, InstanceData& data) {
    const bool is_depot = data.demands.empty();
    expect_values(file, row, is_depot ? 2 : 3, is_depot ? "x y" : "x y demand");
    data.distances.points.push_back(
        {file.signed_number(row.line, row.words[0], "a coordinate", max_coordinate),
         file.signed_number(row.line, row.words[1], "a coordinate", max_coordinate)});
    data.demands.push_back(is_depot ? 0 : file.integer(row.line, row.words[2], "a demand", 0, max_load));
}

/// The files give a range that no route could reach where they mean none.
void refuse_range(const TextFile& file, const NumberRow& header, const NodeDistances& distances) {
    const Cost range = file.number(header.line, header.words[2], "the range", max_cost);
    Cost all_single_trips = 0;
    for (Vertex node = 1; node < distances.node_count; ++node) {
        all_single_trips += 2 * distances.between(0, node);
    }
    if (range > 0 && range < all_single_trips) {
        file.fail(header.line, fmt::format("a range of {} is not supported: we do not model a limit on a "
                                           "route's length",
                                           range));
    }
    if (file.number(header.line, header.words[3], "the service time", max_cost) > 0) {
        file.fail(header.line, "a service time is not supported: we do not model it");
    }
}

}  // namespace

bool looks_like_fleet_text(const std::vector<Line>& lines) {
    const std::vector<NumberRow> rows = number_rows(lines, 1);
    return !rows.empty() && rows[0].words.size() == numbers_in_the_header &&
           std::ranges::all_of(rows[0].words,
                               [](std::string_view word) { return parse_number(word).has_value(); });
}

InstanceData read_fleet_text(const TextFile& file, const std::vector<Line>& lines) {
    const std::vector<NumberRow> rows = number_rows(lines, lines.size());
    const NumberRow& header = rows.front();
    const auto customers = static_cast<std::size_t>(
        file.integer(header.line, header.words[0], "the number of customers", 0, max_nodes - 1));
    const auto types = static_cast<std::size_t>(
        file.integer(header.line, header.words[1], "the number of vehicle types", 1, max_vehicles));
    InstanceData data{.vertex_count = customers + 1,
                      .first_vertex_number = 0,
                      .problem = Problem::hfvrp,
                      .distances = {.metric = Metric::euclidean, .node_count = customers + 1}};
    for (const NumberRow& row : std::span(rows).subspan(1)) {
        if (data.vehicle_types.size() < types) {
            data.vehicle_types.push_back(read_type(file, row, customers));
        } else {
            read_node(file, row, data);
        }
    }
    if (data.demands.size() != data.vertex_count) {
        file.fail(
            header.line,
            fmt::format("{} customers and {} vehicle types are declared, but {} and {} are listed", customers,
                        types, std::max<std::size_t>(1, data.demands.size()) - 1, data.vehicle_types.size()));
    }
    refuse_range(file, header, data.distances);
    return data;
}

}  // namespace routebench

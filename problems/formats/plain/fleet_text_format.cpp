#include "problems/formats/plain/fleet_text_format.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/node_times.hpp"
#include "problems/formats/plain/number_rows.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::size_t declared_customers(const TextFile& file, const NumberRow& header) {
    return static_cast<std::size_t>(
        file.integer(header.line, header.words[0], "the number of customers", 0, max_nodes - 1));
}

/// From "capacity fixed-cost unit-cost" at one position of the row, and the number of vehicles at another.
VehicleType read_type(const TextFile& file, const NumberRow& row, std::size_t capacity, std::size_t count,
                      std::size_t customers) {
    return {.capacity = file.integer(row.line, row.words[capacity], "a capacity", 1, max_load),
            .fixed_cost = file.number(row.line, row.words[capacity + 1], "a fixed cost", max_cost),
            .unit_cost =
                file.number(row.line, row.words[capacity + 2], "a cost for a unit of distance", max_cost),
            .count = vehicle_count(
                file.integer(row.line, row.words[count], "a number of vehicles", 0, max_load), customers)};
}

void read_unnumbered_nodes(const TextFile& file, std::span<const NumberRow> rows, InstanceData& data) {
    for (const NumberRow& row : rows) {
        const bool is_depot = data.demands.empty();
        expect_layout(file, row, is_depot ? "x y" : "x y demand");
        add_node(file, row, 0, is_depot ? no_index : 2, data);
    }
}

std::size_t listed_customers(const InstanceData& data) {
    return std::max<std::size_t>(1, data.demands.size()) - 1;
}

void read_range(const TextFile& file, const NumberRow& header, InstanceData& data) {
    data.service_times.assign(data.vertex_count,
                              file.number(header.line, header.words[3], "the service time", max_cost));
    data.service_times.front() = 0;
    limit_route_duration(data, file.number(header.line, header.words[2], "the range", max_cost));
}

void expect_customers(const TextFile& file, const NumberRow& header, const InstanceData& data) {
    if (const std::size_t customers = declared_customers(file, header); data.vertex_count != customers + 1) {
        file.fail(header.line, fmt::format("{} customers are declared, but {} are listed", customers,
                                           listed_customers(data)));
    }
}

VehicleType read_taillard_type(const TextFile& file, const NumberRow& row, std::size_t customers) {
    if (upper_case(row.words[0]) == "V") {
        expect_layout(file, row, "v number capacity fixed-cost unit-cost count");
        return read_type(file, row, 2, 5, customers);
    }
    expect_layout(file, row, "capacity fixed-cost unit-cost least most");
    if (file.integer(row.line, row.words[3], "the least number of vehicles", 0, max_load) > 0) {
        file.fail(row.line, "a least number of vehicles of one type is not supported: we do not model it");
    }
    return read_type(file, row, 0, 4, customers);
}

}  // namespace

bool looks_like_fleet_text(const std::vector<Line>& lines) {
    return row_widths(lines, 1) == std::vector<std::size_t>{6};
}

InstanceData read_fleet_text(const TextFile& file, const std::vector<Line>& lines) {
    InstanceData data{.first_vertex_number = 0, .problem = Problem::hfvrp};
    const std::vector<NumberRow> rows = number_rows(file, lines, data.notes);
    const NumberRow& header = rows.front();
    const std::size_t customers = declared_customers(file, header);
    const auto types = static_cast<std::size_t>(
        file.integer(header.line, header.words[1], "the number of vehicle types", 1, max_vehicles));
    for (const NumberRow& row : std::span(rows).subspan(1, std::min(types, rows.size() - 1))) {
        expect_layout(file, row, "number capacity fixed-cost unit-cost");
        data.vehicle_types.push_back(read_type(file, row, 1, 0, customers));
    }
    read_unnumbered_nodes(file, std::span(rows).subspan(1 + data.vehicle_types.size()), data);
    if (data.vertex_count != customers + 1) {
        file.fail(header.line,
                  fmt::format("{} customers and {} vehicle types are declared, but {} and {} are listed",
                              customers, types, listed_customers(data), data.vehicle_types.size()));
    }
    read_range(file, header, data);
    return data;
}

bool looks_like_or_library(const std::vector<Line>& lines) {
    return row_widths(lines, 3) == std::vector<std::size_t>{4, 2, 3};
}

InstanceData read_or_library(const TextFile& file, const std::vector<Line>& lines) {
    InstanceData data{.first_vertex_number = 0, .problem = Problem::cvrp};
    const std::vector<NumberRow> rows = number_rows(file, lines, data.notes);
    const NumberRow& header = rows.front();
    data.capacity = file.integer(header.line, header.words[1], "the capacity", 1, max_load);
    read_unnumbered_nodes(file, std::span(rows).subspan(1), data);
    expect_customers(file, header, data);
    read_range(file, header, data);
    return data;
}

bool looks_like_taillard_fleet(const std::vector<Line>& lines) {
    return row_widths(lines, 2) == std::vector<std::size_t>{1, 4} &&
           parse_number(number_rows(lines, 2)[1].words[3]) == 0.0;
}

InstanceData read_taillard_fleet(const TextFile& file, const std::vector<Line>& lines) {
    InstanceData data{.problem = Problem::hfvrp};
    const std::vector<NumberRow> rows = number_rows(file, lines, data.notes);
    data.first_vertex_number = parse_number(rows[1].words[0]) == 0.0 ? 0 : 1;
    auto row = rows.begin() + 1;
    for (; row != rows.end() && row->words.size() > 1 && row->words.size() < 5; ++row) {
        expect_layout(file, *row, "number x y demand");
        expect_next_node(file, *row, data);
        add_node(file, *row, 1, 3, data);
    }
    expect_customers(file, rows.front(), data);
    const NumberRow* const counted = row != rows.end() && row->words.size() == 1 ? &*row++ : nullptr;
    for (; row != rows.end(); ++row) {
        data.vehicle_types.push_back(read_taillard_type(file, *row, listed_customers(data)));
    }
    if (counted != nullptr && file.integer(counted->line, counted->words[0], "the number of vehicle types", 1,
                                           max_vehicles) != std::ssize(data.vehicle_types)) {
        file.fail(counted->line, fmt::format("{} vehicle types are declared, but {} are listed",
                                             counted->words[0], data.vehicle_types.size()));
    }
    if (data.vehicle_types.empty()) {
        file.fail(rows.back().line, "the file ends without its vehicle types");
    }
    return data;
}

}  // namespace routebench

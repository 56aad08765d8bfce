#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "problems/formats/csv/csv_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr ColumnRole customer_id{"a customer's id",
                                 "id customer_id node node_id stop_id cust_no customer_no"};
constexpr ColumnRole customer_name{"a customer's name", "name customer customer_name stop label"};
constexpr ColumnRole customer_is_depot{"whether a row is a depot", "depot is_depot"};
constexpr ColumnRole customer_opens{"when a window opens",
                                    "opens earliest ready ready_time tw_start window_start"};
constexpr ColumnRole customer_closes{"when a window closes",
                                     "closes latest due due_date due_time tw_end window_end"};
constexpr ColumnRole customer_service_time{"the time that a service takes", "service_time service_duration"};

/// Whether x and y would fit a town in degrees: they are in range, less than 1 apart, and not about the
/// origin.
bool suggests_degrees(const std::vector<Coordinates>& points) {
    const Coordinates& first = points.front();
    return std::abs(first.x) <= 180 && std::abs(first.y) <= 180 && std::hypot(first.x, first.y) > 2 &&
           std::ranges::all_of(points, [&](const Coordinates& point) {
               return std::hypot(point.x - first.x, point.y - first.y) < 1;
           });
}

void read_distances(Sheet& sheet, InstanceData& data) {
    const bool in_degrees = sheet.find(csv_columns::latitude) && sheet.find(csv_columns::longitude);
    data.distances = {.metric = in_degrees ? Metric::great_circle : Metric::euclidean,
                      .points = in_degrees
                                    ? read_points(sheet, csv_columns::latitude, csv_columns::longitude, true)
                                    : read_points(sheet, csv_columns::x, csv_columns::y, false),
                      .node_count = sheet.size()};
    if (in_degrees) {
        data.notes.emplace_back("distances are in km, along great circles");
    } else if (suggests_degrees(data.distances.points)) {
        data.notes.emplace_back(
            "x and y are read as points of a plane; if they are degrees, head them 'lon' and 'lat'");
    }
}

/// Without a column of ids, the names serve if they all differ, and else the rows' numbers.
void read_customer_ids(Sheet& sheet, InstanceData& data) {
    if (const std::optional<Sheet::Column> names = sheet.find(customer_name)) {
        data.labels = sheet.texts(*names);
    }
    std::set<std::string> seen{""};
    if (const std::optional<Sheet::Column> ids = sheet.find(customer_id)) {
        data.vertex_ids = sheet.ids(*ids);
        for (std::size_t row = 0; row < sheet.size(); ++row) {
            if (!seen.insert(data.vertex_ids[row]).second) {
                sheet.fail(
                    row, fmt::format("the id {} is in an earlier row too", in_quotes(data.vertex_ids[row])));
            }
        }
        return;
    }
    seen.insert(data.labels.begin(), data.labels.end());
    for (std::size_t row = 0; row < sheet.size(); ++row) {
        data.vertex_ids.push_back(seen.size() > sheet.size() ? data.labels[row] : std::to_string(row + 1));
    }
}

std::vector<Vertex> marked_depots(Sheet& sheet, const InstanceData& data) {
    const std::optional<Sheet::Column> column = sheet.find(customer_is_depot);
    const std::vector<bool> marked = column ? sheet.flags(*column) : std::vector<bool>(sheet.size());
    std::vector<Vertex> depots;
    for (Vertex row = 0; row < sheet.size(); ++row) {
        if (column ? marked[row] : upper_case(data.vertex_ids[row]) == "DEPOT") {
            if (data.demands[row] > 0) {
                sheet.fail(row, "a depot cannot have a demand");
            }
            depots.push_back(row);
        }
    }
    return depots;
}

void find_depots(Sheet& sheet, InstanceData& data) {
    const std::vector<Vertex> depots = marked_depots(sheet, data);
    const auto without_demand = std::ranges::find(data.demands, 0);
    if (without_demand == data.demands.end()) {
        sheet.fail(0,
                   "every row has a demand, so none can be the depot: add a row for it, with the demand 0");
    }
    data.depot = depots.empty() ? static_cast<Vertex>(without_demand - data.demands.begin()) : depots.front();
    if (depots.size() > 1) {
        data.problem = Problem::mdvrp;
        for (const Vertex depot : depots) {
            data.vehicle_types.push_back({.capacity = max_load, .depot = depot});
        }
    } else if (depots.empty() && std::ranges::count(data.demands, 0) > 1) {
        data.needed_options.emplace_back("depot");
    }
}

void read_customer_times(Sheet& sheet, InstanceData& data) {
    if (const std::optional<Sheet::Column> column = sheet.find(customer_service_time)) {
        data.service_times = sheet.numbers(*column, 0, max_cost, 0);
    }
    const auto times = [&](const ColumnRole& role, double if_empty) {
        const std::optional<Sheet::Column> column = sheet.find(role);
        return column ? sheet.numbers(*column, 0, max_cost, if_empty)
                      : std::vector<double>(sheet.size(), if_empty);
    };
    if (sheet.find(customer_opens) || sheet.find(customer_closes)) {
        const std::vector<double> opens = times(customer_opens, 0);
        const std::vector<double> closes = times(customer_closes, infinity);
        for (std::size_t row = 0; row < sheet.size(); ++row) {
            if (closes[row] < opens[row]) {
                sheet.fail(row, fmt::format("the window closes at {}, before it opens at {}", closes[row],
                                            opens[row]));
            }
            data.windows.push_back({opens[row], closes[row]});
        }
        data.problem = Problem::vrptw;
        data.notes.emplace_back("a unit of distance takes one unit of the windows' time");
    }
}

}  // namespace

InstanceData read_customers(Sheet& sheet) {
    ScaledLoads demands = sheet.loads(sheet.require(csv_columns::demand));
    InstanceData data{.vertex_count = sheet.size(),
                      .problem = Problem::cvrp,
                      .demands = std::move(demands.loads),
                      .load_scale = demands.scale};
    read_distances(sheet, data);
    read_customer_ids(sheet, data);
    find_depots(sheet, data);
    read_customer_times(sheet, data);
    return data;
}

}  // namespace routebench

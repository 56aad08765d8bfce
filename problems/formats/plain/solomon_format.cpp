#include "problems/formats/plain/solomon_format.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "problems/formats/node_times.hpp"
#include "problems/formats/plain/number_rows.hpp"
#include "problems/formats/refusals.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::array<std::string_view, 17> solomon_headings{
    "VEHICLE", "VEHICLES", "NUMBER", "CAPACITY", "CUSTOMER", "CUSTOMERS", "CUST",    "NO",   "XCOORD",
    "YCOORD",  "DEMAND",   "READY",  "TIME",     "DUE",      "DATE",      "SERVICE", "COORD"};

/// A line above the nodes, in capitals.
struct HeaderLine {
    std::vector<std::string> words{};
    std::vector<std::string> numbers{};

    explicit HeaderLine(const Line& line) {
        constexpr std::size_t longest = 200;
        const std::string upper = upper_case(std::string_view(line.text).substr(0, longest));
        for (const std::string_view word : split(upper, " \t,;:_")) {
            if (parse_number(word)) {
                numbers.emplace_back(word);
            } else {
                words.emplace_back(word.substr(0, word.find('.')));
            }
        }
    }
    [[nodiscard]] bool has(std::string_view word) const { return std::ranges::count(words, word) > 0; }
    [[nodiscard]] bool is_known() const {
        return std::ranges::all_of(
            words, [](const std::string& word) { return std::ranges::count(solomon_headings, word) > 0; });
    }
};

/// Reads the name and the fleet, and returns the first line after the customers' headings.
std::vector<Line>::const_iterator read_solomon_header(const TextFile& file, const std::vector<Line>& lines,
                                                      InstanceData& data) {
    std::vector<std::pair<std::size_t, std::string>> numbers;
    std::vector<const Line*> titles;
    bool in_fleet = false;
    auto line = lines.begin();
    for (bool is_last = false; line != lines.end() && !is_last; ++line) {
        if (is_comment(*line) || is_rule(*line)) {
            continue;
        }
        const HeaderLine header(*line);
        in_fleet = in_fleet || (header.is_known() && !header.words.empty());
        is_last = in_fleet && header.has("DEMAND");
        if (!in_fleet) {
            titles.push_back(&*line);
        } else if (!header.is_known()) {
            file.fail(line->number,
                      "expected the vehicles' number and capacity, or the customers' headings, found " +
                          in_quotes(line->text));
        }
        for (std::size_t at = 0; in_fleet && at < header.numbers.size(); ++at) {
            numbers.emplace_back(line->number, header.numbers[at]);
        }
    }
    for (const Line* title : titles) {
        if (title == titles.back() && !is_numeric_entry(*title)) {
            data.name = title->text;
        } else {
            skip_remark(file, *title, data.notes);
        }
    }
    if (numbers.size() != 2) {
        file.fail(
            (line - 1)->number,
            fmt::format("expected the vehicles' number and capacity above the customers, found {} numbers",
                        numbers.size()));
    }
    data.vehicles = static_cast<std::size_t>(
        file.integer(numbers[0].first, numbers[0].second, "the number of vehicles", 1, max_vehicles));
    data.capacity = file.integer(numbers[1].first, numbers[1].second, "the capacity", 1, max_load);
    return line;
}

std::string_view solomon_loss(const Instance& instance) {
    const InstanceData& data = instance.data();
    if (data.distances.metric != Metric::euclidean || !data.distances.truncated) {
        return "distances other than Euclidean ones with rounding=one-decimal";
    }
    if (instance.depot() != 0 || instance.vehicle_types().size() > 1) {
        return "a depot that is not the first node, or several types of vehicle";
    }
    if (data.fleet == FleetRule::exact || instance.most_routes() == 0) {
        return "an exact number of vehicles";
    }
    return pace_loss(instance);
}

}  // namespace

const FormatScope solomon_scope{
    "Solomon's format", {Feature::points, Feature::windows, Feature::limited_fleet}, solomon_loss};

bool looks_like_solomon(const std::vector<Line>& lines) {
    constexpr std::size_t header_lines = 20;
    const auto has_heading = [&](std::string_view start) {
        return std::ranges::any_of(
            std::span(lines).first(std::min(lines.size(), header_lines)), [&](const Line& line) {
                const HeaderLine header(line);
                return header.is_known() && !header.words.empty() && header.words.front().starts_with(start);
            });
    };
    return has_heading("VEHICLE") && has_heading("CUST");
}

InstanceData read_solomon(const TextFile& file, const std::vector<Line>& lines) {
    InstanceData data{.problem = Problem::vrptw, .distances = {.truncated = true}};
    // The headings stand in for a title, so that no row is taken for one.
    const std::vector<Line> body(read_solomon_header(file, lines, data) - 1, lines.end());
    for (const NumberRow& row : number_rows(body, body.size())) {
        expect_layout(file, row, "number x y demand ready due service");
        if (data.demands.empty()) {
            data.first_vertex_number = parse_number(row.words[0]) == 0.0 ? 0 : 1;
        }
        expect_next_node(file, row, data);
        add_node(file, row, 1, 3, data);
        data.windows.push_back(read_node_window(file, row.line, row.words[4], row.words[5]));
        data.service_times.push_back(file.number(row.line, row.words[6], "a service time", max_cost));
    }
    if (data.demands.empty()) {
        file.fail(lines.back().number, "the file ends without the depot's row");
    }
    limit_route_duration(data, 0);
    const bool is_free =
        vehicle_count(static_cast<std::int64_t>(data.vehicles), data.vertex_count - 1) == unlimited;
    data.fleet = is_free ? FleetRule::free : FleetRule::at_most;
    data.vehicles = is_free ? 0 : data.vehicles;
    return data;
}

std::string write_solomon(const Instance& instance) {
    solomon_scope.require(instance);
    const InstanceData& data = instance.data();
    std::string text = fmt::format(
        "{}\n\nVEHICLE\nNUMBER     CAPACITY\n{:>4} {:>11}\n\nCUSTOMER\n"
        "CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE TIME\n\n",
        data.name, std::clamp<std::size_t>(instance.service_count(), 1, instance.most_routes()),
        data.capacity);
    for (Vertex node = 0; node < data.vertex_count; ++node) {
        const Window window = written_window(data, node);
        text += fmt::format("{:>5} {:>9} {:>9} {:>9} {:>11} {:>9} {:>11}\n", node,
                            data.distances.points[node].x, data.distances.points[node].y, data.demands[node],
                            window.opens, window.closes, service_time_at(data, node));
    }
    return text;
}

}  // namespace routebench

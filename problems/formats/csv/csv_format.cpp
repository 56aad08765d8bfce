#include "problems/formats/csv/csv_format.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "support/words.hpp"

namespace routebench {
namespace {

std::optional<HeadingLine> street_headings(const std::vector<Line>& lines) {
    return find_headings(lines, {csv_columns::from, csv_columns::to});
}

std::optional<HeadingLine> customer_headings(const std::vector<Line>& lines) {
    const std::optional<HeadingLine> found =
        find_headings(lines, {csv_columns::latitude, csv_columns::longitude});
    return found ? found : find_headings(lines, {csv_columns::x, csv_columns::y});
}

}  // namespace

bool looks_like_csv(const TextFile& file, const std::vector<Line>& lines) {
    const std::string extension = upper_case(std::filesystem::path(file.name()).extension().string());
    return extension == ".CSV" || extension == ".TSV" || street_headings(lines) || customer_headings(lines);
}

InstanceData read_csv(const TextFile& file, const std::vector<Line>& lines) {
    const std::optional<HeadingLine> streets = street_headings(lines);
    const std::optional<HeadingLine> headings = streets ? streets : customer_headings(lines);
    if (!headings) {
        file.fail(lines.front().number,
                  "expected a line of headings: 'from', 'to', 'length' and 'demand' for streets, or 'id', "
                  "'demand' and "
                  "either 'x' and 'y' or 'lat' and 'lon' for customers");
    }
    Sheet sheet(file, *headings);
    InstanceData data = streets ? read_streets(sheet) : read_customers(sheet);
    data.capacity = max_load;
    data.needed_options.insert(data.needed_options.begin(), "capacity");
    const std::vector<std::string> notes = sheet.notes();
    data.notes.insert(data.notes.begin(), notes.begin(), notes.end());
    if (data.load_scale > 1) {
        data.notes.push_back(
            fmt::format("demands and the capacity are multiplied by {} to make them whole", data.load_scale));
    }
    return data;
}

std::vector<Coordinates> read_points(Sheet& sheet, const ColumnRole& first, const ColumnRole& second,
                                     bool in_degrees) {
    const auto read = [&](const ColumnRole& role, double most_degrees) {
        const double most = in_degrees ? most_degrees : max_coordinate;
        return sheet.numbers(sheet.require(role), -most, most);
    };
    const std::vector<double> xs = read(first, 90);
    const std::vector<double> ys = read(second, 180);
    std::vector<Coordinates> points(xs.size());
    std::ranges::transform(xs, ys, points.begin(), [](double x, double y) { return Coordinates{x, y}; });
    return points;
}

}  // namespace routebench

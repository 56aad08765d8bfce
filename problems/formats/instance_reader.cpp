#include "problems/formats/instance_reader.hpp"

#include <array>
#include <cmath>

#include <fmt/format.h>

#include "problems/formats/csv/csv_format.hpp"
#include "problems/formats/json/json_format.hpp"
#include "problems/formats/nearp/nearp_format.hpp"
#include "problems/formats/plain/cordeau_format.hpp"
#include "problems/formats/plain/edge_list_format.hpp"
#include "problems/formats/plain/fleet_text_format.hpp"
#include "problems/formats/plain/number_rows.hpp"
#include "problems/formats/plain/solomon_format.hpp"
#include "problems/formats/refusals.hpp"
#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

struct FormatReader {
    bool (*fits)(const std::vector<Line>&);
    InstanceData (*read)(const TextFile&, const std::vector<Line>&);
};

/// The first that fits reads the file, so those with the weakest signs come last.
constexpr auto format_readers = std::to_array<FormatReader>({
    {looks_like_json,
     [](const TextFile& file, const std::vector<Line>&) { return read_json_instance(file); }},
    {looks_like_nearp, read_nearp},
    {looks_like_vrplib, read_vrplib},
    {looks_like_solomon, read_solomon},
    {looks_like_valencia, read_valencia},
    {looks_like_taillard_fleet, read_taillard_fleet},
    {looks_like_edge_list, read_edge_list},
    {looks_like_fleet_text, read_fleet_text},
    {looks_like_or_library, read_or_library},
    {looks_like_cordeau, read_cordeau},
});

InstanceData read_any_format(const TextFile& file) {
    const std::vector<Line> lines = file.lines();
    if (lines.empty()) {
        file.fail(0, "the file is empty");
    }
    refuse_foreign_format(file, lines);
    for (const FormatReader& format : format_readers) {
        if (format.fits(lines)) {
            return format.read(file, lines);
        }
    }
    if (looks_like_csv(file, lines)) {
        return read_csv(file, lines);
    }
    if (row_widths(lines, 2) == std::vector<std::size_t>{3, 9}) {
        file.fail(lines.front().number,
                  "pickups and deliveries are not supported: this is Li and Lim's format");
    }
    file.fail(
        lines.front().number,
        "unknown format: expected the Valencia format (VERTICES : ...), VRPLIB (DIMENSION : ...), our JSON, "
        "CSV, NEARP, Solomon's or Cordeau's text, a numeric edge list or a heterogeneous-fleet text");
}

}  // namespace

std::string comment_in(const TextFile& file) {
    constexpr std::size_t header_bytes = 1U << 16U;
    std::string comment;
    for (const std::string_view line : split(std::string_view(file.text()).substr(0, header_bytes), "\n")) {
        const std::string_view text = trim(line);
        const std::size_t end = std::min(text.size(), text.find_first_of(" \t:="));
        if (const std::string key = upper_case(text.substr(0, end));
            key == "COMMENT" || key == "BEST_KNOWN") {
            comment.append(text.substr(end)).push_back('\n');
        }
    }
    return comment;
}

Instance read_instance(const TextFile& file) {
    InstanceData data = read_any_format(file);
    const std::filesystem::path path = file.name();
    if (!data.name.empty() && upper_case(data.name) != upper_case(path.stem().string()) &&
        data.name != path.filename()) {
        data.notes.push_back(fmt::format("the header calls it '{}'", data.name));
    }
    data.name = path.stem().string();
    Cost sum = 0;
    for (const Edge& edge : data.edges) {
        sum += edge.required ? edge.serving_cost() : 0;
    }
    if (std::abs(data.declared_required_cost.value_or(sum) - sum) > 1e-9 * sum) {
        data.notes.push_back(
            fmt::format("the header gives {} as the cost of the required edges, which sum to {}",
                        in_full(*data.declared_required_cost), in_full(sum)));
    }
    try {
        return Instance(std::move(data));
    } catch (const InputError& error) {
        file.fail(0, error.what());
    }
}

}  // namespace routebench

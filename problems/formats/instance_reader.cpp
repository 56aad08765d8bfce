#include "problems/formats/instance_reader.hpp"

#include <cmath>

#include <fmt/format.h>

#include "problems/formats/json/json_format.hpp"
#include "problems/formats/nearp_format.hpp"
#include "problems/formats/plain/edge_list_format.hpp"
#include "problems/formats/plain/fleet_text_format.hpp"
#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

InstanceData read_any_format(const TextFile& file) {
    const std::vector<Line> lines = file.lines();
    if (lines.empty()) {
        file.fail(0, "the file is empty");
    }
    if (looks_like_json(lines)) {
        return read_json_instance(file);
    }
    if (looks_like_nearp(lines)) {
        return read_nearp(file, lines);
    }
    if (looks_like_vrplib(lines)) {
        return read_vrplib(file, lines);
    }
    if (looks_like_valencia(lines)) {
        return read_valencia(file, lines);
    }
    if (looks_like_edge_list(lines)) {
        return read_edge_list(file, lines);
    }
    if (looks_like_fleet_text(lines)) {
        return read_fleet_text(file, lines);
    }
    file.fail(lines.front().number,
              "unknown format: expected the Valencia format (VERTICES : ...), VRPLIB (DIMENSION : ...), "
              "our JSON, NEARP, a numeric edge list or a heterogeneous-fleet text");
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
    if (!data.name.empty() && data.name != path.stem() && data.name != path.filename()) {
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
                        *data.declared_required_cost, sum));
    }
    try {
        return Instance(std::move(data));
    } catch (const InputError& error) {
        file.fail(0, error.what());
    }
}

}  // namespace routebench

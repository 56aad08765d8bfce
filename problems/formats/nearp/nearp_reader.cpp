#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/nearp/nearp_format.hpp"
#include "problems/formats/refusals.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

const std::vector<std::string> header_keys{"NAME",        "OPTIMAL VALUE", "#VEHICLES",  "CAPACITY",
                                           "DEPOT NODE",  "#NODES",        "#EDGES",     "#ARCS",
                                           "#REQUIRED N", "#REQUIRED E",   "#REQUIRED A"};
constexpr std::array<std::string_view, 5> list_headings{"REN.", "REE.", "EDGE", "REA.", "ARC"};

/// What stands before a colon, or "".
std::string key_of(const Line& line) {
    const std::size_t colon = line.text.find(':');
    return colon == std::string::npos
               ? ""
               : fmt::format("{}", fmt::join(split(upper_case(line.text.substr(0, colon))), " "));
}

/// This format's keys start with #, as comments do.
bool is_unmodelled_key(const Line& line) {
    const std::string key = key_of(line);
    return key.starts_with('#') && !key.starts_with("# ") && !unmodelled_feature(key).empty();
}

/// Some public files hold their instance twice. Returns the lines of the first copy.
std::span<const Line> first_copy(const TextFile& file, std::span<const Line> lines,
                                 std::vector<std::string>& notes) {
    const auto is_name = [](const Line& line) { return key_of(line) == "NAME"; };
    const auto first = std::ranges::find_if(lines, is_name);
    const auto second = first == lines.end() ? first : std::find_if(first + 1, lines.end(), is_name);
    if (second == lines.end()) {
        return lines;
    }
    const auto same_words = [](const Line& one, const Line& other) {
        return split(one.text) == split(other.text);
    };
    if (!std::equal(first, second, second, lines.end(), same_words)) {
        file.fail(second->number, "a second instance starts here, and differs from the first; keep only one");
    }
    notes.push_back(
        fmt::format("the instance is repeated from line {} on, and is read once", second->number));
    return {lines.begin(), second};
}

class NearpReader {
public:
    NearpReader(const TextFile& file, const std::vector<Line>& lines)
        : file_(file), lines_(first_copy(file, lines, data_.notes)) {
        for (const Line& line : lines_) {
            if (const std::string key = key_of(line); std::ranges::count(header_keys, key) > 0) {
                header_[key].push_back(&line);
            }
        }
    }

    InstanceData read() && {
        for (const auto& [key, lines] : header_) {
            if (lines.size() > 1) {
                file_.fail(lines[1]->number,
                           fmt::format("{} was already given on line {}", key, lines[0]->number));
            }
        }
        const std::int64_t vertices = integer("#NODES", 1, max_vertices);
        data_.vertex_count = static_cast<std::size_t>(vertices);
        data_.capacity = integer("CAPACITY", 1, max_load);
        data_.depot = static_cast<Vertex>(integer("DEPOT NODE", 1, vertices) - 1);
        if (header_.contains("#VEHICLES")) {
            data_.vehicles =
                static_cast<std::size_t>(std::max<std::int64_t>(0, integer("#VEHICLES", -1, max_vehicles)));
        }
        for (const Line& line : lines_) {
            read_line(line);
        }
        check_count("#REQUIRED N", [](const Edge& edge) { return edge.is_vertex; });
        check_count("#EDGES", [](const Edge& edge) { return !edge.is_vertex && !edge.one_way; });
        check_count("#REQUIRED E",
                    [](const Edge& edge) { return !edge.is_vertex && !edge.one_way && edge.required; });
        check_count("#ARCS", [](const Edge& edge) { return edge.one_way; });
        check_count("#REQUIRED A", [](const Edge& edge) { return edge.one_way && edge.required; });
        choose_problem();
        return std::move(data_);
    }

private:
    /// The optima in the headers of the MCGRP's public files count no service costs, and keep to #Vehicles.
    void choose_problem() {
        const bool has_vertices = std::ranges::any_of(data_.edges, &Edge::is_vertex);
        data_.problem = has_vertices                                       ? Problem::mcgrp
                        : std::ranges::any_of(data_.edges, &Edge::one_way) ? Problem::md_carp
                                                                           : Problem::carp;
        data_.fleet = has_vertices && data_.vehicles > 0 ? FleetRule::at_most : FleetRule::free;
        if (has_service_costs_) {
            data_.notes.emplace_back(
                "the service costs are left out, since they add the same to every solution; a served street "
                "costs what driving along it does");
        }
    }

    [[nodiscard]] const Line& line_of(const std::string& key) const {
        if (!header_.contains(key)) {
            file_.fail(lines_.back().number, "the file ends without " + key);
        }
        return *header_.at(key).front();
    }

    [[nodiscard]] std::int64_t integer(const std::string& key, std::int64_t least, std::int64_t most) const {
        const Line& line = line_of(key);
        return file_.integer(line.number, trim(std::string_view(line.text).substr(line.text.find(':') + 1)),
                             key, least, most);
    }

    /// A street's label says what it is: E7 and A7 are required, and NrE7 and NrA7 are not.
    void read_line(const Line& line) {
        const std::string upper = upper_case(line.text);
        const std::vector<std::string_view> words = split(upper, " \t,;");
        const std::string_view label = words.empty() ? "" : words.front();
        const std::string_view kind = label.substr(0, label.find_first_of("0123456789"));
        const bool required = kind == "E" || kind == "A";
        if (kind != label && (required || kind == "NRE" || kind == "NRA")) {
            read_street(line, words, required, kind.ends_with('A'));
        } else if (kind != label && kind == "N") {
            read_vertex(line, words);
        } else if (header_.contains(key_of(line)) || std::ranges::count(list_headings, label) > 0 ||
                   (is_comment(line) && !is_unmodelled_key(line)) || is_rule(line)) {
            return;
        } else if (&line == &lines_.front() || (&line == &lines_.back() && key_of(line).empty())) {
            skip_remark(file_, line, data_.notes);
        } else {
            file_.fail(line.number,
                       key_of(line).empty()
                           ? "expected a street such as 'E1 1 2 13 1 1', found " + in_quotes(line.text)
                           : why_unknown("keyword", key_of(line), header_keys));
        }
    }

    [[nodiscard]] Vertex vertex(const Line& line, std::string_view word) const {
        return static_cast<Vertex>(
            file_.integer(line.number, word, "a vertex", 1, static_cast<std::int64_t>(data_.vertex_count)) -
            1);
    }

    void add(const Line& line, const Edge& edge, std::string_view service_cost) {
        data_.edges.push_back(edge);
        if (edge.required &&
            file_.number(line.number, service_cost, "a service cost", max_cost) != edge.cost) {
            has_service_costs_ = true;
        }
    }

    /// N7 is the vertex 7.
    void read_vertex(const Line& line, const std::vector<std::string_view>& words) {
        if (words.size() != 3) {
            file_.fail(line.number, "expected 'label demand service-cost', found " + in_quotes(line.text));
        }
        add(line,
            Edge::required_vertex(vertex(line, words[0].substr(1)),
                                  file_.integer(line.number, words[1], "a demand", 0, max_load)),
            words[2]);
    }

    void read_street(const Line& line, const std::vector<std::string_view>& words, bool required,
                     bool one_way) {
        if (words.size() != (required ? 6 : 4)) {
            file_.fail(line.number,
                       fmt::format("expected 'label from to cost{}', found {}",
                                   required ? " demand service-cost" : "", in_quotes(line.text)));
        }
        add(line,
            {vertex(line, words[1]), vertex(line, words[2]),
             file_.number(line.number, words[3], "a cost", max_cost),
             required ? file_.integer(line.number, words[4], "a demand", 0, max_load) : 0, required, one_way},
            words.back());
    }

    void check_count(const std::string& key, bool (*counts)(const Edge&)) const {
        const std::int64_t found = std::ranges::count_if(data_.edges, counts);
        if (const std::int64_t declared = integer(key, 0, max_edges); declared != found) {
            file_.fail(line_of(key).number,
                       fmt::format("{} declares {}, but {} are listed", key, declared, found));
        }
    }

    const TextFile& file_;
    InstanceData data_;
    std::span<const Line> lines_;
    std::map<std::string, std::vector<const Line*>> header_;
    bool has_service_costs_ = false;
};

}  // namespace

bool looks_like_nearp(const std::vector<Line>& lines) {
    // In every other format a line that starts with # is a comment, so one such key does not decide.
    const auto has = [&](std::string_view key) {
        return std::ranges::any_of(lines, [&](const Line& line) { return key_of(line) == key; });
    };
    return has("#REQUIRED N") && has("DEPOT NODE");
}

InstanceData read_nearp(const TextFile& file, const std::vector<Line>& lines) {
    return NearpReader(file, lines).read();
}

}  // namespace routebench

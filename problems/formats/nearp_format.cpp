#include "problems/formats/nearp_format.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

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

class NearpReader {
public:
    NearpReader(const TextFile& file, const std::vector<Line>& lines) : file_(file), lines_(lines) {
        for (const Line& line : lines) {
            if (const std::string key = key_of(line); std::ranges::count(header_keys, key) > 0) {
                header_[key].push_back(&line);
            }
        }
    }

    InstanceData read() && {
        if (const std::int64_t nodes = integer("#REQUIRED N", 0, max_vertices); nodes > 0) {
            file_.fail(
                line_of("#REQUIRED N").number,
                fmt::format("required nodes are not supported in a network of streets, and the file has {}",
                            nodes));
        }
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
        for (const bool one_way : {false, true}) {
            check_count(one_way ? "#ARCS" : "#EDGES", one_way, false);
            check_count(one_way ? "#REQUIRED A" : "#REQUIRED E", one_way, true);
        }
        data_.problem = std::ranges::any_of(data_.edges, &Edge::one_way) ? Problem::md_carp : Problem::carp;
        return std::move(data_);
    }

private:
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
        } else if (header_.contains(key_of(line)) || std::ranges::count(list_headings, label) > 0 ||
                   is_comment(line)) {
            return;
        } else if (&line == &lines_.front() || (&line == &lines_.back() && key_of(line).empty())) {
            data_.notes.push_back(fmt::format("line {} was taken for a remark", line.number));
        } else {
            file_.fail(line.number,
                       key_of(line).empty()
                           ? "expected a street such as 'E1 1 2 13 1 1', found " + in_quotes(line.text)
                           : unknown_name("keyword", key_of(line), header_keys));
        }
    }

    void read_street(const Line& line, const std::vector<std::string_view>& words, bool required,
                     bool one_way) {
        if (words.size() != (required ? 6 : 4)) {
            file_.fail(line.number,
                       fmt::format("expected 'label from to cost{}', found {}",
                                   required ? " demand service-cost" : "", in_quotes(line.text)));
        }
        const auto vertex = [&](std::string_view word) {
            return static_cast<Vertex>(file_.integer(line.number, word, "a vertex", 1,
                                                     static_cast<std::int64_t>(data_.vertex_count)) -
                                       1);
        };
        data_.edges.push_back({vertex(words[1]), vertex(words[2]),
                               file_.number(line.number, words[3], "a cost", max_cost),
                               required ? file_.integer(line.number, words[4], "a demand", 0, max_load) : 0,
                               required, one_way});
    }

    void check_count(const std::string& key, bool one_way, bool only_required) const {
        const std::int64_t found = std::ranges::count_if(data_.edges, [&](const Edge& edge) {
            return edge.one_way == one_way && (edge.required || !only_required);
        });
        if (const std::int64_t declared = integer(key, 0, max_edges); declared != found) {
            file_.fail(line_of(key).number,
                       fmt::format("{} declares {}, but {} are listed", key, declared, found));
        }
    }

    const TextFile& file_;
    const std::vector<Line>& lines_;
    std::map<std::string, std::vector<const Line*>> header_;
    InstanceData data_;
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

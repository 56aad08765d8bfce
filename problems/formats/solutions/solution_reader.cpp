#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problems/formats/solution_format.hpp"
#include "problems/formats/solutions/program_outputs.hpp"
#include "problems/formats/solutions/route_lines.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::array<std::string_view, 7> cost_keys{
    "COST", "TOTAL COST", "SOLUTION COST", "OBJECTIVE", "OBJECTIVE VALUE", "OBJECTIVE FUNCTION", "OBJ"};

/// The last word of a key such as "Route 2 load" or "Route count", which lists no visits.
constexpr std::array<std::string_view, 9> route_attributes{"COST",   "COSTS", "COUNT", "DISTANCE", "DURATION",
                                                           "LENGTH", "LOAD",  "PLAN",  "TIME"};

/// Sorts the lines of a .sol file into routes, the claimed cost, and remarks.
class SolutionLines {
public:
    SolutionLines(const TextFile& file, const std::vector<Line>& lines) : file_(file) {
        for (const Line& line : lines) {
            if (!is_comment(line) && !is_rule(line)) {
                sort(line);
            }
        }
    }

    SolutionFile read(const Instance& instance, VertexNames names) && {
        if (opening_claim_ && read_.claimed_cost) {
            remarks_.insert(remarks_.begin(), opening_claim_->first);
        } else if (opening_claim_) {
            read_.claimed_cost = opening_claim_->second;
            read_.notes.push_back(fmt::format("line {} is taken to claim the cost", opening_claim_->first));
        }
        if (routes_.empty() && !read_.claimed_cost) {
            file_.fail(0, "holds neither a route nor a cost: expected 'Route #k: ...' and 'Cost c'");
        }
        note_remarks();
        read_route_lines(file_, routes_, instance, names, read_);
        return std::move(read_);
    }

private:
    void sort(const Line& line) {
        const bool is_first = std::exchange(at_start_, false);
        const std::string upper = upper_case(line.text);
        const Words words = split(upper, " \t:#=");
        const std::size_t colon = upper.find_first_of(":=");
        const Words key = split(std::string_view(upper).substr(0, colon), " \t#_");
        const std::optional<double> value = words.empty() ? std::nullopt : parse_number(words.back());
        if (is_route(upper, key)) {
            routes_.push_back(&line);
        } else if (is_cost_line(words) && (value || !is_first)) {
            read_cost(line, words.back());
        } else if (is_first && value && (words.size() == 1 || std::ranges::count(words, "COST") > 0)) {
            opening_claim_ = {line.number,
                              file_.number(line.number, words.back(), "the cost", max_cost * max_edges)};
        } else if (is_remark(words, key, colon != std::string::npos) ||
                   (is_first && !parse_number(key.empty() ? "" : key.back()))) {
            remarks_.push_back(line.number);
        } else {
            file_.fail(line.number,
                       "expected 'Route #k: ...', 'Cost c' or 'Key: value', found " + in_quotes(line.text));
        }
    }

    static bool is_route(const std::string& upper, const Words& key) {
        return !key.empty() && key.front() == "ROUTE" &&
               upper.find_first_of(":#(0123456789") != std::string::npos &&
               std::ranges::count(route_attributes, key.back()) == 0;
    }

    static bool is_cost_line(const Words& words) {
        constexpr std::size_t most_words = 3;
        if (words.size() < 2 || words.size() > most_words) {
            return false;
        }
        const std::string key = fmt::format("{}", fmt::join(words.begin(), words.end() - 1, " "));
        return std::ranges::count(cost_keys, replace_all(key, "_", " ")) > 0;
    }

    /// "Key: value", "Time 1.5", or words above the routes. A key that ends in a number is more likely a
    /// misspelt route, and one that starts with "Cost" a claim that we cannot read.
    [[nodiscard]] bool is_remark(const Words& words, const Words& key, bool has_colon) const {
        if (key.empty() || parse_number(key.front())) {
            return false;
        }
        if (words.size() > 1 && key.front() == "COST" && parse_number(words[1])) {
            return false;
        }
        if (has_colon) {
            return !parse_number(key.back());
        }
        return routes_.empty() || words.size() == 1 || (words.size() == 2 && parse_number(words[1]));
    }

    void read_cost(const Line& line, std::string_view word) {
        const Cost cost = file_.number(line.number, word, "the cost", max_cost * max_edges);
        if (read_.claimed_cost.value_or(cost) != cost) {
            file_.fail(line.number,
                       fmt::format("the cost was already given as {}", in_full(*read_.claimed_cost)));
        }
        read_.claimed_cost = cost;
    }

    void note_remarks() {
        constexpr std::size_t most_listed = 8;
        if (remarks_.size() == 1) {
            read_.notes.push_back(
                fmt::format("line {} is neither a route nor the cost, and is not checked", remarks_[0]));
        } else if (!remarks_.empty()) {
            const std::size_t listed = std::min(remarks_.size(), most_listed);
            read_.notes.push_back(fmt::format(
                "lines {}{} are neither routes nor the cost, and are not checked",
                fmt::join(std::span(remarks_).first(listed), ", "),
                listed < remarks_.size() ? fmt::format(" and {} more", remarks_.size() - listed) : ""));
        }
    }

    const TextFile& file_;
    SolutionFile read_;
    std::vector<const Line*> routes_;
    std::vector<std::size_t> remarks_;
    /// The line and number of a first line such as "784" or "Found a plan of cost 784". A cost line outranks
    /// it.
    std::optional<std::pair<std::size_t, Cost>> opening_claim_;
    bool at_start_ = true;
};

}  // namespace

SolutionFile read_solution(const TextFile& file, const Instance& instance) {
    return read_solution(file, instance, VertexNames::numbers);
}

SolutionFile read_solution(const TextFile& file, const Instance& instance, VertexNames names) {
    const std::vector<Line> lines = file.lines();
    if (looks_like_hgs_carp(lines)) {
        return read_hgs_carp(file, lines, instance);
    }
    if (looks_like_tour(lines)) {
        return read_tour(file, lines, instance);
    }
    return SolutionLines(file, lines).read(instance, names);
}

}  // namespace routebench

#include "harness/programs/output_patterns.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include "problems/model/node_distances.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

void lay_over(OutputPatterns& patterns, const JsonNode& node) {
    const auto read = [&](Pattern& pattern, std::string_view key, bool needs_group) {
        if (const JsonNode* member = node.find(key)) {
            pattern = Pattern(*member, needs_group);
        }
    };
    read(patterns.route, "route", true);
    read(patterns.cost, "cost", true);
    read(patterns.lower_bound, "lower_bound", true);
    read(patterns.optimal, "optimal", false);
    read(patterns.infeasible, "infeasible", false);
    if (const JsonNode* stats = node.find("stats")) {
        for (const JsonNode& stat : stats->members()) {
            patterns.stats[stat.key()] = Pattern(stat, true);
        }
    }
    if (const JsonNode* progress = node.find("progress")) {
        patterns.progress.clear();
        for (const JsonNode& item : progress->items()) {
            const Pattern& pattern = patterns.progress.emplace_back(item, true);
            if (pattern.has_group("seconds") && !pattern.has_group("cost")) {
                item.fail("beside the group (?P<seconds>...), the pattern 'progress' needs (?P<cost>...)");
            }
        }
    }
    for (const JsonNode& file : node.items_of("files")) {
        patterns.files.push_back(file.string());
    }
    if (const JsonNode* first = node.find("first_customer")) {
        patterns.first_customer = first->integer(0, max_nodes);
    }
}

}  // namespace

Pattern::Pattern(const JsonNode& node, bool needs_group)
    : expression_(std::make_shared<const RE2>(node.string(), RE2::Quiet)) {
    if (!expression_->ok()) {
        node.fail(
            fmt::format("{} is not a regular expression: {}", in_quotes(node.key()), expression_->error()));
    }
    if (needs_group && expression_->NumberOfCapturingGroups() == 0) {
        node.fail(fmt::format("the pattern {} needs round brackets around its value", in_quotes(node.key())));
    }
}

bool Pattern::has_group(const std::string& name) const {
    return is_given() && expression_->NamedCapturingGroups().contains(name);
}

std::optional<std::string> Pattern::find_in(std::string_view line) const {
    const re2::StringPiece text(line.data(), line.size());
    std::string group;
    const bool found = is_given() && (expression_->NumberOfCapturingGroups() == 0
                                          ? RE2::PartialMatch(text, *expression_)
                                          : RE2::PartialMatch(text, *expression_, &group));
    return found ? std::optional(std::move(group)) : std::nullopt;
}

std::optional<std::string> Pattern::find_in(std::string_view line, const std::string& name) const {
    const int number = expression_->NamedCapturingGroups().at(name);
    std::vector<re2::StringPiece> groups(static_cast<std::size_t>(number) + 1);
    const bool found = expression_->Match({line.data(), line.size()}, 0, line.size(), RE2::UNANCHORED,
                                          groups.data(), number + 1);
    return found ? std::optional(std::string(groups.back())) : std::nullopt;
}

Shape output_patterns_shape() {
    return Shape::object({
        {"route", Shape::text(), "Its group holds one route's visits, as in a .sol file"},
        {"cost", Shape::text(), "Its group holds the cost that the program claims"},
        {"lower_bound", Shape::text(), "Its group holds a lower bound"},
        {"optimal", Shape::text(), "Found if the solution is proven optimal"},
        {"infeasible", Shape::text(), "Found if there is proven to be no solution"},
        {"stats", Shape::map(Shape::text()), "For each name, a pattern whose group holds a number"},
        {"progress", Shape::list(Shape::text()), "Its group holds a cost on the way, which stays unchecked"},
        {"files", Shape::list(Shape::text()), "Files that the program writes, to be read like its output"},
        {"first_customer", Shape::integer(0, max_nodes), "What the pattern 'route' calls the first customer"},
    });
}

OutputPatterns read_output_patterns(std::span<const JsonNode* const> layers, bool has_solution_file) {
    OutputPatterns patterns;
    for (const JsonNode* layer : layers) {
        lay_over(patterns, *layer);
    }
    const JsonNode& node = *layers.back();
    if (patterns.cost.is_given() && !patterns.route.is_given() && !has_solution_file) {
        const JsonNode* const cost = node.find("cost");
        (cost == nullptr ? node : *cost)
            .fail(
                "a cost cannot be checked without its routes: add the pattern 'route' or the placeholder "
                "{solution}, or keep the number unchecked under 'stats'");
    }
    if (!patterns.route.is_given() && !patterns.lower_bound.is_given() && !patterns.infeasible.is_given() &&
        !has_solution_file) {
        node.fail(
            "with 'patterns', an answer needs the pattern 'route' or 'lower_bound', or the placeholder "
            "{solution}");
    }
    return patterns;
}

std::optional<double> number_before_punctuation(std::string_view group) {
    return parse_number(trim(group.substr(0, group.find_last_not_of(",;.%") + 1)));
}

}  // namespace routebench

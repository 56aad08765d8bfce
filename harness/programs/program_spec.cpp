#include "harness/programs/program_spec.hpp"

#include <algorithm>
#include <fstream>
#include <set>

#include <fmt/format.h>
#include <re2/re2.h>
#include <unistd.h>

#include "harness/run/machine.hpp"
#include "support/sha256.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;
using Values = std::map<std::string, std::string>;

const std::vector<std::string> placeholders{"instance", "solution", "seed", "time_limit", "memory_limit"};
/// As far as Linux reads a #! line.
constexpr std::size_t longest_first_line = 256;
/// The keys whose values decide what a run does.
const std::vector<std::string> defining_keys{"program", "format", "patterns"};

/// Notes the names that it replaces in `used`.
std::string filled_in(std::string_view argument, const Values& values, std::set<std::string>& used) {
    std::string text;
    while (!argument.empty()) {
        const std::size_t close = argument.front() == '{' ? argument.find('}') : std::string_view::npos;
        const bool doubled = argument.starts_with("{{") || argument.starts_with("}}");
        if (doubled || close == std::string_view::npos) {
            text += argument.front();
            argument.remove_prefix(doubled ? 2 : 1);
            continue;
        }
        const std::string name(argument.substr(1, close - 1));
        if (!values.contains(name)) {
            std::vector<std::string> names(values.size());
            std::ranges::transform(values, names.begin(), &Values::value_type::first);
            throw InputError(unknown_name("placeholder", name, names) + " (write {{ and }} for braces)");
        }
        used.insert(name);
        text += values.at(name);
        argument.remove_prefix(close + 1);
    }
    return text;
}

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

fs::path find_executable(const JsonNode& node, const fs::path& folder) {
    const std::string& name = node.string();
    if (name.find('/') != std::string::npos) {
        fs::path path = folder / name;
        if (!is_file(path) || access(path.c_str(), X_OK) != 0) {
            node.fail(in_quotes(path.lexically_normal().string()) +
                      (is_file(path) ? " is not executable" : " is not a file"));
        }
        std::array<char, longest_first_line> start{};
        std::ifstream(path).getline(start.data(), start.size());
        if (const std::string_view line = start.data(); line.starts_with("#!") && line.ends_with('\r')) {
            node.fail(in_quotes(name) + " has Windows line ends, with which its #! line cannot start");
        }
        return path;
    }
    const std::string search_path = environment_variable("PATH");
    for (const std::string_view place : split(search_path, ":")) {
        if (fs::path path = fs::absolute(place) / name; is_file(path) && access(path.c_str(), X_OK) == 0) {
            return path;
        }
    }
    node.fail(fmt::format("there is no program {} on the PATH{}", in_quotes(name),
                          is_file(folder / name) ? "; write ./ before one that lies beside the config" : ""));
}

std::string hash_of(const ProgramSpec& spec, const JsonNode& entry) {
    std::string hashes = entry.at("program").blame([&] { return sha256_of_file(spec.executable); });
    for (const std::string& word : std::span(spec.arguments).subspan(1)) {
        if (is_file(spec.folder / word)) {
            hashes += entry.at("program").blame([&] { return sha256_of_file(spec.folder / word); });
        }
    }
    for (const JsonNode& file : entry.items_of("depends_on")) {
        const fs::path path = spec.folder / file.string();
        hashes += file.blame([&] { return sha256_of_file(path); });
    }
    return sha256(hashes);
}

OutputPatterns read_patterns(const JsonNode& node, bool has_solution_file) {
    const auto pattern = [&](std::string_view key, bool needs_group) {
        const JsonNode* const member = node.find(key);
        return member == nullptr ? Pattern() : Pattern(*member, needs_group);
    };
    OutputPatterns patterns{pattern("route", true), pattern("cost", true), pattern("lower_bound", true),
                            pattern("optimal", false), pattern("infeasible", false)};
    if (const JsonNode* stats = node.find("stats")) {
        for (const JsonNode& stat : stats->members()) {
            patterns.stats[stat.key()] = Pattern(stat, true);
        }
    }
    if (patterns.cost.is_given() && !patterns.route.is_given() && !has_solution_file) {
        node.at("cost").fail(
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

/// Reads `set`, and checks that the arguments use each of its names and no unknown one.
void read_parameters(const JsonNode& entry, ProgramSpec& spec) {
    Values values;
    for (const std::string& name : placeholders) {
        values[name] = "";
    }
    const JsonNode* const settings = entry.find("set");
    const auto axes = settings == nullptr ? std::span<const JsonNode>() : settings->members();
    for (const JsonNode& axis : axes) {
        if (!values.emplace(axis.key(), "").second || std::ranges::count(defining_keys, axis.key()) > 0) {
            axis.fail(fmt::format("a parameter cannot be called {}", in_quotes(axis.key())));
        }
        for (const JsonNode& value : axis.some_items()) {
            spec.parameters[axis.key()].push_back(value.scalar());
        }
    }
    std::set<std::string> used;
    for (const JsonNode& argument : entry.at("program").items()) {
        const std::string& text = argument.scalar();
        argument.blame([&] { return filled_in(text, values, used); });
    }
    if (!used.contains("instance")) {
        entry.at("program").fail(
            "'program' must be a list of arguments, one of which has the placeholder {instance}");
    }
    for (const JsonNode& axis : axes) {
        if (!used.contains(axis.key())) {
            axis.fail(fmt::format("no argument has the placeholder {{{}}}", axis.key()));
        }
    }
    for (const std::string& key : defining_keys) {
        if (const JsonNode* value = entry.find(key)) {
            spec.parameters[key] = {value->is_string() ? value->string() : value->dump()};
        }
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

std::optional<std::string> Pattern::find_in(std::string_view line) const {
    const re2::StringPiece text(line.data(), line.size());
    std::string group;
    const bool found = is_given() && (expression_->NumberOfCapturingGroups() == 0
                                          ? RE2::PartialMatch(text, *expression_)
                                          : RE2::PartialMatch(text, *expression_, &group));
    return found ? std::optional(std::move(group)) : std::nullopt;
}

bool ProgramSpec::writes_solution_file() const {
    return std::ranges::any_of(arguments, [](const std::string& argument) {
        return replace_all(argument, "{{", "").find("{solution}") != std::string::npos;
    });
}

std::vector<std::string> ProgramSpec::command(const Values& values) const {
    std::vector<std::string> words{executable.string()};
    std::set<std::string> used;
    for (const std::string& argument : std::span(arguments).subspan(1)) {
        words.push_back(filled_in(argument, values, used));
    }
    return words;
}

std::vector<Shape::Member> program_keys() {
    const Shape patterns = Shape::object({
        {"route", Shape::text(), "Its group holds one route's visits, as in a .sol file"},
        {"cost", Shape::text(), "Its group holds the cost that the program claims"},
        {"lower_bound", Shape::text(), "Its group holds a lower bound"},
        {"optimal", Shape::text(), "Found if the solution is proven optimal"},
        {"infeasible", Shape::text(), "Found if there is proven to be no solution"},
        {"stats", Shape::map(Shape::text()), "For each name, a pattern whose group holds a number"},
    });
    return {
        {"program", Shape::list(Shape::scalar({"{instance}", "{solution}", "{seed}", "{time_limit}"})),
         "Any program and its arguments, with placeholders. No shell is involved"},
        {"format", Shape::choice({format_names.begin(), format_names.end()}),
         "The format in which the program gets its instance"},
        {"problems", Shape::list(Shape::choice({problem_names.begin(), problem_names.end()})),
         "The problems that the program solves"},
        {"patterns", patterns, "Regular expressions that read the program's output, line by line"},
        {"depends_on", Shape::list(Shape::text()),
         "More files whose change makes the program's records stale"},
    };
}

ProgramSpec read_program_spec(const JsonNode& entry, const fs::path& folder) {
    ProgramSpec spec{.entry = entry.dump(), .folder = fs::absolute(folder / "."), .problems = all_problems()};
    const std::span<const JsonNode> arguments = entry.at("program").some_items();
    std::ranges::transform(arguments, std::back_inserter(spec.arguments), &JsonNode::scalar);
    read_parameters(entry, spec);
    spec.name = entry.string_or("label", fs::path(arguments.front().string()).filename().string());
    if (const JsonNode* format = entry.find("format")) {
        spec.format = static_cast<Format>(format->choice({format_names.begin(), format_names.end()}));
    }
    if (const JsonNode* problems = entry.find("problems")) {
        spec.problems.clear();
        for (const JsonNode& problem : problems->some_items()) {
            spec.problems.push_back(parse_problem(problem.string()));
        }
    }
    if (const JsonNode* patterns = entry.find("patterns")) {
        spec.patterns = read_patterns(*patterns, spec.writes_solution_file());
    }
    try {
        spec.executable = find_executable(arguments.front(), spec.folder);
        spec.hash = hash_of(spec, entry);
    } catch (const InputError& error) {
        spec.missing = error.what();
    }
    return spec;
}

}  // namespace routebench

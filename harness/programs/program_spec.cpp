#include "harness/programs/program_spec.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/programs/placeholders.hpp"
#include "harness/programs/program_files.hpp"
#include "harness/programs/recipes.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;

constexpr double longest_grace = 1e8;

Grace read_grace(const JsonNode& node) {
    Grace grace;
    for (const JsonNode& part : node.some_items()) {
        const std::string_view text = part.scalar();
        const bool is_share = text.ends_with('%');
        const double number =
            parse_number(trim(text.substr(0, text.size() - (is_share ? 1 : 0)))).value_or(-1);
        if (number < 0 || number > longest_grace) {
            part.fail("'grace' must be seconds, or a share of the time limit such as \"50%\", not " +
                      in_quotes(text));
        }
        (is_share ? grace.share_of_limit : grace.seconds) += is_share ? number / 100 : number;
    }
    return grace;
}

/// Reads an entry, whose keys replace those of its recipe.
class ProgramEntryReader {
public:
    ProgramEntryReader(const JsonNode& entry, const fs::path& folder)
        : entry_(entry), spec_{.entry = entry.dump(), .folder = fs::absolute(folder / ".")} {
        if (const JsonNode* name = entry.find("recipe")) {
            if (const JsonNode* program = entry.find("program")) {
                program->fail(
                    "an entry has either 'recipe' or 'program'; 'executable' names a recipe's file");
            }
            recipe_ = read_recipe(*name, spec_.folder);
        }
        for (const std::string key : {"executable", "arguments"}) {
            if (!recipe_ && entry.find(key) != nullptr) {
                entry.at(key).fail(fmt::format("'{}' goes with 'recipe'; here it belongs in 'program'", key));
            }
        }
    }

    ProgramSpec read() && {
        read_settings();
        read_command();
        read_instances_taken();
        read_answer_form();
        for (const JsonNode& axis : members_of(entry_.find("set"))) {
            if (!all_placeholders_.contains(axis.key())) {
                axis.fail(fmt::format("no argument has the placeholder {{{}}}", axis.key()));
            }
        }
        const std::string& first = (recipe_ ? entry_.at("recipe") : at("program").items().front()).string();
        spec_.name =
            entry_.string_or("label", (recipe_ ? fs::path(first).stem() : fs::path(first).filename()));
        find_files();
        for (const std::string& key : defining_program_keys()) {
            if (const JsonNode* value = entry_.find(key)) {
                spec_.parameters[parameter_of_key(key)] = {value->is_string() ? value->string()
                                                                              : value->dump()};
            }
        }
        if (recipe_) {
            spec_.parameters["program"] = {"recipe " + first};
        }
        return std::move(spec_);
    }

private:
    [[nodiscard]] const JsonNode* in_recipe(std::string_view key) const {
        return recipe_ ? recipe_->find(key) : nullptr;
    }
    [[nodiscard]] const JsonNode* find(std::string_view key) const {
        return entry_.find(key) != nullptr ? entry_.find(key) : in_recipe(key);
    }
    [[nodiscard]] const JsonNode& at(std::string_view key) const {
        return find(key) != nullptr ? *find(key) : entry_.at(key);
    }
    static std::span<const JsonNode> members_of(const JsonNode* node) {
        return node == nullptr ? std::span<const JsonNode>() : node->members();
    }
    static std::span<const JsonNode> items_of(const JsonNode* node) {
        return node == nullptr ? std::span<const JsonNode>() : node->items();
    }

    /// The node's text, once its placeholders are known to exist. Their names are added to `used`.
    const std::string& checked(const JsonNode& node, std::set<std::string>& used) {
        const std::string& text = node.scalar();
        node.blame([&] { return filled_in(text, examples_, used); });
        all_placeholders_.insert(used.begin(), used.end());
        return text;
    }
    const std::string& checked(const JsonNode& node) {
        std::set<std::string> used;
        return checked(node, used);
    }

    void read_settings() {
        for (const auto* names : {&reserved_placeholders(), &replaceable_placeholders()}) {
            for (const std::string& name : *names) {
                examples_[name] = "1";
            }
        }
        if (recipe_) {
            examples_["executable"] = examples_["recipe_folder"] = "";
        }
        const auto is_taken = [&](const std::string& name) {
            return std::ranges::count(reserved_placeholders(), name) > 0 ||
                   (recipe_ && (name == "executable" || name == "recipe_folder")) ||
                   std::ranges::count(defining_program_keys(), name, parameter_of_key) > 0;
        };
        for (const JsonNode* settings : {in_recipe("set"), entry_.find("set")}) {
            for (const JsonNode& axis : members_of(settings)) {
                if (is_taken(axis.key())) {
                    axis.fail(fmt::format("a parameter cannot be called {}", in_quotes(axis.key())));
                }
                std::vector<std::string>& values = spec_.parameters[axis.key()] = {};
                std::ranges::transform(axis.some_items(), std::back_inserter(values), &JsonNode::scalar);
                // A word among its values shows up a product that cannot be formed.
                const auto word = std::ranges::find_if_not(
                    values, [](const std::string& value) { return parse_number(value).has_value(); });
                examples_[axis.key()] = word == values.end() ? values.front() : *word;
            }
        }
    }

    void read_command() {
        for (const auto words : {at("program").some_items(), entry_.items_of("arguments")}) {
            for (const JsonNode& word : words) {
                spec_.arguments.push_back(checked(word, spec_.placeholders));
            }
        }
        for (const JsonNode& word : items_of(find("fleet_arguments"))) {
            spec_.fleet_arguments.push_back(checked(word, spec_.placeholders));
        }
        for (const JsonNode& file : members_of(find("input_files"))) {
            if (file.key().find('/') != std::string::npos ||
                file.key().find_first_not_of('.') == std::string::npos) {
                file.fail(in_quotes(file.key()) + " is not a plain name for a file in {scratch}");
            }
            std::string& text = spec_.input_files[file.key()];
            for (const JsonNode& line : file.items()) {
                text += checked(line, spec_.placeholders) + '\n';
            }
        }
        if (!spec_.placeholders.contains("instance")) {
            at("program").fail(
                "'program' must be a list of arguments, one of which has the placeholder {instance}");
        }
        if (const JsonNode* folder = find("working_folder")) {
            spec_.working_folder = checked(*folder);
        }
        if (const JsonNode* grace = find("grace")) {
            spec_.grace = read_grace(*grace);
        }
        spec_.counts_cpu_time = find("clock") != nullptr && at("clock").string() == "cpu";
    }

    void read_instances_taken() {
        if (const JsonNode* format = find("format")) {
            if (format->string() == "original" || format->string() == "cvrplib") {
                spec_.instance_form =
                    format->string() == "original" ? InstanceForm::original : InstanceForm::cvrplib;
            } else {
                spec_.format =
                    static_cast<Format>(format->choice({format_names.begin(), format_names.end()}));
            }
        }
        Features features;
        if (const JsonNode* problems = find("problems")) {
            for (const JsonNode& problem : problems->some_items()) {
                spec_.problems.push_back(parse_problem(problem.string()));
                features = features | definition_of(spec_.problems.back()).defining;
            }
        }
        if (const JsonNode* names = find("features")) {
            for (const JsonNode& name : names->items()) {
                features = features | Features{parse_feature(name.string())};
            }
            if (!features.has(Feature::roads) && !features.has(Feature::points)) {
                names->fail("without 'problems', the features must include 'roads' or 'points'");
            }
            spec_.features = features;
        } else if (spec_.problems.empty()) {
            spec_.problems = all_problems();
        }
        for (const JsonNode& option : members_of(find("assumes"))) {
            const std::string& value = option.scalar();
            spec_.assumes[option.key()] = option.blame([&] { return canonical_option(option.key(), value); });
        }
        for (const JsonNode& word : members_of(find("rounding_words"))) {
            spec_.rounding_words[word.blame([&] { return canonical_option("rounding", word.key()); })] =
                word.scalar();
        }
    }

    void read_answer_form() {
        std::vector<const JsonNode*> layers{in_recipe("patterns"), entry_.find("patterns")};
        std::erase(layers, nullptr);
        bool reads_routes = false;
        for (const JsonNode* layer : layers) {
            reads_routes = reads_routes || layer->find("route") != nullptr;
            for (const JsonNode& file : layer->items_of("files")) {
                checked(file);
            }
        }
        if (const JsonNode* file = find("solution_file")) {
            spec_.solution_file = checked(*file);
        } else if (spec_.placeholders.contains("solution")) {
            spec_.solution_file = "{solution}";
        } else if (all_placeholders_.contains("scratch") && !spec_.parameters.contains("scratch") &&
                   !reads_routes) {
            spec_.solution_file = "{scratch}/*.sol";
            spec_.solution_file_is_guessed = true;
        }
        if (!layers.empty()) {
            spec_.patterns = read_output_patterns(layers, spec_.writes_solution_file());
        }
        spec_.cost_digits =
            find("cost_digits") == nullptr ? 0 : static_cast<int>(at("cost_digits").number(1, 99));
        for (const JsonNode* layer :
             {in_recipe("depends_on"), entry_.find("depends_on"), find("executable")}) {
            for (const JsonNode& file : items_of(layer)) {
                checked(file);
            }
        }
    }

    void find_files() {
        ProgramFiles::Names names{.folder = spec_.folder, .arguments = spec_.arguments};
        for (const JsonNode* layer : {in_recipe("depends_on"), entry_.find("depends_on")}) {
            std::ranges::transform(items_of(layer), std::back_inserter(names.dependencies),
                                   &JsonNode::string);
        }
        std::string advice;
        if (recipe_) {
            names.recipe_executable = at("executable").string();
            names.recipe_folder = fs::absolute(recipe_->file()).parent_path();
            for (const std::string& key : defining_program_keys()) {
                names.recipe_text += recipe_->find(key) == nullptr ? "" : key + recipe_->at(key).dump();
            }
            advice = fmt::format(". Put {} on the PATH, or name its file under 'executable'",
                                 recipe_->at("executable").string());
            advice += recipe_->find("home") == nullptr ? "" : ". Its home is " + recipe_->at("home").string();
        }
        spec_.files = std::make_shared<const ProgramFiles>(std::move(names));
        PlaceholderValues first_values;
        for (const auto& [name, values] : spec_.parameters) {
            first_values[name] = values.front();
        }
        const JsonNode* blamed = &entry_.at(!recipe_                               ? "program"
                                            : entry_.find("executable") != nullptr ? "executable"
                                                                                   : "recipe");
        try {
            try {
                spec_.files->hash_program(spec_.parameters);
                spec_.executable = spec_.files->command(first_values, 1).front();
                blamed = entry_.find("depends_on") != nullptr ? entry_.find("depends_on") : blamed;
                advice.clear();
                spec_.files->hash_dependencies(spec_.parameters);
                spec_.hash = spec_.files->common_hash();
            } catch (const InputError& error) {
                blamed->fail(error.what() + advice);
            }
        } catch (const InputError& error) {
            spec_.missing = error.what();
        }
    }

    const JsonNode& entry_;
    std::optional<JsonNode> recipe_;
    ProgramSpec spec_;
    /// A value for each placeholder that the entry may use.
    PlaceholderValues examples_;
    std::set<std::string> all_placeholders_;
};

}  // namespace

PlaceholderValues ProgramSpec::with_own_files(PlaceholderValues values) const {
    return files->with_own_files(std::move(values));
}

std::vector<std::string> ProgramSpec::command(const PlaceholderValues& values) const {
    return files->command(values, arguments.size());
}

ProgramSpec read_program_spec(const JsonNode& entry, const fs::path& folder) {
    return ProgramEntryReader(entry, folder).read();
}

}  // namespace routebench

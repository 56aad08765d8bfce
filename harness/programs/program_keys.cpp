#include "harness/programs/program_keys.hpp"

#include <limits>

#include "harness/programs/output_patterns.hpp"
#include "harness/programs/recipes.hpp"
#include "problems/formats/instance_writer.hpp"

namespace routebench {
namespace {

/// Those that an entry and a recipe have in common.
std::vector<Shape::Member> shared_program_keys() {
    const Shape words = Shape::list(Shape::scalar({"{instance}", "{solution}", "{seed}", "{time_limit}"}));
    std::vector<std::string> formats(format_names.begin(), format_names.end());
    formats.insert(formats.end(), {"original", "cvrplib"});
    const std::vector<std::string_view> features = feature_names();
    return {
        {"program", words, "Any program and its arguments, with placeholders. No shell is involved"},
        {"executable", Shape::text(), "The file of a recipe's program: a path, or a name on the PATH"},
        {"fleet_arguments", words, "More arguments for an instance whose fleet is limited"},
        {"format", Shape::choice(formats), "The format in which the program gets its instance"},
        {"problems", Shape::list(Shape::choice({problem_names.begin(), problem_names.end()})),
         "The problems that the program solves"},
        {"features", Shape::list(Shape::choice({features.begin(), features.end()})),
         "All that it handles beyond what defines those problems"},
        {"assumes", Shape::map(Shape::scalar()), "Options that the program applies whatever its file says"},
        {"rounding_words", Shape::map(Shape::scalar()),
         "What {rounding} becomes, for each rounding that it knows"},
        {"input_files", Shape::map(Shape::list(Shape::text())),
         "Files to write into {scratch} before it starts, each as a list of lines with placeholders"},
        {"working_folder", Shape::text({"{scratch}"}), "Where it runs"},
        {"solution_file", Shape::text({"{scratch}/*.sol"}),
         "Where it leaves its answer, if not at {solution}"},
        {"patterns", output_patterns_shape(),
         "Regular expressions that read the program's output, line by line"},
        {"cost_digits", Shape::integer(1, std::numeric_limits<double>::digits10),
         "The significant digits to which it prints a cost"},
        {"clock", Shape::choice({"wall", "cpu"}), "The time by which it keeps its limit"},
        {"grace", Shape::list(Shape::scalar()),
         "How long it may overrun: seconds, a share of the limit such as \"50%\", or a list to add up"},
        {"depends_on", Shape::list(Shape::text()),
         "More files whose change makes the program's records stale"},
    };
}

}  // namespace

std::vector<Shape::Member> program_keys() {
    std::vector<Shape::Member> keys = shared_program_keys();
    keys.push_back({"recipe", Shape::text(recipe_names()), "A name in `routebench list recipes`, or a path"});
    keys.push_back({"arguments", Shape::list(Shape::scalar()), "More arguments, after a recipe's own"});
    return keys;
}

const Shape& recipe_shape() {
    static const Shape shape = [] {
        std::vector<Shape::Member> keys = shared_program_keys();
        for (Shape::Member& key : keys) {
            key.required = key.key == "program" || key.key == "executable";
        }
        keys.push_back({"summary", Shape::text(), "What the program is, and whose"});
        keys.push_back({"home", Shape::text(), "Where to get it"});
        keys.push_back({"version", Shape::text(), "The version that the recipe was tried with"});
        keys.push_back({"set", Shape::map(Shape::scalar()), "Parameters, with their defaults"});
        return Shape::object(keys);
    }();
    return shape;
}

bool is_program_entry(const JsonNode& entry) {
    return entry.is_object() && (entry.find("program") != nullptr || entry.find("recipe") != nullptr);
}

const std::vector<std::string>& defining_program_keys() {
    static const std::vector<std::string> keys{
        "program",     "format",         "patterns",      "arguments",   "fleet_arguments", "rounding_words",
        "input_files", "working_folder", "solution_file", "cost_digits", "clock",           "grace"};
    return keys;
}

std::string parameter_of_key(const std::string& key) {
    // The prefix leaves the other names free for a user's own parameters.
    return key == "program" || key == "format" || key == "patterns" ? key : "program." + key;
}

}  // namespace routebench

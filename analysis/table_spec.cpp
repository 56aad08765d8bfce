#include "analysis/table_spec.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace routebench {
namespace {

constexpr std::int64_t most_digits = 12;

constexpr std::string_view default_tables = R"([
  {"name": "results", "title": "Instances by solvers", "columns": [
    {"block": "Lower bound", "value": "lower_bound"},
    {"block": "Seconds", "value": "seconds", "digits": 3}]},
  {"name": "summary", "title": "Summary", "rows": "solver", "columns": [
    {"heading": "Runs", "value": "finished >= 0", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Finished", "value": "finished", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Mean seconds", "value": "seconds", "digits": 3},
    {"heading": "Most MB", "value": "peak_memory_mb", "aggregate": "max", "unfinished": "include", "digits": 0}]}
])";

/// The enumerator at the position of the member's value in `names`.
template <typename Enum>
Enum choose(const JsonNode& node, std::string_view key, const std::vector<std::string>& names,
            Enum fallback) {
    const JsonNode* const member = node.find(key);
    return member == nullptr ? fallback : static_cast<Enum>(member->choice(names));
}

void read_published(const JsonNode& node, const SpecContext& context, TableSpec& table) {
    node.allow_keys({"files", "source", "beside_stand_ins"});
    table.beside_stand_ins = node.flag_or("beside_stand_ins", false);
    table.source = node.at("source").string();
    for (const JsonNode& file : node.at("files").some_items()) {
        const auto folder =
            std::ranges::find_if(context.published_folders, [&](const std::filesystem::path& candidate) {
                std::error_code ignored;
                return std::filesystem::exists(candidate / file.string(), ignored);
            });
        if (folder == context.published_folders.end()) {
            file.fail("no file " + in_quotes(file.string()) +
                      " beside the config or among the published tables");
        }
        table.vocabulary.published.add(CsvFile::parse(TextFile::read(*folder / file.string())));
    }
}

void read_definition(const JsonNode& node, const SpecContext& context, Vocabulary& vocabulary) {
    // Each formula is checked before its own name exists, so that no definition can be circular.
    std::map<std::string, Formula> by_family;
    if (node.is_object()) {
        std::vector<std::string> families = context.families;
        families.emplace_back("*");
        node.allow_keys(families);
        for (const JsonNode& family : node.members()) {
            by_family.emplace(family.key(), read_formula(family, vocabulary));
        }
    } else {
        by_family.emplace("*", read_formula(node, vocabulary));
    }
    if (vocabulary.knows(node.key())) {
        node.fail(in_quotes(node.key()) + " already has a meaning");
    }
    vocabulary.definitions.emplace(node.key(), std::move(by_family));
}

std::string published_column(const JsonNode& column, std::string_view key, const TableSpec& table) {
    const JsonNode* const member = column.find(key);
    if (member == nullptr) {
        return {};
    }
    const std::vector<std::string>& columns = table.vocabulary.published.columns();
    if (columns.empty()) {
        member->fail("the table has no 'published' files");
    }
    return columns[member->choice(columns)];
}

ColumnSpec read_column(const JsonNode& node, const SpecContext& context, const TableSpec& table) {
    node.allow_keys({"heading", "block", "solver", "divide_by", "value", "aggregate", "unfinished", "digits",
                     "published", "published_aborted", "compare"});
    ColumnSpec column{.heading = node.string_or("heading", ""),
                      .block = node.string_or("block", ""),
                      .published = published_column(node, "published", table),
                      .published_aborted = published_column(node, "published_aborted", table)};
    if (column.published.empty() || node.find("value") != nullptr || node.find("solver") != nullptr) {
        column.value = read_formula(node.at("value"), table.vocabulary);
    }
    if (const JsonNode* solver = node.find("solver")) {
        column.solver = context.solver_label(*solver);
    }
    if (const JsonNode* divisor = node.find("divide_by")) {
        column.divide_by = context.solver_label(*divisor);
        if (std::ranges::count(context.solvers, column.divide_by, &SolverEntry::full_label) != 1) {
            divisor->fail("'divide_by' must name one solver, with the values of its axes");
        }
    }
    if (const JsonNode* digits = node.find("digits")) {
        column.digits = static_cast<int>(digits->integer(0, most_digits));
    }
    const std::string value = column.value ? node.at("value").scalar() : "";
    const bool only_grows = value == "seconds" || value == "cpu_seconds" || value == "lower_bound";
    const Unfinished usual = value == "finished" ? Unfinished::include : Unfinished::blank;
    const bool is_time =
        column.value && std::ranges::any_of(column.value->names(), [](const std::string& name) {
            return name.ends_with("seconds");
        });
    column.aggregate =
        choose(node, "aggregate", {"mean", "geometric-mean", "sum", "min", "max"}, Aggregate::mean);
    column.unfinished = choose(node, "unfinished", {"lower-bound", "blank", "include", "only"},
                               only_grows ? Unfinished::lower_bound : usual);
    column.comparison =
        choose(node, "compare", {"equal", "higher-is-better", "lower-is-better", "ratio", "none"},
               is_time ? Comparison::ratio : Comparison::equal);
    if (column.heading.empty() &&
        (table.rows == Grouping::solver || !column.value || !table.vocabulary.needs_record(*column.value))) {
        column.heading = column.value ? value : column.published;
    }
    return column;
}

}  // namespace

std::string SpecContext::solver_label(const JsonNode& node) const {
    std::vector<std::string> labels;
    for (const SolverEntry& solver : solvers) {
        if (solver.is_called(node.string())) {
            return node.string();
        }
        labels.push_back(solver.full_label());
    }
    node.fail(unknown_name("solver label", node.string(), labels));
}

Formula read_formula(const JsonNode& node, const Vocabulary& vocabulary) {
    const std::string& text = node.scalar();
    return node.blame([&] {
        Formula formula(text);
        vocabulary.check(formula);
        return formula;
    });
}

std::string read_output_name(const JsonNode& node) {
    const JsonNode& member = node.at("name");
    const std::string& name = member.string();
    const bool plain = std::ranges::all_of(name, [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
    });
    if (name.empty() || !plain || name.front() == '-' || name == "runs") {
        member.fail("'name' names files, so it must consist of letters, digits, - and _, and not be 'runs'");
    }
    return name;
}

TableSpec read_table_spec(const JsonNode& node, const SpecContext& context) {
    node.allow_keys({"name", "title", "rows", "row_heading", "total_row", "published", "define", "columns",
                     "notes", "short_labels"});
    TableSpec table{.name = read_output_name(node)};
    table.title = node.string_or("title", table.name);
    table.rows = choose(node, "rows", {"instance", "family", "solver"}, Grouping::instance);
    constexpr std::array row_headings{"Instance", "Family", "Solver"};
    table.row_heading = node.string_or("row_heading", row_headings.at(static_cast<std::size_t>(table.rows)));
    table.short_labels = node.flag_or("short_labels", false);
    table.total_row = node.string_or("total_row", "");
    if (const JsonNode* published = node.find("published")) {
        read_published(*published, context, table);
    }
    if (const JsonNode* definitions = node.find("define")) {
        for (const JsonNode& definition : definitions->members()) {
            read_definition(definition, context, table.vocabulary);
        }
    }
    for (const JsonNode& column : node.at("columns").some_items()) {
        table.columns.push_back(read_column(column, context, table));
    }
    if (const JsonNode* notes = node.find("notes")) {
        for (const JsonNode& note : notes->items()) {
            table.notes.push_back(note.string());
        }
    }
    return table;
}

std::vector<TableSpec> default_table_specs() {
    const JsonNode tables = JsonNode::parse(TextFile("the default tables", default_tables));
    std::vector<TableSpec> specs;
    for (const JsonNode& table : tables.items()) {
        specs.push_back(read_table_spec(table, {}));
    }
    return specs;
}

}  // namespace routebench

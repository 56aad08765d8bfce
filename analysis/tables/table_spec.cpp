#include "analysis/tables/table_spec.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace routebench {
namespace {

constexpr std::int64_t most_digits = 12;

constexpr std::string_view default_tables = R"([
  {"name": "results", "title": "Instances by solvers", "columns": [
    {"block": "Lower bound", "value": "lower_bound"},
    {"block": "Seconds", "value": "seconds", "digits": 3},
    {"block": "Best solution", "value": "upper_bound", "unfinished": "include"}]},
  {"name": "summary", "title": "Summary", "rows": "solver", "columns": [
    {"heading": "Runs", "value": "finished >= 0", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Finished", "value": "finished", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Mean seconds", "value": "seconds", "digits": 3},
    {"heading": "Most MB", "value": "peak_memory_mb", "aggregate": "max", "unfinished": "include", "digits": 0}]}
])";

const std::vector<std::string> grouping_names{"instance", "family", "solver"};
const std::vector<std::string> unfinished_names{"lower-bound", "blank", "include", "only"};
const std::vector<std::string> comparison_names{"equal", "higher-is-better", "lower-is-better", "ratio",
                                                "none"};

Shape column_shape() {
    const Shape aggregate = Shape::choice(aggregate_names());
    return Shape::object(
        {{"value", Shape::scalar(), "A formula, evaluated for each run"},
         {"solver", Shape::text(), "A label; by default each solver gets a column"},
         {"heading", Shape::text(), "The column's heading"},
         {"block", Shape::text(), "The heading over a group of columns"},
         {"divide_by", Shape::text(),
          "The label of a solver by whose value on the same instance and seed to divide"},
         {"aggregate", aggregate, "Over a row's runs"},
         {"over_seeds", aggregate, "Over each instance's seeds, before the aggregate"},
         {"shift", Shape::number(0, max_cost), "Of the shifted geometric mean"},
         {"unfinished", Shape::choice(unfinished_names), "What unfinished runs do to the cell"},
         {"digits", Shape::integer(0, most_digits), "Decimals shown"},
         {"published", Shape::text(), "A column of the published files"},
         {"published_aborted", Shape::text(),
          "A published column that is not 0 where the paper's run was aborted"},
         {"compare", Shape::choice(comparison_names), "How the cell is set against the published figure"}});
}

/// The enumerator at the position of the member's value in `names`.
template <typename Enum>
Enum choose(const JsonNode& node, std::string_view key, const std::vector<std::string>& names,
            Enum fallback) {
    const JsonNode* const member = node.find(key);
    return member == nullptr ? fallback : static_cast<Enum>(member->choice(names));
}

void read_published(const JsonNode& node, const SpecContext& context, TableSpec& table) {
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
    if (!vocabulary.may_define(node.key(), by_family)) {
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
    const bool counts_unfinished =
        value == "finished" ||
        ((value == "solved" || value == "par2" || value == "par10" || value == "primal_integral") &&
         !table.vocabulary.definitions.contains(value));
    const Unfinished usual = counts_unfinished ? Unfinished::include : Unfinished::blank;
    const bool is_time =
        column.value && std::ranges::any_of(column.value->names(), [](const std::string& name) {
            return name.ends_with("seconds");
        });
    column.aggregate = choose(node, "aggregate", aggregate_names(), Aggregate::mean);
    if (node.find("over_seeds") != nullptr) {
        column.over_seeds = choose(node, "over_seeds", aggregate_names(), Aggregate::mean);
    }
    column.shift = node.number_or("shift", column.shift);
    // A spread may shrink when a value grows.
    const auto is_spread = [](Aggregate kind) { return kind >= Aggregate::standard_deviation; };
    const bool spread = is_spread(column.aggregate) || is_spread(column.over_seeds.value_or(Aggregate::mean));
    column.unfinished =
        choose(node, "unfinished", unfinished_names, only_grows && !spread ? Unfinished::lower_bound : usual);
    if (spread && column.unfinished == Unfinished::lower_bound) {
        node.at("unfinished").fail("unfinished runs give no lower bound on a spread");
    }
    column.comparison =
        choose(node, "compare", comparison_names, is_time ? Comparison::ratio : Comparison::equal);
    if (column.heading.empty() &&
        (table.rows == Grouping::solver || !column.value || !table.vocabulary.needs_record(*column.value))) {
        column.heading = column.value ? value : column.published;
    }
    return column;
}

PairedTestSpec read_tests(const JsonNode& node, const SpecContext& context, const Vocabulary& vocabulary) {
    PairedTestSpec tests{read_formula(node.at("value"), vocabulary), node.at("value").scalar(),
                         context.solver_labels(node, "solvers")};
    if (const JsonNode* against = node.find("against")) {
        tests.against = context.solver_label(*against);
        if (!tests.solvers.empty()) {
            tests.solvers.push_back(tests.against);
        }
    }
    tests.level = node.number_or("level", tests.level);
    return tests;
}

}  // namespace

const Shape& table_shape() {
    static const Shape published = Shape::object(
        {{"files", Shape::list(Shape::text()), "CSV files beside the config or among the published tables",
          true},
         {"source", Shape::text(), "The heading of the published block", true},
         {"beside_stand_ins", Shape::flag(), "A stand-in's row shows the real instance's figures"}});
    static const Shape tests =
        Shape::object({{"value", Shape::scalar(), "The formula whose values are compared", true},
                       {"solvers", Shape::list(Shape::text()), "Labels; by default all"},
                       {"against", Shape::text(), "Test only the pairs with this solver"},
                       {"level", Shape::number(0, 1), "The significance level for all the tests together"}});
    static const Shape shape =
        Shape::object({{"name", Shape::text(), "The name of its files", true},
                       {"title", Shape::text(), "Shown above it"},
                       {"rows", Shape::choice(grouping_names), "What a row covers"},
                       {"row_heading", Shape::text(), "The heading of the rows' labels"},
                       {"short_labels", Shape::flag(), "Leave the options out of an instance's label"},
                       {"total_row", Shape::text(), "The label of a last row over all instances"},
                       {"published", published, "The figures to set beside ours"},
                       {"define", Shape::map(Shape::either(Shape::map(Shape::scalar()), Shape::scalar())),
                        "Names for formulas, or for a formula by family"},
                       {"columns", Shape::list(column_shape()), "Its columns"},
                       {"tests", tests, "In place of columns: paired Wilcoxon tests with Holm's correction"},
                       {"notes", Shape::list(Shape::text()), "Shown below it"}});
    return shape;
}

std::vector<std::string> SpecContext::solver_labels(const JsonNode& node, std::string_view key) const {
    std::vector<std::string> labels;
    for (const JsonNode& label : node.items_of(key)) {
        labels.push_back(solver_label(label));
    }
    return labels;
}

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
    table_shape().check(node);
    TableSpec table{.name = read_output_name(node)};
    table.title = node.string_or("title", table.name);
    table.rows = choose(node, "rows", grouping_names, Grouping::instance);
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
    for (const JsonNode& note : node.items_of("notes")) {
        table.notes.push_back(note.string());
    }
    if (const JsonNode* tests = node.find("tests")) {
        if (const JsonNode* columns = node.find("columns")) {
            columns->fail("a table has 'columns' or 'tests', not both");
        }
        table.tests = read_tests(*tests, context, table.vocabulary);
        return table;
    }
    for (const JsonNode& column : node.at("columns").some_items()) {
        table.columns.push_back(read_column(column, context, table));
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

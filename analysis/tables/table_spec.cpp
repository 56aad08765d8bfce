#include "analysis/tables/table_spec.hpp"

#include <algorithm>
#include <array>

namespace routebench {
namespace {

constexpr std::int64_t most_digits = 12;

const std::vector<std::string> grouping_names{"instance", "family", "solver"};
const std::vector<std::string> comparison_names{"equal", "higher-is-better", "lower-is-better", "ratio",
                                                "none"};
const std::vector<std::string> best_names{"lowest", "highest"};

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
         {"unfinished", Shape::choice(unfinished_names()), "What unfinished runs do to the cell"},
         {"finished_if", Shape::scalar(), "A stopped run counts as finished where this formula is not 0"},
         {"digits", Shape::scalar({"full"}),
          "Decimals shown, from 0 to 12; or full, for all that a cost has"},
         {"best", Shape::choice(best_names), "Which cell of its block is set in bold"},
         {"published", Shape::text(), "A column of the published files"},
         {"published_aborted", Shape::text(),
          "A published column, or a formula, that is not 0 where the paper's run was aborted"},
         {"truncated", Shape::flag(), "The paper cuts off the digits that it does not print"},
         {"compare_if", Shape::scalar(), "A cell gets a mark only where this formula is not 0"},
         {"compare", Shape::choice(comparison_names), "How the cell is set against the published figure"}});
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
        table.vocabulary.published.read(*folder / file.string());
    }
    if (const JsonNode* total = node.find("total")) {
        const std::set<std::string> rows = table.vocabulary.published.rows();
        if (!rows.contains(total->string())) {
            total->fail(unknown_name("published row", total->string(), {rows.begin(), rows.end()}));
        }
        if (table.total_row.empty()) {
            total->fail("the table has no 'total_row'");
        }
        table.published_total = total->string();
    }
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

void read_aggregation(const JsonNode& node, const TableSpec& table, ColumnSpec& column) {
    column.aggregate = read_choice(node, "aggregate", aggregate_names(), Aggregate::mean);
    if (node.find("over_seeds") != nullptr) {
        column.over_seeds = read_choice(node, "over_seeds", aggregate_names(), Aggregate::mean);
    }
    column.shift = node.number_or("shift", column.shift);
    // A spread may shrink when a value grows.
    const auto is_spread = [](Aggregate kind) { return kind >= Aggregate::standard_deviation; };
    const bool spread = is_spread(column.aggregate) || is_spread(column.over_seeds.value_or(Aggregate::mean));
    const Unfinished usual =
        usual_unfinished(column.value ? node.at("value").scalar() : "", table.vocabulary);
    column.unfinished = read_choice(node, "unfinished", unfinished_names(),
                                    spread && usual == Unfinished::lower_bound ? Unfinished::blank : usual);
    if (spread && column.unfinished == Unfinished::lower_bound) {
        node.at("unfinished").fail("unfinished runs give no lower bound on a spread");
    }
    if (const JsonNode* condition = node.find("finished_if")) {
        column.finished_if = read_formula(*condition, table.vocabulary);
    }
}

void read_judging(const JsonNode& node, const TableSpec& table, ColumnSpec& column) {
    const bool is_time =
        column.value && std::ranges::any_of(column.value->names(), [](const std::string& name) {
            return name.ends_with("seconds");
        });
    column.comparison =
        read_choice(node, "compare", comparison_names, is_time ? Comparison::ratio : Comparison::equal);
    column.truncated = node.flag_or("truncated", false);
    column.compare_if = read_instance_formula(node, "compare_if", table.vocabulary);
    if (node.string_or("published_aborted", "").find("published.") != std::string::npos) {
        column.aborted_if = read_instance_formula(node, "published_aborted", table.vocabulary);
    } else {
        column.published_aborted = published_column(node, "published_aborted", table);
    }
}

ColumnSpec read_column(const JsonNode& node, const SpecContext& context, const TableSpec& table) {
    ColumnSpec column{.heading = node.string_or("heading", ""),
                      .block = node.string_or("block", ""),
                      .published = published_column(node, "published", table)};
    if (column.published.empty() || node.find("value") != nullptr || node.find("solver") != nullptr) {
        column.value = read_formula(node.at("value"), table.vocabulary);
    }
    if (const JsonNode* solver = node.find("solver")) {
        column.solver = context.solver_label(*solver);
    }
    if (const JsonNode* divisor = node.find("divide_by")) {
        column.divide_by = context.one_solver(*divisor);
    }
    if (const JsonNode* digits = node.find("digits")) {
        const bool in_full = digits->scalar() == "full";
        column.precision = in_full ? Precision::full : Precision::fixed;
        column.digits = in_full ? 0 : static_cast<int>(digits->integer(0, most_digits));
    }
    if (node.find("best") != nullptr) {
        column.best = read_choice(node, "best", best_names, Best::lowest);
    }
    read_aggregation(node, table, column);
    read_judging(node, table, column);
    if (column.heading.empty() &&
        (table.rows == Grouping::solver || !column.value || !table.vocabulary.needs_record(*column.value))) {
        column.heading = column.value ? node.at("value").scalar() : column.published;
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
         {"beside_stand_ins", Shape::flag(), "A stand-in's row shows the real instance's figures"},
         {"total", Shape::text(), "The published row that stands beside total_row"}});
    static const Shape tests =
        Shape::object({{"value", Shape::scalar(), "The formula whose values are compared", true},
                       {"solvers", Shape::list(Shape::text()), "Labels; by default all"},
                       {"against", Shape::text(), "Test only the pairs with this solver"},
                       {"level", Shape::number(0, 1), "The significance level for all the tests together"}});
    static const Shape shape = Shape::object(with_shared_keys(
        {{"name", Shape::text(), "The name of its files", true},
         {"title", Shape::text(), "Shown above it"},
         {"rows", Shape::choice(grouping_names), "What a row covers"},
         {"row_heading", Shape::text(), "The heading of the rows' labels"},
         {"short_labels", Shape::flag(), "Leave the options out of an instance's label"},
         {"total_row", Shape::text(), "The label of a last row over all instances"},
         {"published", published, "The figures to set beside ours"},
         {"columns", Shape::list(column_shape()), "Its columns"},
         {"tests", tests, "In place of columns: paired Wilcoxon tests with Holm's correction"},
         {"notes", Shape::list(Shape::text()), "Shown below it"},
         {"details", Shape::list(Shape::text()), "Shown below it in Markdown and the report only"},
         {"solvers", Shape::list(Shape::text()), "Only the solvers with these labels"},
         {"by", Shape::scalar(), "In place of rows: a row for each value of this formula"}}));
    return shape;
}

TableSpec read_table_spec(const JsonNode& node, const SpecContext& context) {
    table_shape().check(node);
    TableSpec table{.name = read_output_name(node)};
    table.title = node.string_or("title", table.name);
    table.rows = read_choice(node, "rows", grouping_names, Grouping::instance);
    constexpr std::array row_headings{"Instance", "Family", "Solver"};
    table.row_heading = node.string_or("row_heading", row_headings.at(static_cast<std::size_t>(table.rows)));
    table.short_labels = node.flag_or("short_labels", false);
    table.total_row = node.string_or("total_row", "");
    if (const JsonNode* published = node.find("published")) {
        read_published(*published, context, table);
    }
    read_own_names(node, context, table.vocabulary);
    table.solvers = context.solver_labels(node, "solvers");
    table.instances.read(node, context, table.vocabulary);
    table.by = read_instance_formula(node, "by", table.vocabulary);
    if (table.by) {
        if (table.rows == Grouping::solver) {
            node.at("by").fail("a table has a row for each solver or 'by', not both");
        }
        table.row_heading = node.string_or("row_heading", node.at("by").scalar());
    }
    for (const JsonNode& detail : node.items_of("details")) {
        table.details.push_back(detail.string());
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

}  // namespace routebench

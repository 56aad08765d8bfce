#include "analysis/tables/default_tables.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace routebench {
namespace {

constexpr std::string_view usual_tables = R"([
  {"name": "results", "title": "Instances by solvers", "columns": [
    {"block": "Lower bound", "value": "lower_bound"},
    {"block": "Seconds", "value": "seconds", "digits": 3},
    {"block": "Best solution", "value": "upper_bound", "unfinished": "include", "best": "lowest"}]},
  {"name": "summary", "title": "Summary", "rows": "solver", "columns": [
    {"heading": "Runs", "value": "finished >= 0", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Finished", "value": "finished", "aggregate": "sum", "unfinished": "include", "digits": 0},
    {"heading": "Mean seconds", "value": "seconds", "digits": 3},
    {"heading": "Most MB", "value": "peak_memory_mb", "aggregate": "max", "unfinished": "include", "digits": 0}]}
])";

/// Here and below, a table with the name of a usual one adds its columns to that.
constexpr std::string_view exact_tables = R"([
  {"name": "results", "columns": [
    {"block": "Gap left %", "value": "gap_left"},
    {"block": "Nodes", "value": "stats.nodes", "digits": 0, "unfinished": "include"}]},
  {"name": "summary", "columns": [
    {"heading": "Solved", "value": "solved", "aggregate": "sum", "digits": 0, "best": "highest"},
    {"heading": "Mean gap left %", "value": "gap_left"},
    {"heading": "Mean nodes", "value": "stats.nodes", "digits": 0, "unfinished": "include"}]}
])";

constexpr std::string_view heuristic_tables = R"([
  {"name": "summary", "columns": [
    {"heading": "Mean gap %", "value": "gap", "best": "lowest"},
    {"heading": "Primal integral", "value": "primal_integral", "digits": 3}]},
  {"name": "gaps", "title": "Gap to the best known value", "columns": [
    {"heading": "Best known", "value": "best_known", "digits": "full"},
    {"block": "Mean gap %", "value": "gap", "best": "lowest"},
    {"block": "Best gap %", "value": "gap", "aggregate": "min", "best": "lowest"}]},
  {"name": "family-gaps", "title": "Gap to the best known value, by family", "rows": "family", "columns": [
    {"heading": "Instances", "value": "1", "aggregate": "sum", "digits": 0},
    {"block": "Mean gap %", "value": "gap", "best": "lowest"},
    {"block": "Best gap %", "value": "gap", "over_seeds": "min", "best": "lowest"}]}
])";

std::vector<TableSpec> built_in_tables(std::string_view text) {
    const JsonNode tables = JsonNode::parse(TextFile("the default tables", text));
    std::vector<TableSpec> specs;
    for (const JsonNode& table : tables.items()) {
        specs.push_back(read_table_spec(table, {}));
    }
    return specs;
}

/// What a solver's records hold.
struct Yield {
    bool solutions = false;
    /// Beyond the cost of the services alone, which every run starts with.
    bool bounds = false;
    bool nodes = false;

    [[nodiscard]] bool is_heuristic() const { return solutions && !bounds; }
    [[nodiscard]] bool is_exact() const { return solutions && bounds; }
};

std::vector<Yield> yields_of(const Results& results) {
    std::vector<Yield> yields(results.solvers.size());
    for (std::size_t run = 0; run < results.records.size(); ++run) {
        if (const Record* record = results.records[run].get()) {
            const InstanceFacts& facts = record->run.instance.facts;
            const Cost trivial = facts.contains("required_cost") ? facts.at("required_cost") : 0;
            Yield& yield = yields[results.position(run).solver];
            yield.solutions = yield.solutions || record->upper_bound;
            yield.bounds = yield.bounds || record->root_bound || record->status == Status::bound ||
                           record->lower_bound.value_or(0) > trivial * (1 + 1e-9);
            yield.nodes = yield.nodes || record->stats.contains("nodes");
        }
    }
    return yields;
}

/// A column for each solver. One that would say nothing of its solver is in the CSV only.
void spread_over_solvers(TableSpec& table, const Results& results, const std::vector<Yield>& yields) {
    std::vector<ColumnSpec> columns;
    for (ColumnSpec column : table.columns) {
        const std::string name = column.value ? column.value->names().front() : "";
        for (std::size_t solver = 0; solver < yields.size(); ++solver) {
            const Yield& yield = yields[solver];
            column.solver_position = solver;
            column.heading = results.solvers[solver].full_label();
            column.hidden =
                (name == "lower_bound" && !yield.bounds) || (name == "upper_bound" && !yield.solutions) ||
                (name == "gap_left" && !yield.is_exact()) || (name == "stats.nodes" && !yield.nodes);
            columns.push_back(column);
        }
    }
    table.columns = std::move(columns);
}

void complete_gap_table(TableSpec& table, const Results& results, const std::vector<Yield>& yields) {
    for (std::size_t solver = 0; solver < yields.size(); ++solver) {
        // A solver that has only crashed so far must show.
        if (yields[solver].solutions || !yields[solver].bounds) {
            table.solvers.push_back(results.solvers[solver].full_label());
        }
    }
    const auto unlisted =
        static_cast<std::size_t>(std::ranges::count_if(results.instances, [](const InstanceEntry& instance) {
            return !instance.best_known || !instance.is_public();
        }));
    if (unlisted > 0) {
        table.notes.emplace_back(
            "Without a best known value, the gap is to the best solution of these runs.");
    }
    table.columns.front().hidden = table.rows == Grouping::instance && unlisted == results.instances.size();
    table.columns.back().hidden = results.seeds.size() == 1;
    if (results.seeds.size() > 1) {
        table.notes.push_back(fmt::format("The mean and the best are over {} seeds.", results.seeds.size()));
    }
}

}  // namespace

std::vector<TableSpec> default_table_specs() {
    std::vector<TableSpec> specs = built_in_tables(usual_tables);
    specs.front().columns.front().precision = Precision::significant;
    specs.front().columns.back().precision = Precision::full;
    for (TableSpec& spec : specs) {
        spec.is_default = true;
    }
    return specs;
}

std::vector<TableSpec> suited_to(const Results& results, const std::vector<TableSpec>& tables,
                                 const std::set<std::string>& taken) {
    std::vector<TableSpec> suited = tables;
    if (suited.empty() || !suited.front().is_default) {
        return suited;
    }
    const std::vector<Yield> yields = yields_of(results);
    std::vector<TableSpec> more;
    if (std::ranges::any_of(yields, &Yield::is_exact)) {
        more = built_in_tables(exact_tables);
    }
    if (std::ranges::any_of(yields, &Yield::is_heuristic)) {
        std::ranges::move(built_in_tables(heuristic_tables), std::back_inserter(more));
    }
    for (TableSpec& table : more) {
        if (const auto same = std::ranges::find(suited, table.name, &TableSpec::name); same != suited.end()) {
            std::ranges::move(table.columns, std::back_inserter(same->columns));
            continue;
        }
        complete_gap_table(table, results, yields);
        while (taken.contains(table.name)) {
            table.name += "-table";
        }
        suited.insert(suited.end() - 1, std::move(table));
    }
    spread_over_solvers(suited.front(), results, yields);
    if (results.seeds.size() > 1) {
        suited.front().notes.push_back(
            fmt::format("Each number is a mean over {} seeds.", results.seeds.size()));
    }
    return suited;
}

}  // namespace routebench

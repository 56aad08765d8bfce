#include "analysis/tables/default_tables.hpp"
#include "tests/analysis/made_up_results.hpp"
#include "tests/helpers/catch.hpp"

namespace routebench::test {
namespace {

/// The rows of a table with these members, as CSV.
std::string rows_with(const std::string& members, const Results& results) {
    const std::string text = to_csv(table_of(R"({"name": "t", )" + members + '}', results));
    return text.substr(text.find('\n') + 1);
}

constexpr const char* mean_seconds = R"("rows": "family", "columns": {"value": "seconds", "digits": 1})";

std::map<std::string, Table> default_tables_for(const Results& results) {
    std::map<std::string, Table> tables;
    for (const TableSpec& spec : suited_to(results, default_table_specs())) {
        tables[spec.name] = build_table(spec, results);
    }
    return tables;
}

}  // namespace

TEST_CASE("a crash is shown as a crash and never as a lower bound") {
    Results results = results_of({1, 2, 3, 4, 8, 6});
    for (const std::size_t run : {1U, 3U, 4U, 5U}) {
        record_at(results, run).status = Status::crashed;
    }
    CHECK(rows_with(mean_seconds, results) == "f,\"2.0 (2 of 3), 1 crashed\",crashed\n");
    record_at(results, 2).status = Status::time_limit;
    CHECK(rows_with(mean_seconds, results) == "f,\"> 2.0 (1/2), 1 crashed\",crashed\n");
    // A score counts it: (1 + 20 + 20) / 3.
    CHECK(rows_with(R"("rows": "family", "columns": {"value": "par2"})", results) == "f,13.67,20.00\n");
}

TEST_CASE("a cell says that the config gave up and is empty for a run that it does not ask for") {
    Results results = results_of({1, 10, 2, 10, 3, 10});
    results.records[3] = results.records[4] = results.records[5] = nullptr;
    results.given_up = {3, 5};
    results.not_planned = {4};
    CHECK(rows_with(R"("columns": {"value": "seconds", "digits": 0})", results) ==
          "i0,1,> 10\ni1,2,given up\ni2,,given up\n");
    CHECK(rows_with(mean_seconds, results) == "f,1.5,\"> 3.3 (0/3), 2 given up\"\n");
    CHECK_THAT(to_text(table_of(R"({"name": "t", "columns": {"value": "seconds"}})", results), 200),
               contains("gave up on 2 of the 5 runs") && !contains("not been made"));
}

TEST_CASE("a formula takes another solver's value once that run has finished") {
    const Results results = results_of({1, 4, 3, 10});
    const auto with = [&](const std::string& unfinished) {
        return rows_with(
            R"("from": {"other": {"solver": "B", "value": "seconds", "unfinished": ")" + unfinished +
                R"("}}, "columns": {"solver": "A", "value": "100 * seconds / other", "digits": 0})",
            results);
    };
    CHECK(with("blank") == "i0,25\ni1,time-limit\n");
    CHECK(with("include") == "i0,25\ni1,30\n");
    CHECK_THROWS_WITH(
        rows_with(
            R"("from": {"a": {"solver": "B", "value": "b"}}, "define": {"b": "a"}, "columns": {"value": "a"})",
            results),
        contains("cannot use another"));
}

TEST_CASE("a table may keep to some solvers and instances and group them by a formula") {
    const Results results = results_of({1, 0, 2, 0, 3, 0, 5, 0});
    CHECK(
        rows_with(
            R"("solvers": "A", "where": "instance.vertices > 0", "by": "instance.vertices < 2", "columns": {"value": "seconds"})",
            results) == "0,4.00\n1,2.00\n");
    CHECK_THROWS_WITH(rows_with(R"("instances": "ff", "columns": {"value": "seconds"})", results),
                      contains("did you mean 'f'?"));
}

TEST_CASE("a cost is printed in full and a mean of costs is rounded") {
    Results results = results_of({1, 1, 1, 1, 1, 1});
    record_at(results, 0).upper_bound = 35749357115;
    record_at(results, 2).upper_bound = 5975.716000000001;
    record_at(results, 4).upper_bound = 1.7e-6;
    CHECK(rows_with(
              R"("total_row": "Mean", "columns": {"solver": "A", "value": "upper_bound", "digits": "full"})",
              results) == "i0,35749357115\ni1,5975.716\ni2,0.0000017\nMean,11916454363.57\n");
    CHECK_THAT(runs_csv(results),
               contains(",35749357115,") && contains(",5975.716,") && contains(",0.0000017,"));
}

TEST_CASE("nothing is bold while an unfinished run may yet be the best") {
    const auto bold_cells = [](const std::string& best) {
        const Table table =
            table_of(R"({"name": "t", "columns": {"value": "seconds", "best": ")" + best + "\"}}",
                     results_of({1, 2, 3, 10, 4, 4}));
        std::string found;
        for (std::size_t row = 0; row < 3; ++row) {
            found += std::string(table.columns[1].cells[row].is_best ? "A" : "") +
                     (table.columns[2].cells[row].is_best ? "B," : ",");
        }
        return found;
    };
    CHECK(bold_cells("lowest") == "A,A,AB,");
    CHECK(bold_cells("highest") == "B,,AB,");
}

TEST_CASE("the default tables give a heuristic its gaps and an exact method what it solved") {
    // The heuristic A finds 101 and 103 where the best known is 100. B proves that once, and once leaves 90
    // to 100.
    Results results = results_of({1, 1, 2, 10}, 2);
    results.instances[0].public_name = "i0";
    results.instances[0].best_known = results.instances[0].best_found = 100;
    for (std::size_t run = 0; run < 4; ++run) {
        Record& record = record_at(results, run);
        record.status = run < 2 ? Status::feasible : record.status;
        record.upper_bound = std::array{101, 103, 100, 100}.at(run);
        record.lower_bound = std::array{0, 0, 100, 90}.at(run);
        record.stats = run < 2 ? NamedNumbers() : NamedNumbers{{"nodes", 7}};
    }
    const std::map<std::string, Table> tables = default_tables_for(results);
    CHECK_THAT(
        to_csv(tables.at("gaps")),
        contains("Mean gap %: A,Mean gap %: B,Best gap %: A,Best gap %: B\ni0,100,2.00,0.00,1.00,0.00"));
    CHECK_THAT(to_csv(tables.at("family-gaps")), contains("f,1,2.00,0.00,1.00,0.00"));
    CHECK_THAT(to_csv(tables.at("summary")), contains("Most MB,Solved,Mean gap left %,Mean nodes") &&
                                                 contains("B,2,1,> 6.000 (1/2),0,1,5.00,7,"));
    // A heuristic's lower bound keeps its column in the CSV, and is not shown.
    CHECK(to_csv(tables.at("results")).starts_with("Instance,Lower bound: A,Lower bound: B,Seconds: A"));
    CHECK_THAT(to_markdown(tables.at("results")), contains("| Lower bound | Seconds |"));
}

TEST_CASE("a table says how a program's costs over time are known") {
    Results results = results_of({8, 8});
    results.instances[0].best_found = 100;
    for (const std::size_t run : {0U, 1U}) {
        record_at(results, run).run.solver.parameters["program"] = std::string("p");
        record_at(results, run).upper_bound = 100;
    }
    record_at(results, 1).unchecked_costs = {{2, 200}};
    const Table table = table_of(R"({"name": "t", "columns": {"value": "primal_integral"}})", results);
    // 8 s without a solution; and 2 s without one, then 6 s at a gap of a half.
    CHECK_THAT(to_csv(table), contains("i0,8.00,5.00"));
    CHECK_THAT(to_text(table, 300), contains("A reports only at its exit") &&
                                        contains("of B rests on costs that it printed without routes"));
}

TEST_CASE("a row without a planned run is left out") {
    // Runs 0 and 2 are those of A on the two instances.
    Results results = results_of({1, 2, 3, 4});
    results.records[0] = nullptr;
    results.not_planned.insert(0);
    CHECK(table_of(R"({"name": "t", "columns": {"solver": "A", "value": "seconds"}})", results).row_count() ==
          1);
    CHECK(table_of(R"({"name": "t", "columns": {"value": "seconds"}})", results).row_count() == 2);
}

}  // namespace routebench::test

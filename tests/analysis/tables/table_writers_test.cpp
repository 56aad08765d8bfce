#include "analysis/tables/table_writers.hpp"

#include <iostream>

#include "analysis/claims/claims_table.hpp"
#include "analysis/tables/table_layout.hpp"
#include "harness/run/collection.hpp"
#include "harness/run/experiment_output.hpp"
#include "harness/run/machine.hpp"
#include "support/subprocess.hpp"
#include "support/words.hpp"
#include "tests/analysis/made_up_results.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/waiting.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// Records with numbers as long as real ones get, of which every third is unfinished and some crashed.
Results wide_results_for(const Config& config) {
    Results results{.seeds = config.seeds, .limits = config.limits};
    for (const InstanceChoice& instance : config.instances) {
        InstanceEntry& entry = results.instances.emplace_back(instance.loaded.entry);
        entry.best_found = 1234567;
        for (const std::string& fact : fact_names()) {
            entry.identity.facts.emplace(fact, 1234);
        }
    }
    for (const SolverChoice& solver : config.solvers) {
        results.solvers.push_back(solver.entry);
    }
    Record record{.lower_bound = 123456.789,
                  .root_bound = 123456.789,
                  .upper_bound = 1234567,
                  .seconds = 1234.567,
                  .peak_memory_mb = 4000};
    for (const TableSpec& table : config.tables) {
        for (const ColumnSpec& column : table.columns) {
            for (const std::string& name :
                 column.value ? table.vocabulary.basic_names(*column.value) : std::set<std::string>()) {
                record.stats[replace_all(name, "stats.", "")] = 123456.789;
            }
        }
    }
    std::vector<std::shared_ptr<const Record>> kinds;
    for (const Status status : {Status::optimal, Status::optimal, Status::time_limit, Status::crashed}) {
        record.status = status;
        kinds.push_back(std::make_shared<const Record>(record));
    }
    for (std::size_t run = 0; run < results.instances.size() * results.solvers.size() * results.seeds.size();
         ++run) {
        results.records.push_back(kinds[run % 37 == 36 ? 3 : results.position(run).instance % 3]);
    }
    return results;
}

std::vector<Table> shipped_tables() {
    const InstanceLibrary library = InstanceLibrary::from_environment(std::cerr);
    const SolverRegistry registry = SolverRegistry::built_in();
    std::vector<Table> tables;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(data_folder() / "configs")) {
        if (entry.path().extension() != ".json" || entry.path().filename() == "config.schema.json") {
            continue;
        }
        if (const ConfigFile file(entry.path()); !is_collection(file)) {
            const Config config = read_config(file, library, registry);
            const Results results = wide_results_for(config);
            std::ranges::move(tables_of(config, results), std::back_inserter(tables));
            if (!config.claims.empty()) {
                tables.push_back(claims_table("Claims", judge_all(config.claims, results)));
            }
        }
    }
    return tables;
}

/// Longer in every respect than a page allows.
Table unruly_table() {
    const std::string word(150, 'W');
    Table table{.title = word,
                .columns = {{"", word}, {word, word}, {word, "b"}, {"", "c"}},
                .notes = std::vector(30, word + " 日本語")};
    for (int row = 0; row < 60; ++row) {
        table.add_row({row == 0 ? word : "a", row == 1 ? word : "1", "日本語", "[2]"});
    }
    return table;
}

std::size_t longest_line(const std::string& text) {
    std::size_t longest = 0;
    for (const std::string_view line : split(text, "\n")) {
        longest = std::max(longest, display_width(line));
    }
    return longest;
}

}  // namespace

TEST_CASE("names with markup stay text in every format") {
    const Table table{"50% & <more>",
                      {{"", "Name", {{"=a_b,\"c\"|`d`"}}}, {"Ours", "V", {{"-1.5", Mark::differs}}}},
                      {"$x^2$"}};
    CHECK(to_csv(table) == "Name,Ours: V,Ours: V (mark)\n\"'=a_b,\"\"c\"\"|`d`\",-1.5,differs\n");
    CHECK_THAT(to_markdown(table),
               contains("# 50% \\& \\<more\\>") && contains("| =a\\_b,\"c\"\\|\\`d\\` | -1.5 ≠ |"));
    CHECK_THAT(to_latex(table), contains("\\caption{50\\% \\& $<$more$>$}") && contains("a\\_b") &&
                                    contains("-1.5 $\\neq$ \\\\") && contains("\\$x\\^{}2\\$") &&
                                    contains("\\toprule"));
}

TEST_CASE("blocks stand side by side where they fit and else one under another") {
    const Table table{"T", {{"", "Set", {{"é"}}}, {"Ours", "A", {{"1"}}}, {"Paper", "A", {{"22"}}}}};
    CHECK(to_text(table, 80) ==
          "T\n\n      Ours   Paper\nSet      A       A\n---   ----   -----\né        1      22\n\n");
    CHECK(to_text(table, 12) ==
          "T\n\n      Ours\nSet      A\n---   ----\né        1\n\n      Paper\nSet       A\n---   -----\né   "
          "     22\n\n");
}

TEST_CASE("a narrow terminal gets whole words and both labels of a paired test in each part") {
    Results results = results_of({1, 2, 1, 3});
    results.solvers = {{"a-stock-program"}, {"our-heuristic"}};
    const Table table = table_of(R"({"name": "t", "tests": {"value": "par2"}})", results);
    const std::string text = to_text(table, 80);
    CHECK(longest_line(text) <= 80);
    const std::vector<std::string_view> words = split(text, " \n");
    CHECK(std::ranges::count(words, "a-stock-program") == 2);
    CHECK(std::ranges::count(words, "our-heuristic") == 2);
    CHECK_THAT(replace_all(text, "\n", " "), contains(table.notes.front()));
    CHECK(longest_line(to_text(unruly_table(), 80)) <= 80);
}

TEST_CASE("a table has a label and comes bare and as tidy numbers") {
    Results results = results_of({1, 2, 3, 10});
    const Table table = table_of(
        R"({"name": "my_t", "rows": "family", "columns": {"block": "s", "value": "seconds", "digits": 0, "best": "lowest"}})",
        results);
    CHECK_THAT(to_latex(table, "paper/one"),
               contains("\\label{tab:paper:one:my-t}") && contains("f & \\textbf{2} & $>$ 6 (1/2)"));
    CHECK(to_latex_tabular(table).starts_with("\\begin{tabular}"));
    CHECK(to_latex_tabular(table).ends_with("\\end{tabular}\n"));
    CHECK_THAT(to_markdown(table), contains("| f | **2** |"));
    CHECK(to_tidy_csv(table) ==
          "row,block,column,preset,value,bound,mark,best,runs,finished,failed,counted,text\n"
          "f,s,A,,2,,,true,2,2,0,2,\nf,s,B,,6,lower,,false,2,1,0,2,\n");
}

TEST_CASE("every shipped table fits a terminal and a page of the class article", "[slow]") {
    std::vector<Table> tables = shipped_tables();
    REQUIRE(tables.size() > 75);
    tables.push_back(unruly_table());
    std::string body;
    for (const Table& table : tables) {
        INFO(table.title);
        CHECK(longest_line(to_text(table, 80)) <= 80);
        body += to_latex(table, std::to_string(body.size())) + "\\clearpage\n" + to_latex_tabular(table) +
                "\\clearpage\n";
    }
    if (!has_program("pdflatex")) {
        return;
    }
    // For its type, the page is narrowest and lowest at 12 pt.
    const TemporaryFolder folder;
    folder.write("paper.tex", "\\documentclass[12pt]{article}\\usepackage{booktabs}\\begin{document}\n" +
                                  body + "\\end{document}\n");
    const std::string log = output_of({"pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error",
                                       "-no-shell-escape", "paper.tex"},
                                      folder.path());
    for (const char* const fault : {"Overfull", "too large"}) {
        INFO(log.substr(std::min(log.find(fault), log.size()), 400));
        CHECK(log.find(fault) == std::string::npos);
    }
}

}  // namespace routebench::test

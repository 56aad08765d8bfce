#include "analysis/tables/mark_counts.hpp"
#include "analysis/tables/table_builder.hpp"
#include "analysis/tables/table_writers.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// A family "f" of three public instances a, b and c, with the solvers "x" and "y", and a paper about them.
class Experiment {
public:
    Experiment() {
        for (const char* const name : {"a", "b", "c"}) {
            results.instances.push_back({.identity = {.name = name, .facts = {{"vertices", 5}}},
                                         .family = "f",
                                         .public_name = name,
                                         .family_size = 3});
        }
        results.solvers = {{"x"}, {"y"}};
        results.seeds = {1};
        results.records.resize(6);
        folder_.write("paper.csv",
                      "name,bound,time,size,aborted\na,10,,5,0\nb,20.5,,6,1\nc,30,,,0\nf,20,4.00,,\n");
    }

    void set(std::size_t instance, std::size_t solver, Status status, double seconds, Cost bound) {
        results.records[results.index(instance, solver, 0)] = std::make_shared<const Record>(
            Record{.status = status, .lower_bound = bound, .seconds = seconds});
    }

    [[nodiscard]] Table table(const std::string& members, const std::string& published = "") const {
        const std::string text = R"({"name": "t", "published": {"files": "paper.csv", "source": "Paper")" +
                                 published + "}, " + members + '}';
        const SpecContext context{results.solvers, {"f", "g"}, {folder_.path()}};
        return build_table(read_table_spec(JsonNode::parse(TextFile("config.json", text)), context), results);
    }

    [[nodiscard]] std::string csv(const std::string& members) const {
        const std::string text = to_csv(table(members));
        return text.substr(text.find('\n') + 1);
    }

    Results results;

private:
    TemporaryFolder folder_;
};

constexpr const char* mean_time =
    R"("rows": "family", "columns": [{"solver": "x", "value": "seconds", "digits": 1, "published": "time"}])";
constexpr const char* bounds =
    R"("columns": [{"solver": "x", "value": "lower_bound", "digits": 1, "published": "bound"}])";

}  // namespace

TEST_CASE("a mean over unfinished runs is a lower bound with the count finished") {
    Experiment experiment;
    CHECK(experiment.csv(mean_time) == "f,not run,4.00\n");
    experiment.set(0, 0, Status::bound, 3, 0);
    experiment.set(1, 0, Status::time_limit, 30.2, 0);
    // The run that has not been made counts 0: (3 + 30.2 + 0) / 3 = 11.07, rounded down.
    CHECK(experiment.csv(mean_time) == "f,> 11.0 (1/3),4.00,> 2.7\n");
    experiment.set(1, 0, Status::bound, 2, 0);
    experiment.set(2, 0, Status::bound, 1, 0);
    CHECK(experiment.csv(mean_time) == "f,2.0,4.00,0.50\n");
}

TEST_CASE("a cell may cover the unfinished runs alone or show nothing until all have finished") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 10);
    experiment.set(1, 0, Status::time_limit, 1, 20);
    experiment.set(2, 0, Status::memory_limit, 1, 40);
    const auto cell = [&](const std::string& unfinished) {
        return experiment.csv(
            R"("rows": "family", "columns": [{"solver": "x", "value": "2 * lower_bound", "unfinished": ")" +
            unfinished + "\"}]");
    };
    CHECK(cell("only") == "f,60.00 (2 of 3)\n");
    CHECK(cell("blank") == "f,– (1/3)\n");
    CHECK(cell("include") == "f,46.67\n");
}

TEST_CASE("a cell says how many runs it covers when some have no value") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 10);
    experiment.set(1, 0, Status::time_limit, 1, 20);
    experiment.results.records[experiment.results.index(2, 0, 0)] =
        std::make_shared<const Record>(Record{.status = Status::infeasible});
    CHECK(experiment.csv(R"("rows": "family", "columns": {"solver": "x", "value": "lower_bound"})") ==
          "f,\"> 15.00 (1/2), and 1 without a value\"\n");
    CHECK(experiment.csv(
              R"("rows": "family", "columns": {"solver": "x", "value": "finished", "aggregate": "sum"})") ==
          "f,2.00\n");
    // A finished run is not called unfinished for lacking a counter.
    CHECK_THAT(experiment.csv(R"("columns": {"solver": "x", "value": "stats.none", "published": "bound"})"),
               contains("a,–,,10\n"));
}

TEST_CASE("a time in any unit gets a ratio and no mark") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 0.02, 0);
    CHECK_THAT(
        experiment.csv(R"("columns": {"solver": "x", "value": "1000 * seconds", "published": "bound"})"),
        contains("a,20.00,10,2.0\n"));
}

TEST_CASE("each cell with a published value is marked at the printed precision") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 10.4);
    experiment.set(1, 0, Status::bound, 1, 20.6);
    experiment.set(2, 0, Status::time_limit, 1, 30);
    CHECK(experiment.csv(bounds) == "a,10.4,reproduced,10\nb,20.6,differs,20.5\nc,> 30.0,unfinished,30\n");
    CHECK(experiment.table(bounds).notes.front() ==
          "Against the published values: reproduced (=) 1, differs (≠) 1, unfinished (?) 1.");
    CHECK(PublishedFigure{"314", 314}.is_reproduced_by(313.4999999));
    CHECK(!PublishedFigure{"314", 314}.is_reproduced_by(313.49));
    CHECK(PublishedFigure{"2.82E+02", 282}.is_reproduced_by(282.1));
    CHECK(!PublishedFigure{"2.82E+02", 282}.is_reproduced_by(282.6));
}

TEST_CASE("published figures are read as spreadsheets save them") {
    const char* const text =
        GENERATE("name,lb,ub\n\"a, b\",7.5,\n", "name;lb;ub\r\na, b;7.5;\r\n", "name\tlb\tub\na, b\t7.5\t\n");
    PublishedFigures figures;
    figures.add(CsvFile::parse(TextFile("p.csv", text)));
    CHECK(figures.find("a, b", "lb").value_or(PublishedFigure{}).value == 7.5);
    CHECK(!figures.find("a, b", "ub"));
    CHECK_THROWS_WITH(figures.add(CsvFile::parse(TextFile("p.csv", "name;lb\nc;7,5\n"))),
                      contains("p.csv:2: '7,5' under 'lb' is not a number"));
}

TEST_CASE("a cell can be better or worse than the printed one") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 9);
    experiment.set(1, 0, Status::bound, 1, 22);
    const auto with = [&](const std::string& member) {
        return experiment.csv(
            R"("columns": [{"solver": "x", "value": "lower_bound", "digits": 0, "published": "bound", )" +
            member + "}]");
    };
    CHECK_THAT(with(R"("compare": "higher-is-better")"), contains("a,9,worse,10\nb,22,better,20.5\n"));
    CHECK_THAT(with(R"("compare": "lower-is-better")"), contains("a,9,better,10\nb,22,worse,20.5\n"));
    CHECK_THAT(with(R"("published_aborted": "aborted")"), contains("a,9,differs,10\nb,22,better,(20.5)\n"));
}

TEST_CASE("only public files and whole families are judged") {
    Experiment experiment;
    for (std::size_t instance = 0; instance < 3; ++instance) {
        experiment.set(instance, 0, Status::bound, static_cast<double>(instance + 1), 10);
    }
    experiment.results.instances[2].identity.stand_in = true;
    CHECK(experiment.csv(mean_time) == "f (2 of 3),1.5,4.00\nf (stand-ins),3.0,\n");
    experiment.results.instances[1].identity.options = {{"capacity", "7"}};
    CHECK(experiment.csv(bounds) == "a,10.0,reproduced,10\nb capacity=7,10.0,,\nc,10.0,,\n");
}

TEST_CASE("formulas use facts and published figures and definitions by family") {
    Experiment experiment;
    experiment.results.instances[1].family = "g";
    experiment.set(0, 0, Status::bound, 1, 15);
    experiment.set(1, 0, Status::bound, 1, 41);
    CHECK(experiment.csv(R"("define": {"extra": {"f": "instance.vertices", "*": 0}},
        "columns": [{"value": "instance.vertices", "digits": 0, "published": "size"},
                    {"solver": "x", "value": "(lower_bound + extra) / published.bound"}])") ==
          "a,5,reproduced,2.00\nb,5 [6],differs,2.00\nc,5,,not run\n");
}

TEST_CASE("a geometric mean of quotients pairs the runs of two solvers") {
    Experiment experiment;
    for (std::size_t instance = 0; instance < 3; ++instance) {
        experiment.set(instance, 0, Status::bound, std::vector{2.0, 8.0, 32.0}[instance], 0);
        experiment.set(instance, 1, Status::bound, 2, 0);
    }
    // The cube root of 1 * 4 * 16.
    CHECK(
        experiment.csv(
            R"("rows": "family", "columns": [{"solver": "x", "divide_by": "y", "value": "seconds", "aggregate": "geometric-mean"}])") ==
        "f,4.00\n");
}

TEST_CASE("a truncated figure is reproduced by what it was cut from") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 10.9);
    experiment.set(1, 0, Status::bound, 1, 20.6);
    experiment.set(2, 0, Status::bound, 1, 29.4);
    CHECK(
        experiment.csv(
            R"("columns": {"solver": "x", "value": "lower_bound", "digits": 1, "published": "bound", "truncated": true})") ==
        "a,10.9,reproduced,10\nb,20.6,differs,20.5\nc,29.4,differs,30\n");
}

TEST_CASE("a ratio to an aborted run is an upper bound and to two unfinished runs there is none") {
    const std::string aborted = GENERATE("aborted", "published.size > 5");
    const std::string column =
        R"("columns": {"solver": "x", "value": "seconds", "digits": 0, "published": "bound", "published_aborted": ")" +
        aborted + "\"}";
    Experiment experiment;
    experiment.set(0, 0, Status::time_limit, 5, 0);
    experiment.set(1, 0, Status::optimal, 5, 0);
    // 5 / 20.5 is 0.2439, rounded up.
    CHECK_THAT(experiment.csv(column), contains("a,> 5,10,> 0.50\nb,5,(20.5),< 0.25\n"));
    experiment.set(1, 0, Status::time_limit, 5, 0);
    CHECK_THAT(experiment.csv(column), contains("b,> 5,(20.5),\n"));
}

TEST_CASE("a finished root is judged although the tree was stopped") {
    Experiment experiment;
    experiment.results.records[0] = std::make_shared<const Record>(
        Record{.status = Status::time_limit, .lower_bound = 12, .root_bound = 10});
    experiment.set(1, 0, Status::time_limit, 1, 20.5);
    const auto cells = [&](const std::string& members) {
        return experiment.csv(R"("columns": {"solver": "x", "digits": 0, "published": "bound", )" + members +
                              '}');
    };
    CHECK_THAT(cells(R"("value": "root_bound")"),
               contains("a,10,reproduced,10\nb,time-limit,unfinished,20.5\n"));
    CHECK_THAT(cells(R"("value": "root_bound + 0 * lower_bound")"), contains("a,time-limit,unfinished,10\n"));
    CHECK_THAT(cells(R"("value": "lower_bound", "finished_if": "lower_bound > 20")"),
               contains("a,> 12,unfinished,10\nb,21,reproduced,20.5\n"));
}

TEST_CASE("a cell is judged only where the condition on the paper's row holds") {
    Experiment experiment;
    experiment.set(0, 0, Status::bound, 1, 11);
    experiment.set(1, 0, Status::bound, 1, 11);
    CHECK_THAT(
        experiment.csv(
            R"("columns": {"solver": "x", "value": "lower_bound", "published": "bound", "compare_if": "published.aborted"})"),
        contains("a,11.00,,10\nb,11.00,differs,20.5\n"));
}

TEST_CASE("the footer counts results apart from facts and by preset") {
    Experiment experiment;
    experiment.results.solvers = {{.label = "x", .preset = "paper"}, {.label = "y", .preset = "tuned"}};
    for (std::size_t instance = 0; instance < 3; ++instance) {
        experiment.set(instance, 0, Status::bound, 1, 10);
        experiment.set(instance, 1, Status::bound, 1, 1);
    }
    const Table table = experiment.table(R"("columns": [{"value": "instance.vertices", "published": "size"},
        {"heading": "LB", "solver": "x", "value": "lower_bound", "published": "bound"},
        {"heading": "LB", "solver": "y", "value": "lower_bound", "published": "bound"}])");
    CHECK_THAT(to_text(table, 120), contains("values (paper): reproduced (=) 1, differs (≠) 2,") &&
                                        contains("values (tuned): reproduced (=) 0, differs (≠) 3,") &&
                                        contains("Facts about the instances: 1 of 2 are as published.") &&
                                        contains("LB (paper)  LB (tuned)") &&
                                        contains("Preset: paper for x; tuned for y."));
    MarkCounts counts;
    counts.add("P", std::vector{table}, experiment.results);
    CHECK_THAT(to_csv(counts.table("", "")), contains("P,1,2,0,0,6,6,0,1,1\n"));
    CHECK_THAT(to_csv(counts.by_column("P")), contains("t,LB,1,0,2,0,\"b, c\"\n"));
}

TEST_CASE("a renamed published column keeps its former name") {
    const TemporaryFolder folder;
    folder.write("former_names.csv", "file,former,column\nt.csv,old,new\nother.csv,gone,missing\n");
    PublishedFigures figures;
    figures.read(folder.write("t.csv", "name,new\na,7\nb,out-of-memory\n"));
    CHECK(figures.columns() == std::vector<std::string>{"new", "old"});
    CHECK(figures.find("a", "old").value_or(PublishedFigure{}).value == 7);
    CHECK(!figures.find("b", "old").value_or(PublishedFigure{}).is_number());
}

TEST_CASE("a published total is judged only over the paper's own instances") {
    Experiment experiment;
    for (std::size_t instance = 0; instance < 3; ++instance) {
        experiment.set(instance, 0, Status::bound, 1, 20);
    }
    const std::string members = std::string(R"("total_row": "Mean", )") + bounds;
    CHECK_THAT(to_csv(experiment.table(members, R"(, "total": "f")")), contains("Mean,20.0,reproduced,20\n"));
    CHECK_THAT(
        to_csv(experiment.table(members + R"(, "where": "published.bound < 30")", R"(, "total": "f")")),
        contains("Mean,20.0,,20\n"));
}

TEST_CASE("a faulty table is refused with the nearest valid name") {
    const Experiment experiment;
    const auto fault = [&](const std::string& column, const std::string& message) {
        CHECK_THROWS_WITH(experiment.table("\n\"columns\": [" + column + ']'),
                          contains("config.json:2: " + message));
    };
    fault(R"({"value": "second"})", "unknown name in a formula: 'second'; did you mean 'seconds'?");
    fault(R"({"value": "seconds = 3"})", "the formula 'seconds = 3' has a single =");
    fault(R"({"value": "seconds +"})", "the formula 'seconds +' is malformed");
    fault(R"({"value": "seconds", "solver": "z"})", "unknown solver label 'z'");
    fault(R"({"published": "bond"})", "unknown value of 'published': 'bond'; did you mean 'bound'?");
    fault(R"({"value": "seconds", "compare_if": "solved"})", "'compare_if' may use instance.*");
    fault(R"({"solver": "x"})", "the key 'value' is missing");
    CHECK_THROWS_WITH(experiment.table(R"("define": {"loop": "loop + 1"}, "columns": [])"),
                      contains("unknown name in a formula: 'loop'"));
}

}  // namespace routebench::test

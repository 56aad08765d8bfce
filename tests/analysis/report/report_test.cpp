#include <sstream>

#include <unistd.h>

#include "harness/run/experiment_output.hpp"
#include "support/subprocess.hpp"
#include "support/words.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/waiting.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

/// Live in HTML, LaTeX, a spreadsheet, gnuplot or a shell, if any of them were to read it.
const std::string markup =
    R"x(=1+1 </script><img src=x onerror="document.title='broken'"> `touch broken` $(touch broken) \input{x} 50% a_b & #1 ø)x";

/// An experiment with that text wherever a user can put any, and a figure of each kind.
void run_experiment_with_markup(const Workspace& user) {
    user.write("=a 'b' \"c\" <i>&_%`d`.dat", user.read("kite.dat") + "\n");
    user.write("c.json", replace_all(R"({"title": "@", "notes": "@", "seeds": [1, 2],
        "instances": ["=*.dat", {"files": "kite.dat", "with": {"capacity": [3, 4, 5]}}],
        "solvers": [{"solver": "bcp", "label": "@"}, {"solver": "heuristic", "set": {"iterations": 100}, "label": "quick"}],
        "tables": [{"name": "costs", "title": "@", "notes": "@", "columns": [{"block": "@", "value": "upper_bound", "digits": 0}]},
                   {"name": "test", "tests": {"value": "par2"}}],
        "figures": [{"name": "profile", "kind": "profile", "title": "@", "x_label": "@"}, {"name": "cactus", "kind": "cactus"},
                    {"name": "scatter", "kind": "scatter"}, {"name": "gaps", "kind": "convergence"}, {"name": "boxes", "kind": "box"},
                    {"name": "bounds", "kind": "convergence", "instance": "kite capacity=4"}]})",
                                     "@", replace_all(replace_all(markup, "\\", "\\\\"), "\"", "\\\"")));
    const Invocation run = user.run({"run", "c.json"});
    INFO(run.log);
    REQUIRE(run.status == 0);
}

/// The page's document after the script has used it.
std::string in_browser(const Workspace& user, const std::string& page, const std::string& script) {
    const std::string file =
        user.write("test.html", replace_all(page, "</body>", "<script>" + script + "</script></body>"));
    std::vector<std::string> command{"chromium",
                                     "--headless",
                                     "--disable-gpu",
                                     "--disable-quic",
                                     "--no-first-run",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-sync",
                                     "--host-resolver-rules=MAP * ~NOTFOUND",
                                     "--user-data-dir=" + (user.path() / "browser").string(),
                                     "--dump-dom",
                                     "file://" + file};
    if (geteuid() == 0) {
        // Chromium has no sandbox for root.
        command.emplace_back("--no-sandbox");
    }
    return output_of(command);
}

}  // namespace

TEST_CASE("markup in titles and labels and file names stays text in CSV and gnuplot") {
    const Workspace user;
    run_experiment_with_markup(user);
    CHECK_THAT(user.read("results/c/costs.csv"),
               contains("\"'=1+1 </script>") && contains("\"'=a 'b' \"\"c\"\""));
    CHECK_THAT(user.read("results/c/runs.csv"), !contains(",=") && !contains("\"="));
    CHECK_THAT(user.read("results/c/profile.svg"), contains("`touch broken`") && !contains("<img"));
    for (const std::string figure : {"profile", "cactus", "scatter", "gaps", "boxes", "bounds"}) {
        CHECK(user.read("results/c/" + figure + ".pdf").starts_with("%PDF"));
    }
    CHECK(!std::filesystem::exists("results/c/broken"));
}

TEST_CASE("the LaTeX tables compile", "[slow]") {
    if (!has_program("pdflatex")) {
        return;
    }
    const Workspace user;
    run_experiment_with_markup(user);
    const std::string inputs =
        "\\input{results/c/costs}\\input{results/c/test}\\input{results/c/costs.tabular.tex}\n";
    user.write("paper.tex", "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n" + inputs +
                                "\\end{document}\n");
    CHECK_THAT(output_of({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape",
                          "paper.tex"}),
               contains("Output written on paper.pdf") && !contains("Overfull"));
}

TEST_CASE("the report sorts and filters and draws routes in a browser", "[slow]") {
    if (!has_program("chromium")) {
        return;
    }
    const Workspace user;
    run_experiment_with_markup(user);
    const std::string page = user.read("results/c/report.html");
    CHECK_THAT(page, contains("default-src 'none'"));
    const std::string seen = in_browser(user, page, R"(
        const found = [];
        const [costs, , figures, runs] = document.querySelectorAll('section');
        const column = (index) => [...costs.querySelectorAll('tbody tr')].map((row) => row.cells[index].textContent).join();
        costs.querySelectorAll('th button')[1].click();
        found.push(column(1));
        costs.querySelectorAll('th button')[1].click();
        found.push(column(1));
        costs.querySelector('input').value = 'KITE =3';
        costs.querySelector('input').dispatchEvent(new Event('input'));
        found.push(column(0), figures.querySelectorAll('img').length, runs.querySelectorAll('tbody tr').length);
        runs.querySelector('td button').click();
        const dialog = document.querySelector('dialog[open]');
        found.push(dialog.querySelectorAll('svg .route').length, dialog.innerHTML.includes('NaN'),
            dialog.textContent.includes('Compiler'), document.querySelectorAll('img').length,
            document.querySelector('h1').textContent === document.title);
        document.body.replaceChildren('found: ' + found.join('|'));)");
    // With the capacity 3 each edge needs a route, for 46. With 4, two sides of the triangle share one, for
    // 6 + 12 + 18.
    CHECK_THAT(seen, contains("found: 30,30,36,46|46,36,30,30|kite capacity=3|6|16|2|false|true|6|true"));
}

TEST_CASE("a cell opens its runs and a drawing numbers customers as its routes do", "[slow]") {
    if (!has_program("chromium")) {
        return;
    }
    const Workspace user;
    // Two customers, 3 and 4 from the depot, who cannot share a vehicle.
    user.write("two.vrp",
               "NAME : two\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : "
               "1\nNODE_COORD_SECTION\n"
               "1 0 0\n2 3 0\n3 0 4\nDEMAND_SECTION\n1 0\n2 1\n3 1\nDEPOT_SECTION\n1\n-1\nEOF\n");
    user.write("c.json", R"({"instances": {"files": "two.vrp", "with": {"max_duration": 9}}, "seeds": [1, 2],
        "solvers": {"solver": "heuristic", "set": {"iterations": 10}}, "tables": {"name": "t", "columns": {"value": "upper_bound"}}})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const std::string seen = in_browser(user, user.read("results/c/report.html"), R"(
        document.querySelector('section td button').click();
        const list = document.querySelector('dialog[open]');
        list.querySelector('td button').click();
        const run = document.querySelectorAll('dialog[open]')[1];
        const texts = (selector) => [...run.querySelectorAll(selector)].map((part) => part.textContent.replace(/Route . /, '')).sort();
        document.body.replaceChildren(['found', list.querySelectorAll('tbody tr').length, texts('svg:not(.schedule) text'),
            texts('.schedule title')].join('|'));)");
    CHECK_THAT(seen, contains("found|2|1,2|ends at 6, and must by 9,ends at 8, and must by 9"));
}

TEST_CASE("runs.csv has the key and the sizes and the gap and a column for each parameter") {
    const Workspace user;
    user.write("c.json",
               R"({"instances": "kite.dat", "solvers": {"solver": "heuristic", "set": {"iterations": 77}}})");
    REQUIRE(user.run({"run", "c.json"}).status == 0);
    const CsvFile runs = CsvFile::parse(TextFile::read("results/c/runs.csv"));
    const auto field = [&](std::string_view heading) { return runs.rows.at(0).at(runs.column(heading)); };
    CHECK(user.stored().contains(field("key") + ".json"));
    CHECK(field("instance.required_edges") == "4");
    CHECK(field("parameters.iterations") == "77");
    CHECK(field("best_known").empty());
    CHECK(field("gap") == "0");
}

TEST_CASE("tables are printed although their folder is read-only") {
    std::ostringstream out;
    std::ostringstream log;
    const auto attempt = [&](std::errc failure) {
        write_then_print(
            "f", [&] { throw std::system_error(std::make_error_code(failure)); }, [&] { out << "table "; },
            {out, log});
    };
    attempt(std::errc::read_only_file_system);
    CHECK_THAT(log.str(), contains("warning: f cannot be written to"));
    CHECK_THROWS_AS(attempt(std::errc::no_space_on_device), std::system_error);
    CHECK(out.str() == "table table ");
}

}  // namespace routebench::test

#include <fmt/format.h>
#include <unistd.h>

#include "harness/run/machine.hpp"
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
                    {"name": "scatter", "kind": "scatter"}, {"name": "gaps", "kind": "convergence"},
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
    for (const std::string figure : {"profile", "cactus", "scatter", "gaps", "bounds"}) {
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
    std::string inputs = "\\input{results/c/costs}\\input{results/c/test}\n";
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(data_folder() / "results" / "reference")) {
        inputs += file.path().extension() == ".tex" ? read_bytes(file.path()) + "\\clearpage\n" : "";
    }
    user.write("paper.tex", "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n" + inputs +
                                "\\end{document}\n");
    CHECK_THAT(output_of({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape",
                          "paper.tex"}),
               contains("Output written on paper.pdf"));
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
    CHECK_THAT(seen, contains("found: 30,30,36,46|46,36,30,30|kite capacity=3|5|16|2|false|true|5|true"));
}

}  // namespace routebench::test

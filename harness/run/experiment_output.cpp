#include "harness/run/experiment_output.hpp"

#include <cstdlib>
#include <set>
#include <system_error>

#include <fmt/format.h>

#include "analysis/claims/claims_table.hpp"
#include "analysis/records/cross_checks.hpp"
#include "analysis/report/report.hpp"
#include "analysis/tables/default_tables.hpp"
#include "analysis/tables/table_builder.hpp"
#include "analysis/tables/table_writers.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::size_t width_without_terminal = 120;

/// Without a terminal, COLUMNS may say how wide the reader's is.
std::size_t width_of_output(const Console& console) {
    constexpr double narrowest = 20;
    constexpr double widest = 10'000;
    const char* const columns = std::getenv("COLUMNS");
    const double asked = columns == nullptr ? 0 : parse_number(columns).value_or(0);
    return console.out_width > 0                   ? console.out_width
           : asked >= narrowest && asked <= widest ? static_cast<std::size_t>(asked)
                                                   : width_without_terminal;
}

std::vector<Table> tables_and_claims(const Config& config, const Results& results) {
    std::vector<Table> tables = tables_of(config, results);
    if (!config.claims.empty()) {
        tables.push_back(claims_table("Claims", judge_all(config.claims, results)));
    }
    return tables;
}

void write_files(const std::vector<Table>& tables, const Config& config, const Results& results,
                 const std::filesystem::path& folder) {
    for (const Table& table : tables) {
        write_table(table, folder, config.name);
    }
    write_atomically(folder / "runs.csv", runs_csv(results));
}

/// The first of the plan's runs that the figure could show.
std::optional<std::size_t> run_for(const FigureSpec& figure, const std::string& solver,
                                   const Results& results) {
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Results::Position at = results.position(index);
        // A figure names a public instance, which a stand-in may have replaced.
        InstanceEntry instance = results.instances[at.instance];
        instance.identity.name = instance.identity.stand_in ? instance.public_name : instance.identity.name;
        if (results.records[index] != nullptr && instance.label() == figure.instance &&
            results.solvers[at.solver].is_called(solver)) {
            return index;
        }
    }
    return std::nullopt;
}

/// The run of each solver on the figure's instance, where it has been made.
std::vector<TracedRun> traced_runs(const FigureSpec& figure, const std::vector<std::string>& solvers,
                                   const Plan& plan, const RecordStore& store) {
    std::vector<TracedRun> runs;
    for (const std::string& solver : solvers) {
        const std::optional<std::size_t> run = run_for(figure, solver, plan.results());
        std::optional<Record> record =
            run ? plan.load_record(*run, store, RecordDetail::whole) : std::nullopt;
        if (run && record) {
            runs.push_back({std::move(*record), plan.name(*run)});
        }
    }
    return runs;
}

Plot comparison_plot(const FigureSpec& figure, const SolverPlotSpec& spec, const Plan& plan,
                     const RecordStore& store) {
    if (figure.instance.empty()) {
        return plot_solvers(spec, plan.results());
    }
    std::vector<std::string> solvers;
    for (const std::size_t solver : plan.results().solvers_called(spec.solvers)) {
        solvers.push_back(plan.results().solvers[solver].full_label());
    }
    return plot_convergence(traced_runs(figure, solvers, plan, store));
}

/// Returns false if a run that it needs has not been made.
bool draw(const FigureSpec& figure, const Plan& plan, const RecordStore& store,
          const std::filesystem::path& folder) {
    if (figure.histogram) {
        const Histogram histogram = count_runs(*figure.histogram, figure.solver, plan.results());
        if (!histogram.empty()) {
            draw_histogram(figure, histogram, folder);
        }
        return !histogram.empty();
    }
    if (figure.comparison) {
        const Plot plot = comparison_plot(figure, *figure.comparison, plan, store);
        if (!plot.series.empty()) {
            draw_comparison(figure, plot, folder);
        }
        return !plot.series.empty();
    }
    std::vector<std::string> solvers = figure.other_solvers;
    solvers.insert(solvers.begin(), figure.solver);
    const std::vector<TracedRun> runs = traced_runs(figure, solvers, plan, store);
    if (runs.size() == solvers.size()) {
        draw_figure(figure, runs, folder);
    }
    return runs.size() == solvers.size();
}

/// Adds them to the report. Returns false if one fails.
bool draw_figures(const Config& config, const Plan& plan, const RecordStore& store,
                  const std::filesystem::path& folder, const Console& console, Report& report) {
    bool all_drawn = true;
    for (const FigureSpec& figure : config.figures) {
        try {
            if (!draw(figure, plan, store, folder)) {
                console.log << fmt::format(
                    "{} is not drawn: its run has not been made, or is left out by --instances or "
                    "--solvers, or has no such value.\n",
                    figure.name);
                continue;
            }
            console.out << fmt::format("{}: {}.svg and .pdf\n", figure.title,
                                       (folder / figure.name).string());
            report.figures.push_back({figure.title, read_bytes(folder / (figure.name + ".svg"))});
        } catch (const std::runtime_error& error) {
            console.log << fmt::format("error: {} is not drawn: {}\n", figure.name, error.what());
            all_drawn = false;
        }
    }
    return all_drawn;
}

/// Among all the store's records of the plan's instances, whichever config made them.
std::vector<std::string> contradictions(const Plan& plan, const RecordStore& store) {
    CrossChecks checks;
    std::set<std::string> seen;
    for (std::size_t run = 0; run < plan.results().records.size(); ++run) {
        if (const Record* record = plan.results().records[run].get()) {
            const std::string file = plan.record_file(run, store).string();
            checks.add(*record, file);
            seen.insert(file);
        }
    }
    for (const std::filesystem::path& file : store.files()) {
        const std::optional<Record> record =
            seen.contains(file.native())
                ? std::nullopt
                : store.load_file(file, RecordDetail::without_trace_routes_and_output);
        if (record && checks.covers(record->run.instance)) {
            checks.add(*record, file.string());
        }
    }
    return checks.contradictions();
}

}  // namespace

std::vector<Table> tables_of(const Config& config, const Results& results) {
    std::set<std::string> taken;
    std::ranges::transform(config.figures, std::inserter(taken, taken.end()), &FigureSpec::name);
    std::vector<Table> tables;
    for (const TableSpec& spec : suited_to(results, config.tables, taken)) {
        tables.push_back(build_table(spec, results));
    }
    return tables;
}

void write_table(const Table& table, const std::filesystem::path& folder,
                 const std::filesystem::path& config) {
    write_atomically(folder / (table.name + ".csv"), to_csv(table));
    write_atomically(folder / (table.name + ".tidy.csv"), to_tidy_csv(table));
    write_atomically(folder / (table.name + ".md"), to_markdown(table));
    write_atomically(folder / (table.name + ".tex"), to_latex(table, config.string()));
    write_atomically(folder / (table.name + ".tabular.tex"), to_latex_tabular(table));
}

void write_then_print(const std::filesystem::path& folder, const std::function<void()>& write,
                      const std::function<void()>& print, const Console& console) {
    try {
        write();
    } catch (const std::system_error& error) {
        if (error.code() != std::errc::permission_denied &&
            error.code() != std::errc::read_only_file_system &&
            error.code() != std::errc::operation_not_permitted) {
            print();
            throw;
        }
        console.log << fmt::format("warning: {} cannot be written to, so the tables are only printed.\n",
                                   folder.string());
    }
    print();
}

void print_table(const Table& table, const Console& console) {
    console.out << '\n' << to_text(table, width_of_output(console));
}

bool tell_contradictions(const std::vector<std::string>& lines, const Console& console) {
    console.out.flush();
    for (const std::string& line : lines) {
        console.log << fmt::format("error: CONTRADICTION: {}.\n", line);
    }
    return lines.empty();
}

std::vector<Table> write_tables(const Config& config, const Plan& plan, const std::filesystem::path& folder) {
    std::vector<Table> tables = tables_and_claims(config, plan.results());
    write_files(tables, config, plan.results(), folder);
    return tables;
}

bool present(const Config& config, const Plan& plan, const RecordStore& store,
             const std::filesystem::path& folder, const Console& console) {
    Report report{.title = config.title,
                  .notes = config.notes,
                  .failures = contradictions(plan, store),
                  .news = news_on_best_known(plan.results()),
                  .tables = tables_and_claims(config, plan.results())};
    bool all_drawn = true;
    const auto write = [&] {
        write_files(report.tables, config, plan.results(), folder);
        all_drawn = draw_figures(config, plan, store, folder, console, report);
        const RunSource runs{
            plan.results(), [&](std::size_t instance) { return plan.instances()[instance].instance.get(); },
            [&](std::size_t run) { return plan.load_record(run, store, RecordDetail::without_trace); }};
        write_atomically(folder / "report.html", to_html(report, &runs));
        console.log << fmt::format(
            "The tables, as CSV, Markdown and LaTeX, runs.csv and report.html are in {}/\n", folder.string());
    };
    const auto print = [&] {
        for (const Table& table : report.tables) {
            print_table(table, console);
        }
        for (const std::string& line : report.news) {
            console.out << '\n' << as_paragraph(line, width_of_output(console));
        }
    };
    write_then_print(folder, write, print, console);
    return tell_contradictions(report.failures, console) && all_drawn;
}

}  // namespace routebench

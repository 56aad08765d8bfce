#include "harness/experiment_output.hpp"

#include <fmt/format.h>

#include "analysis/table_builder.hpp"
#include "analysis/table_writers.hpp"

namespace routebench {
namespace {

constexpr std::size_t width_without_terminal = 120;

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
    std::vector<std::string> solvers = figure.other_solvers;
    solvers.insert(solvers.begin(), figure.solver);
    std::vector<TracedRun> runs;
    for (const std::string& solver : solvers) {
        const std::optional<std::size_t> run = run_for(figure, solver, plan.results());
        std::optional<Record> record = run ? store.load(plan.job(*run).identity) : std::nullopt;
        if (!run || !record) {
            return false;
        }
        runs.push_back({std::move(*record), plan.name(*run)});
    }
    draw_figure(figure, runs, folder);
    return true;
}

}  // namespace

std::vector<Table> write_tables(const Config& config, const Plan& plan, const std::filesystem::path& folder) {
    std::vector<Table> tables;
    for (const TableSpec& spec : config.tables) {
        const Table& table = tables.emplace_back(build_table(spec, plan.results()));
        write_atomically(folder / (spec.name + ".csv"), to_csv(table));
        write_atomically(folder / (spec.name + ".md"), to_markdown(table));
        write_atomically(folder / (spec.name + ".tex"), to_latex(table));
    }
    write_atomically(folder / "runs.csv", runs_csv(plan.results()));
    return tables;
}

bool present(const Config& config, const Plan& plan, const RecordStore& store,
             const std::filesystem::path& folder, const Console& console) {
    const std::vector<Table> tables = write_tables(config, plan, folder);
    bool all_drawn = true;
    for (const FigureSpec& figure : config.figures) {
        try {
            if (!draw(figure, plan, store, folder)) {
                console.log << fmt::format(
                    "{} is not drawn: its run has not been made, or is left out by --instances or "
                    "--solvers.\n",
                    figure.name);
                continue;
            }
            console.out << fmt::format("{}: {}.svg and .pdf\n", figure.title,
                                       (folder / figure.name).string());
        } catch (const std::runtime_error& error) {
            console.log << fmt::format("error: {} is not drawn: {}\n", figure.name, error.what());
            all_drawn = false;
        }
    }
    console.log << fmt::format("The tables, as CSV, Markdown and LaTeX, and runs.csv are in {}/\n",
                               folder.string());
    for (const Table& table : tables) {
        console.out << '\n'
                    << to_text(table, console.out_width == 0 ? width_without_terminal : console.out_width);
    }
    return all_drawn;
}

}  // namespace routebench

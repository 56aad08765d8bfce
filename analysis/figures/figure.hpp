#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/figures/histogram.hpp"
#include "analysis/figures/solver_plots.hpp"

namespace routebench {

/// One quantity of a trace against another, a histogram over runs, or a plot that compares solvers, as a
/// config describes it. docs/tables.md explains the keys.
struct FigureSpec {
    std::string name{};
    std::string title{};
    std::string instance{};
    std::string solver{};
    std::string x{};
    std::string y{};
    std::string x_label{};
    std::string y_label{};
    /// As gnuplot calls it.
    std::string style{};
    /// Each gets a curve of its own, beside that of `solver`.
    std::vector<std::string> other_solvers{};
    /// If present, the figure shows no trace, and has no `instance`, `x` or `y`.
    std::optional<HistogramSpec> histogram{};
    /// If present, the figure compares solvers, and has no `solver`, `x` or `y`. Its axes have labels of
    /// their own, unless it gives some.
    std::optional<SolverPlotSpec> comparison{};
};

const Shape& figure_shape();

/// `instances` has the names that the figure may use. Throws InputError with the line of the first fault.
FigureSpec read_figure_spec(const JsonNode& node, const SpecContext& context,
                            const std::vector<std::string>& instances);

/// Writes the figure's data as CSV and its gnuplot script, and has gnuplot draw them as SVG and PDF, all in
/// `folder`. `record` is the run that it shows. Throws std::runtime_error if there is nothing to draw or
/// gnuplot fails.
void draw_figure(const FigureSpec& spec, const Record& record, const std::string& run_name,
                 const std::filesystem::path& folder);
/// The same with a curve for each run.
void draw_figure(const FigureSpec& spec, const std::vector<TracedRun>& runs,
                 const std::filesystem::path& folder);
/// The same for a plot that compares solvers.
void draw_comparison(const FigureSpec& spec, Plot plot, const std::filesystem::path& folder);
/// The same for a figure that is a histogram.
void draw_histogram(const FigureSpec& spec, const Histogram& histogram, const std::filesystem::path& folder);

}  // namespace routebench

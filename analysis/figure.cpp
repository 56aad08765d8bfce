#include "analysis/figure.hpp"

#include <numeric>

#include <fmt/format.h>

#include "analysis/plot.hpp"
#include "problems/words.hpp"

namespace routebench {
namespace {

/// Lines of CSV, with y in the given column of so many.
std::string points_of(const FigureSpec& spec, const Record& record, std::size_t column, std::size_t columns) {
    std::string points;
    for (const NamedNumbers& point : record.trace) {
        if (point.contains(spec.x) && point.contains(spec.y)) {
            points += fmt::format("{},{}{}{}\n", point.at(spec.x), std::string(column, ','), point.at(spec.y),
                                  std::string(columns - column - 1, ','));
        }
    }
    if (points.empty()) {
        std::string traced;
        for (const auto& measure : record.trace.empty() ? NamedNumbers{} : record.trace.back()) {
            traced += ' ' + measure.first;
        }
        throw std::runtime_error(fmt::format("the run's trace has no point with both {} and {}; it has:{}",
                                             in_quotes(spec.x), in_quotes(spec.y),
                                             traced.empty() ? " nothing" : traced));
    }
    return points;
}

FigureSpec read_histogram_figure(const JsonNode& node, const SpecContext& context) {
    node.allow_keys({"name", "title", "solver", "histogram", "x_label", "y_label"});
    const JsonNode& histogram = node.at("histogram");
    FigureSpec figure{.name = read_output_name(node),
                      .solver = context.solver_label(node.at("solver")),
                      .style = "histograms",
                      .histogram = read_histogram_spec(histogram)};
    figure.title = node.string_or("title", figure.name);
    figure.x_label = node.string_or("x_label", histogram.at("value").scalar());
    figure.y_label = node.string_or("y_label", "share of the runs");
    return figure;
}

}  // namespace

FigureSpec read_figure_spec(const JsonNode& node, const SpecContext& context,
                            const std::vector<std::string>& instances) {
    node.allow_keys(
        {"name", "title", "instance", "solver", "x", "y", "x_label", "y_label", "style", "histogram"});
    if (node.find("histogram") != nullptr) {
        return read_histogram_figure(node, context);
    }
    const std::span<const JsonNode> solvers = node.at("solver").some_items();
    FigureSpec figure{.name = read_output_name(node),
                      .instance = instances[node.at("instance").choice(instances)],
                      .solver = context.solver_label(solvers.front()),
                      .x = node.string_or("x", "seconds"),
                      .y = node.at("y").string(),
                      .style = "lines"};
    for (const JsonNode& other : solvers.subspan(1)) {
        figure.other_solvers.push_back(context.solver_label(other));
    }
    figure.title = node.string_or("title", figure.name);
    figure.x_label = node.string_or("x_label", figure.x);
    figure.y_label = node.string_or("y_label", figure.y);
    if (const JsonNode* style = node.find("style")) {
        const std::vector<std::string> styles{"lines", "steps", "impulses", "points"};
        figure.style = styles[style->choice(styles)];
    }
    return figure;
}

void draw_figure(const FigureSpec& spec, const Record& record, const std::string& run_name,
                 const std::filesystem::path& folder) {
    draw_figure(spec, {{record, run_name}}, folder);
}

void draw_figure(const FigureSpec& spec, const std::vector<TracedRun>& runs,
                 const std::filesystem::path& folder) {
    Plot plot{spec.name, spec.title, spec.x_label, spec.y_label, spec.style};
    std::vector<std::string> headings{spec.x};
    for (const auto& [record, name] : runs) {
        headings.push_back(runs.size() == 1 ? spec.y : fmt::format("{} of {}", spec.y, name));
        plot.csv += points_of(spec, record, plot.series.size(), runs.size());
        plot.series.push_back(is_finished(record.status)
                                  ? name
                                  : fmt::format("{}, unfinished ({})", name, to_string(record.status)));
    }
    plot.csv.insert(0, csv_line(headings));
    draw_plot(plot, folder);
}

void draw_histogram(const FigureSpec& spec, const Histogram& histogram, const std::filesystem::path& folder) {
    if (!spec.histogram) {
        throw std::logic_error("the figure is no histogram");
    }
    Plot plot{spec.name, spec.title, spec.x_label, spec.y_label, spec.style};
    std::vector<std::string> lines = spec.histogram->bin_labels();
    for (const auto& [group, counts] : histogram) {
        const std::size_t runs = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
        plot.series.push_back(spec.histogram->by
                                  ? fmt::format("{} = {} ({} runs)", spec.histogram->by_label, group, runs)
                                  : fmt::format("{} runs", runs));
        for (std::size_t bin = 0; bin < counts.size(); ++bin) {
            lines[bin] += fmt::format(",{}", static_cast<double>(counts[bin]) / static_cast<double>(runs));
        }
    }
    std::vector<std::string> headings = plot.series;
    headings.insert(headings.begin(), spec.x_label);
    plot.csv = csv_line(headings);
    for (const std::string& line : lines) {
        plot.csv += line + '\n';
    }
    draw_plot(plot, folder);
}

}  // namespace routebench

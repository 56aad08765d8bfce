#include "analysis/figures/figure.hpp"

#include <numeric>

#include <fmt/format.h>

#include "analysis/figures/plot.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

const std::vector<std::string> style_names{"lines", "steps", "impulses", "points"};
/// In the order of SolverPlotKind.
const std::vector<std::string> kind_names{"profile", "cactus", "scatter", "convergence", "box"};

std::vector<Point> points_of(const FigureSpec& spec, const Record& record) {
    std::vector<Point> points;
    for (const NamedNumbers& point : record.trace) {
        if (point.contains(spec.x) && point.contains(spec.y)) {
            points.push_back({point.at(spec.x), point.at(spec.y)});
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

FigureSpec read_comparison(const JsonNode& node, const SpecContext& context,
                           const std::vector<std::string>& instances) {
    const auto kind = static_cast<SolverPlotKind>(node.at("kind").choice(kind_names));
    std::vector<std::string> keys{"name", "title", "kind", "solver", "x_label", "y_label"};
    keys.emplace_back(kind == SolverPlotKind::convergence ? "instance" : "value");
    if (kind < SolverPlotKind::convergence) {
        keys.emplace_back("least");
    }
    node.allow_keys(keys);
    const JsonNode* const value = node.find("value");
    const std::string usual = kind == SolverPlotKind::box ? "gap" : "seconds";
    SolverPlotSpec plot{kind, value == nullptr ? Formula(usual) : read_formula(*value, {}),
                        value == nullptr ? usual : value->scalar(), context.solver_labels(node, "solver")};
    plot.least = node.number_or("least", plot.least);
    if (kind == SolverPlotKind::scatter &&
        Results{.solvers = context.solvers}.solvers_called(plot.solvers).size() != 2) {
        node.fail("a scatter plot needs two solvers under 'solver'");
    }
    FigureSpec figure{.name = read_output_name(node),
                      .x_label = node.string_or("x_label", ""),
                      .y_label = node.string_or("y_label", ""),
                      .comparison = std::move(plot)};
    figure.title = node.string_or("title", figure.name);
    if (const JsonNode* instance = node.find("instance")) {
        figure.instance = instances[instance->choice(instances)];
    }
    return figure;
}

}  // namespace

const Shape& figure_shape() {
    static const Shape shape =
        Shape::object({{"name", Shape::text(), "The name of its files", true},
                       {"title", Shape::text(), "Shown above it"},
                       {"kind", Shape::choice(kind_names),
                        "A plot that compares solvers; without it, a trace or a histogram"},
                       {"instance", Shape::text(), "The instance whose runs it shows"},
                       {"solver", Shape::list(Shape::text()), "The labels of the solvers that it shows"},
                       {"value", Shape::scalar(), "The formula by which solvers are compared"},
                       {"least", Shape::number(1e-12, max_cost), "Smaller values count as this"},
                       {"x", Shape::text(), "A name in the trace"},
                       {"y", Shape::text(), "A name in the trace"},
                       {"x_label", Shape::text(), "Shown on the axis"},
                       {"y_label", Shape::text(), "Shown on the axis"},
                       {"style", Shape::choice(style_names), "How a trace is drawn"},
                       {"histogram", histogram_shape(), "The share of a solver's runs in each bin"}});
    return shape;
}

FigureSpec read_figure_spec(const JsonNode& node, const SpecContext& context,
                            const std::vector<std::string>& instances) {
    figure_shape().check(node);
    if (node.find("kind") != nullptr) {
        return read_comparison(node, context, instances);
    }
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
        figure.style = style_names[style->choice(style_names)];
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
    plot.x_from_zero = spec.x == "seconds";
    std::vector<std::string> headings;
    std::vector<Curve> curves;
    for (const auto& [record, name] : runs) {
        headings.push_back(runs.size() == 1 ? spec.y : fmt::format("{} of {}", spec.y, name));
        curves.push_back({is_finished(record.status)
                              ? name
                              : fmt::format("{}, unfinished ({})", name, to_string(record.status)),
                          points_of(spec, record)});
    }
    plot.set_curves(spec.x, curves, headings);
    draw_plot(plot, folder);
}

void draw_comparison(const FigureSpec& spec, Plot plot, const std::filesystem::path& folder) {
    plot.name = spec.name;
    plot.title = spec.title;
    plot.x_label = spec.x_label.empty() ? plot.x_label : spec.x_label;
    plot.y_label = spec.y_label.empty() ? plot.y_label : spec.y_label;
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

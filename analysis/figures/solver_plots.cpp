#include "analysis/figures/solver_plots.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "analysis/tables/table_rows.hpp"

namespace routebench {
namespace {

/// A longer curve is thinned out evenly, and a scatter plot merges points that are closer than a pixel.
constexpr std::size_t most_points = 2000;
constexpr double steps_in_a_decade = 100;
constexpr double earliest_seconds = 0.001;

Curve thinned(Curve curve) {
    const std::size_t size = curve.points.size();
    if (size > most_points) {
        for (std::size_t kept = 0; kept < most_points; ++kept) {
            curve.points[kept] = curve.points[kept * (size - 1) / (most_points - 1)];
        }
        curve.points.resize(most_points);
    }
    return curve;
}

/// What a run has to show.
struct RunScore {
    double value = infinity;
    bool finished = false;

    [[nodiscard]] double if_finished() const { return finished ? value : HUGE_VAL; }
};

/// For each instance and seed.
std::vector<RunScore> scores_of(const SolverPlotSpec& spec, const Results& results, std::size_t solver) {
    const Vocabulary vocabulary;
    std::vector<RunScore> scores;
    for (std::size_t instance = 0; instance < results.instances.size(); ++instance) {
        for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
            RunScore& score = scores.emplace_back();
            const Observation run =
                vocabulary.observe(spec.value, results, results.index(instance, solver, seed));
            if (run.value) {
                score = {std::max(*run.value, spec.least), run.has_finished()};
            }
        }
    }
    return scores;
}

/// How many of the values are at most x, each counting `step`, from `start` to `end`.
Curve count_up(const std::string& label, std::vector<double> values, double step, double start, double end,
               std::string_view counted = "finished") {
    const std::size_t runs = values.size();
    std::erase(values, infinity);
    std::ranges::sort(values);
    Curve curve{fmt::format("{} ({} of {} {})", label, values.size(), runs, counted), {{start, 0}}};
    for (const double value : values) {
        curve.points.push_back({value, step * static_cast<double>(curve.points.size())});
    }
    curve.points.push_back({end, curve.points.back().y});
    return thinned(std::move(curve));
}

Plot counting_plot(const SolverPlotSpec& spec, const Results& results,
                   const std::vector<std::size_t>& solvers) {
    const bool relative = spec.kind == SolverPlotKind::profile;
    const std::size_t runs = results.instances.size() * results.seeds.size();
    std::vector<std::vector<double>> values;
    std::vector<double> best(runs, infinity);
    for (const std::size_t solver : solvers) {
        values.emplace_back();
        for (const RunScore& score : scores_of(spec, results, solver)) {
            best[values.back().size()] = std::min(best[values.back().size()], score.if_finished());
            values.back().push_back(score.if_finished());
        }
    }
    double lowest = infinity;
    double highest = 0;
    for (std::vector<double>& of_solver : values) {
        for (std::size_t run = 0; run < runs; ++run) {
            if (of_solver[run] < infinity) {
                of_solver[run] /= relative ? best[run] : 1;
                lowest = std::min(lowest, of_solver[run]);
                highest = std::max(highest, of_solver[run]);
            }
        }
    }
    Plot plot{
        .x_label = relative ? spec.value_text + ", as a multiple of the best solver's" : spec.value_text,
        .y_label = relative ? "share of the runs" : "runs finished",
        .style = "steps",
        .log_x = true};
    std::vector<Curve> curves;
    for (std::size_t place = 0; place < solvers.size() && lowest < infinity; ++place) {
        curves.push_back(count_up(results.solvers[solvers[place]].full_label(), values[place],
                                  relative ? 1 / static_cast<double>(runs) : 1, lowest, 1.2 * highest));
    }
    plot.set_curves(plot.x_label, curves);
    return plot;
}

/// The values of a solver's runs on some instances, infinite where there is none. A solution counts even if
/// its run was stopped.
std::vector<double> values_on(std::span<const std::size_t> instances, const Formula& formula,
                              const Results& results, std::size_t solver) {
    const Vocabulary vocabulary;
    const std::optional<Formula> never;
    const RunObserver observer(vocabulary, formula, never);
    std::vector<double> values;
    for (const std::size_t instance : instances) {
        for (std::size_t seed = 0; seed < results.seeds.size(); ++seed) {
            values.push_back(
                observer.observe(results, results.index(instance, solver, seed)).value.value_or(infinity));
        }
    }
    return values;
}

std::string axis_label(const std::string& formula) {
    return formula == "gap" ? "gap to the best known, %" : formula == "gap_left" ? "gap left, %" : formula;
}

Plot gap_profile(const std::string& gap, const Results& results, const std::vector<std::size_t>& solvers) {
    const std::vector<std::size_t> instances = InstanceFilter().select(results, {});
    std::vector<std::vector<double>> gaps;
    double lowest = 0;
    double highest = -infinity;
    for (const std::size_t solver : solvers) {
        for (const double value : gaps.emplace_back(values_on(instances, Formula(gap), results, solver))) {
            lowest = std::min(lowest, value);
            highest = value < infinity ? std::max(highest, value) : highest;
        }
    }
    Plot plot{.x_label = axis_label(gap),
              .y_label = "share of the runs",
              .style = "steps",
              .x_from_zero = lowest == 0};
    std::vector<Curve> curves;
    for (std::size_t place = 0; place < solvers.size() && highest > -infinity; ++place) {
        curves.push_back(count_up(results.solvers[solvers[place]].full_label(), gaps[place],
                                  1 / static_cast<double>(gaps[place].size()), lowest,
                                  highest + std::max(0.05 * (highest - lowest), 0.01), "with a solution"));
    }
    plot.set_curves(plot.x_label, curves);
    return plot;
}

Plot box_plot(const SolverPlotSpec& spec, const Results& results, const std::vector<std::size_t>& solvers) {
    Plot plot{.x_label = "family", .y_label = axis_label(spec.value_text), .style = "candlesticks"};
    const std::vector<TableRow> families = rows_of({.rows = Grouping::family}, results);
    std::vector<std::vector<std::string>> lines{{"family"}};
    for (const TableRow& family : families) {
        plot.categories.push_back(family.label);
        lines.push_back({family.label});
    }
    for (const std::size_t solver : solvers) {
        const std::string label = results.solvers[solver].full_label();
        std::vector<std::vector<double>> values;
        std::size_t counted = 0;
        for (const TableRow& family : families) {
            std::erase(values.emplace_back(values_on(family.instances, spec.value, results, solver)),
                       infinity);
            std::ranges::sort(values.back());
            counted += values.back().size();
        }
        if (counted == 0) {
            continue;
        }
        plot.series.push_back(fmt::format("{} ({} of {} runs)", label, counted,
                                          results.instances.size() * results.seeds.size()));
        double share = 0;
        for (const char* const name : {"least", "first quartile", "median", "third quartile", "greatest"}) {
            lines.front().push_back(label + ": " + name);
            for (std::size_t family = 0; family < families.size(); ++family) {
                lines[family + 1].push_back(
                    values[family].empty() ? "NaN" : fmt::format("{:.10g}", quantile(values[family], share)));
            }
            share += 0.25;
        }
    }
    for (const std::vector<std::string>& line : lines) {
        plot.csv += csv_line(line);
    }
    return plot;
}

Plot scatter_plot(const SolverPlotSpec& spec, const Results& results, std::size_t across, std::size_t up) {
    const std::vector<RunScore> xs = scores_of(spec, results, across);
    const std::vector<RunScore> ys = scores_of(spec, results, up);
    std::vector<Curve> curves{{"both finished"}, {"one or both unfinished"}};
    std::array<std::size_t, 2> counts{};
    std::set<std::tuple<std::size_t, long, long>> taken;
    double lowest = infinity;
    double highest = 0;
    const auto pixel = [](double value) { return std::lround(steps_in_a_decade * std::log10(value)); };
    for (std::size_t run = 0; run < xs.size(); ++run) {
        if (xs[run].value < infinity && ys[run].value < infinity) {
            const std::size_t kind = xs[run].finished && ys[run].finished ? 0 : 1;
            ++counts.at(kind);
            lowest = std::min({lowest, xs[run].value, ys[run].value});
            highest = std::max({highest, xs[run].value, ys[run].value});
            if (taken.emplace(kind, pixel(xs[run].value), pixel(ys[run].value)).second) {
                curves[kind].points.push_back({xs[run].value, ys[run].value});
            }
        }
    }
    for (std::size_t kind = 0; kind < curves.size(); ++kind) {
        curves[kind].label += fmt::format(" ({} of {})", counts.at(kind), xs.size());
    }
    Plot plot{.x_label = fmt::format("{} of {}", spec.value_text, results.solvers[across].full_label()),
              .y_label = fmt::format("{} of {}", spec.value_text, results.solvers[up].full_label()),
              .style = "points",
              .log_x = true,
              .log_y = true,
              .diagonal = true,
              .lowest = lowest,
              .highest = highest};
    plot.set_curves(plot.x_label, curves);
    return plot;
}

Curve mean_gap(const Results& results, std::size_t solver) {
    std::vector<Point> changes;
    std::size_t runs = 0;
    for (std::size_t index = 0; index < results.records.size(); ++index) {
        const Results::Position at = results.position(index);
        const std::optional<Cost> reference = results.instances[at.instance].reference_cost();
        if (at.solver != solver || results.records[index] == nullptr || !reference) {
            continue;
        }
        ++runs;
        double gap = 1;
        for (const Improvement& improvement : improvements_of(*results.records[index])) {
            const double next = primal_gap(improvement.cost, *reference);
            changes.push_back({std::max(improvement.seconds, earliest_seconds), next - gap});
            gap = next;
        }
    }
    std::ranges::sort(changes, {}, &Point::x);
    constexpr std::array remarks{"", ", unchecked", ", reports only at its exit"};
    Curve curve{fmt::format("{} ({} runs{})", results.solvers[solver].full_label(), runs,
                            remarks.at(static_cast<std::size_t>(reporting_of(results, solver))))};
    double percent = 100;
    for (const Point& change : changes) {
        percent += 100 * change.y / static_cast<double>(runs);
        curve.points.push_back({change.x, std::max(percent, 0.001)});
    }
    if (!changes.empty()) {
        curve.points.insert(curve.points.begin(), {changes.front().x, 100});
        curve.points.push_back(
            {std::max(results.time_limit_of(solver), changes.back().x), curve.points.back().y});
    }
    return thinned(std::move(curve));
}

}  // namespace

Plot plot_solvers(const SolverPlotSpec& spec, const Results& results) {
    const std::vector<std::size_t> solvers = results.solvers_called(spec.solvers);
    if (spec.kind == SolverPlotKind::scatter) {
        return solvers.size() == 2 ? scatter_plot(spec, results, solvers[0], solvers[1]) : Plot{};
    }
    if (spec.kind == SolverPlotKind::box) {
        return box_plot(spec, results, solvers);
    }
    const std::string& value = spec.value_text;
    if (spec.kind == SolverPlotKind::profile &&
        (value == "upper_bound" || value == "gap" || value == "gap_left")) {
        return gap_profile(value == "upper_bound" ? "gap" : value, results, solvers);
    }
    if (spec.kind != SolverPlotKind::convergence) {
        return counting_plot(spec, results, solvers);
    }
    Plot plot{.x_label = "seconds",
              .y_label = "mean primal gap in %",
              .style = "steps",
              .log_x = true,
              .log_y = true};
    std::vector<Curve> curves(solvers.size());
    std::ranges::transform(solvers, curves.begin(),
                           [&](std::size_t solver) { return mean_gap(results, solver); });
    plot.set_curves(plot.x_label, curves);
    return plot;
}

Plot plot_convergence(const std::vector<TracedRun>& runs) {
    std::vector<Curve> curves;
    for (const auto& [record, name] : runs) {
        Curve upper{name +
                    (record.unchecked_costs.empty() ? ": best solution" : ": best cost printed, unchecked")};
        for (const Improvement& improvement : improvements_of(record)) {
            upper.points.push_back({improvement.seconds, improvement.cost});
        }
        Curve lower{name + ": lower bound"};
        for (const NamedNumbers& point : record.trace) {
            if (point.contains("lower_bound") && point.contains("seconds")) {
                lower.points.push_back({point.at("seconds"), point.at("lower_bound")});
            }
        }
        if (record.upper_bound) {
            upper.points.push_back({record.seconds, *record.upper_bound});
        }
        if (record.lower_bound && !lower.points.empty()) {
            lower.points.push_back({record.seconds, *record.lower_bound});
        }
        curves.insert(curves.end(), {thinned(std::move(upper)), thinned(std::move(lower))});
    }
    Plot plot{.x_label = "seconds", .y_label = "cost", .style = "steps", .x_from_zero = true};
    plot.set_curves(plot.x_label, curves);
    return plot;
}

}  // namespace routebench

#include "analysis/figures/plot.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/tables/table_layout.hpp"
#include "support/csv.hpp"
#include "support/subprocess.hpp"
#include "support/text_file.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::array<std::string_view, 6> colours{"#1f5fa8", "#d55e00", "#009e73",
                                                  "#cc79a7", "#e69f00", "#555555"};

/// gnuplot interprets nothing between single quotes. An apostrophe, which would end them, becomes the
/// typographic kind.
std::string gnuplot_string(std::string_view text) {
    return '\'' + replace_all(replace_all(replace_all(text, "'", "’"), "\n", " "), "\r", " ") + '\'';
}

/// The same in lines of at most so many characters.
std::string gnuplot_lines(std::string_view text, double characters) {
    Lines lines = wrapped(text, characters, {.width_of = [](std::string_view line, bool /*bold*/) {
                              return static_cast<double>(display_width(line));
                          }});
    std::ranges::transform(lines, lines.begin(), gnuplot_string);
    return fmt::format("{}", fmt::join(lines, R"(."\n".)"));
}

/// gnuplot drops a key that it estimates to be wider than the plot, and its estimate is generous.
std::string key_for(const Plot& plot) {
    constexpr std::size_t widest_estimate = 50;
    constexpr std::size_t widest_in_small_type = 66;
    std::size_t longest = widest_estimate;
    for (const std::string& label : plot.series) {
        longest = std::max(longest, display_width(label));
    }
    const bool small = longest > widest_in_small_type;
    return fmt::format("set key below Left reverse height 1 width -{}{} noenhanced",
                       longest - (small ? widest_in_small_type : widest_estimate), small ? " font ',9'" : "");
}

/// gnuplot skips a line, not a row of CSV.
std::string with_headings_on_one_line(std::string csv) {
    bool quoted = false;
    for (std::size_t at = 0; at < csv.size() && (quoted || csv[at] != '\n'); ++at) {
        quoted = quoted != (csv[at] == '"');
        csv[at] = csv[at] == '\n' || csv[at] == '\r' ? ' ' : csv[at];
    }
    return csv;
}

/// A category is 1 wide, and its boxes take 0.7 of that.
double box_spacing(const Plot& plot) {
    return 0.7 / static_cast<double>(std::max<std::size_t>(plot.series.size(), 2));
}

/// A box from the first quartile to the third with whiskers, and a flat one for the median.
std::string boxes_for(const Plot& plot, std::size_t series) {
    const double shift =
        (static_cast<double>(series) - static_cast<double>(plot.series.size() - 1) / 2) * box_spacing(plot);
    const std::size_t least = 2 + 5 * series;
    return fmt::format(
        "'{0}.csv' skip 1 using ($0+({1})):{3}:{2}:{6}:{5} with candlesticks whiskerbars 0.5 linewidth 1.5 "
        "linecolor rgb '{7}' title {8}, \\\n     '' skip 1 using ($0+({1})):{4}:{4}:{4}:{4} with "
        "candlesticks linewidth 3 linecolor rgb '{7}' notitle",
        plot.name, shift, least, least + 1, least + 2, least + 3, least + 4,
        colours.at(series % colours.size()), gnuplot_string(plot.series[series]));
}

std::string axes_for(const Plot& plot) {
    if (plot.style == "histograms") {
        return "set style fill solid noborder\nset yrange [0:*]";
    }
    if (!plot.categories.empty()) {
        constexpr std::size_t most_level_labels = 6;
        std::vector<std::string> tics(plot.categories.size());
        for (std::size_t index = 0; index < tics.size(); ++index) {
            // A tic's label is a format.
            tics[index] =
                fmt::format("{} {}", gnuplot_string(replace_all(plot.categories[index], "%", "%%")), index);
        }
        return fmt::format(
            "set style fill solid 0.3 border\nset boxwidth {} absolute\nset xrange [-0.5:{}.5]\n"
            "set yrange [*:*] noextend\nset offsets 0, 0, graph 0.03, graph 0.03\nset xtics noenhanced{} "
            "({})",
            0.8 * box_spacing(plot), tics.size() - 1,
            tics.size() > most_level_labels ? " rotate by 40 right" : "", fmt::join(tics, ", "));
    }
    if (plot.x_from_zero) {
        return "set xrange [0:*]\nset yrange [*:*] noextend\nset offsets 0, 0, graph 0.02, graph 0.02";
    }
    if (!plot.log_x && !plot.log_y) {
        return "set offsets graph 0.01, graph 0.01, 0, 0";
    }
    const std::string ranges =
        plot.diagonal && plot.highest > 0
            ? fmt::format("set size square\nset xrange [{0}:{1}]\nset yrange [{0}:{1}]", plot.lowest / 1.5,
                          plot.highest * 1.5)
            : "set autoscale xfix";
    return fmt::format("set logscale {}{}\nset format '%g'\n{}", plot.log_x ? "x" : "", plot.log_y ? "y" : "",
                       ranges);
}

std::string script_for(const Plot& plot) {
    const bool bars = plot.style == "histograms";
    std::vector<std::string> series(plot.series.size());
    for (std::size_t index = 0; index < series.size(); ++index) {
        if (!plot.categories.empty()) {
            series[index] = boxes_for(plot, index);
            continue;
        }
        // Colours come round again with another kind of dash.
        series[index] = fmt::format(
            "'{}.csv' skip 1 using {} with {} linewidth 2 linecolor rgb '{}'{} title {}", plot.name,
            bars ? fmt::format("{}:xticlabels(1)", index + 2) : fmt::format("1:{}", index + 2), plot.style,
            colours.at(index % colours.size()),
            index < colours.size() ? "" : fmt::format(" dashtype {}", 1 + index / colours.size()),
            gnuplot_string(plot.series[index]));
    }
    if (plot.diagonal) {
        series.emplace_back("x with lines linecolor rgb '#999999' notitle");
    }
    return fmt::format(
        "set encoding utf8\n"
        "set datafile separator ','\n"
        "set title {title} noenhanced\n"
        "set xlabel {x} noenhanced\n"
        "set ylabel {y} noenhanced\n"
        "{key}\n"
        "set border 3\n"
        "set tics nomirror out\n"
        "set grid ytics linecolor rgb '#cccccc'\n"
        "{ranges}\n"
        "set terminal svg size 720,450 font 'sans,13' background rgb 'white'\n"
        "set output '{name}.svg'\n"
        "plot {series}\n"
        "set terminal pdfcairo size 14cm,8.75cm font 'sans,11'\n"
        "set output '{name}.pdf'\n"
        "replot\n",
        fmt::arg("key", key_for(plot)), fmt::arg("title", gnuplot_lines(plot.title, 80)),
        fmt::arg("x", gnuplot_lines(plot.x_label, 80)), fmt::arg("y", gnuplot_lines(plot.y_label, 40)),
        fmt::arg("name", plot.name), fmt::arg("ranges", axes_for(plot)),
        fmt::arg("series", fmt::join(series, ", \\\n     ")));
}

}  // namespace

void Plot::set_curves(const std::string& x_heading, const std::vector<Curve>& curves,
                      std::vector<std::string> y_headings) {
    std::vector<Curve> shown = curves;
    std::erase_if(shown, [](const Curve& curve) { return curve.points.empty(); });
    series.resize(shown.size());
    std::ranges::transform(shown, series.begin(), &Curve::label);
    if (y_headings.size() != series.size()) {
        y_headings = series;
    }
    y_headings.insert(y_headings.begin(), x_heading);
    csv = csv_line(y_headings);
    for (std::size_t column = 0; column < shown.size(); ++column) {
        for (const Point& point : shown[column].points) {
            csv += fmt::format("{},{}{}{}\n", point.x, std::string(column, ','), point.y,
                               std::string(shown.size() - column - 1, ','));
        }
    }
}

void draw_plot(const Plot& plot, const std::filesystem::path& folder) {
    write_atomically(folder / (plot.name + ".csv"), with_headings_on_one_line(plot.csv));
    write_atomically(folder / (plot.name + ".gp"), script_for(plot));
    output_of({"gnuplot", "--default-settings", plot.name + ".gp"}, folder);
}

}  // namespace routebench

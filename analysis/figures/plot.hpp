#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace routebench {

struct Point {
    double x = 0;
    double y = 0;
};

struct Curve {
    std::string label{};
    std::vector<Point> points{};
};

/// Data and how to draw them. No text in it is ever interpreted by gnuplot.
struct Plot {
    /// Of its files.
    std::string name{};
    std::string title{};
    std::string x_label{};
    std::string y_label{};
    /// As gnuplot calls it. With `histograms`, the first column holds labels.
    std::string style{};
    /// For each column after the first.
    std::vector<std::string> series{};
    /// With a line of headings.
    std::string csv{};
    bool log_x = false;
    bool log_y = false;
    /// Both axes have one range, and a line shows where they are equal.
    bool diagonal = false;
    /// The x axis shows time, and so starts at 0.
    bool x_from_zero = false;
    /// For the style `candlesticks`: each line of `csv` is a category, with five columns for each series
    /// after its name: the least value, the quartiles and the greatest.
    std::vector<std::string> categories{};
    /// With `diagonal`: the least and the greatest value on either axis.
    double lowest = 0;
    double highest = 0;

    /// Fills `series` and `csv` with the curves that have points. Their columns are headed by their labels,
    /// unless `y_headings` has one for each.
    void set_curves(const std::string& x_heading, const std::vector<Curve>& curves,
                    std::vector<std::string> y_headings = {});
};

/// Writes the data as CSV and a gnuplot script, and has gnuplot draw them as SVG and PDF, all in `folder`.
/// Throws std::runtime_error if gnuplot fails.
void draw_plot(const Plot& plot, const std::filesystem::path& folder);

}  // namespace routebench

#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace routebench {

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
};

/// Writes the data as CSV and a gnuplot script, and has gnuplot draw them as SVG and PDF, all in `folder`.
/// Throws std::runtime_error if gnuplot fails.
void draw_plot(const Plot& plot, const std::filesystem::path& folder);

}  // namespace routebench

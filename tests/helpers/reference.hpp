#pragma once

#include "analysis/published/published_figures.hpp"

namespace routebench::test {

/// The figures in these CSV files, whose paths start at the project's root.
PublishedFigures figures_in(const std::vector<std::string>& files);

/// A figure that must be there.
double figure(const PublishedFigures& figures, const std::string& row, const std::string& column);

}  // namespace routebench::test

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"

namespace routebench {

/// What a page shows besides runs. All its text is plain.
struct Report {
    struct Figure {
        std::string title{};
        std::string svg{};
    };
    struct Link {
        std::string group{};
        std::string text{};
        /// Relative to the page.
        std::string path{};
    };

    std::string title{};
    std::vector<std::string> notes{};
    std::vector<std::string> failures{};
    std::vector<std::string> news{};
    std::vector<Table> tables{};
    std::vector<Figure> figures{};
    std::vector<Link> links{};
};

/// The runs of a page, and where it gets what their records in `results` lack.
struct RunSource {
    const Results& results;
    /// By its position in the results. Null if its file is not at hand.
    std::function<const Instance*(std::size_t instance)> instance;
    /// With its routes and output.
    std::function<std::optional<Record>(std::size_t run)> record;
};

/// The most runs whose routes and output a page holds. Failed runs and each instance's best come first.
inline constexpr std::size_t most_detailed_runs = 5000;

/// One page that needs no other file and no network. The data are JSON, which report/page.js shows.
std::string to_html(const Report& report, const RunSource* runs = nullptr);

}  // namespace routebench

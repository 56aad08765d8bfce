#include "tests/helpers/reference.hpp"

#include "harness/run/build_info.hpp"

namespace routebench::test {

PublishedFigures figures_in(const std::vector<std::string>& files) {
    PublishedFigures figures;
    for (const std::string& file : files) {
        figures.add(CsvFile::parse(TextFile::read(std::filesystem::path(build_info.source_folder) / file)));
    }
    return figures;
}

double figure(const PublishedFigures& figures, const std::string& row, const std::string& column) {
    const std::optional<PublishedFigure> found = figures.find(row, column);
    if (!found) {
        throw std::logic_error("there is no " + column + " of " + row);
    }
    return found->value;
}

}  // namespace routebench::test

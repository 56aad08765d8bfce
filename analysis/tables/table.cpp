#include "analysis/tables/table.hpp"

#include "support/words.hpp"

namespace routebench {

void Table::add_row(const std::vector<std::string>& texts) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
        columns[column].cells.push_back({.text = texts.at(column), .value = parse_number(texts.at(column))});
    }
}

}  // namespace routebench

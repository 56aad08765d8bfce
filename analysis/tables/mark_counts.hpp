#pragma once

#include <map>
#include <span>

#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"

namespace routebench {

/// How the values of many tables stand to the published ones, row by row of an index.
class MarkCounts {
public:
    /// Adds an experiment to the row with this label.
    void add(const std::string& label, std::span<const Table> tables, const Results& results);
    [[nodiscard]] Table table(const std::string& title, const std::string& row_heading) const;

private:
    struct Row {
        std::string label{};
        std::map<Mark, std::size_t> marks{};
        std::size_t runs = 0;
        std::size_t made = 0;
        std::size_t on_stand_ins = 0;
    };

    std::vector<Row> rows_;
};

}  // namespace routebench

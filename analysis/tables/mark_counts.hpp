#pragma once

#include <map>
#include <span>

#include "analysis/claims/judgement.hpp"
#include "analysis/records/results.hpp"
#include "analysis/tables/table.hpp"

namespace routebench {

/// How the values of many tables stand to the published ones, and how many claims hold, row by row of an
/// index.
///
/// Where a row has values under the preset `paper`, those under `tuned` are not counted.
class MarkCounts {
public:
    /// Adds an experiment to the row with this label.
    void add(const std::string& label, std::span<const Table> tables, const Results& results,
             std::span<const Judgement> claims = {});
    [[nodiscard]] Table table(const std::string& title, const std::string& row_heading) const;
    /// For one row: each column that has marks, their counts, and the rows in which it differs. It has no
    /// rows if there is no such column.
    [[nodiscard]] Table by_column(const std::string& label) const;

private:
    struct Column {
        std::string table{};
        std::string heading{};
        std::string preset{};
        bool is_fact = false;
        std::map<Mark, std::size_t> marks{};
        /// The labels of the rows that are marked as different or worse.
        std::vector<std::string> differing{};
    };
    struct Row {
        std::string label{};
        std::vector<Column> columns{};
        std::map<Finding, std::size_t> findings{};
        std::size_t runs = 0;
        std::size_t made = 0;
        std::size_t on_stand_ins = 0;

        [[nodiscard]] std::vector<Column> counted_columns() const;
    };

    std::vector<Row> rows_;
};

}  // namespace routebench

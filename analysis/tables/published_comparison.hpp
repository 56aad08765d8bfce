#pragma once

#include "analysis/tables/table.hpp"
#include "analysis/tables/table_rows.hpp"

namespace routebench {

/// The published figure, if any, of one row and column of a table, and how a cell of ours stands to it.
class PublishedComparison {
public:
    PublishedComparison(const TableSpec& spec, const ColumnSpec& column, const TableRow& row,
                        const Results& results);

    /// The figure as printed; in parentheses if the paper's run was aborted.
    [[nodiscard]] Cell published_cell() const;
    [[nodiscard]] Mark mark(const Cell& ours) const;
    /// Ours over theirs, with two significant digits or all those before the point. It is a bound if one of
    /// the runs is unfinished, and empty if both are.
    [[nodiscard]] Cell ratio(const Cell& ours) const;

private:
    const ColumnSpec& column_;
    std::optional<PublishedFigure> figure_;
    bool aborted_ = false;
    bool comparable_ = false;
};

}  // namespace routebench

#pragma once

#include <string_view>
#include <vector>

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// A line of a format that has no keywords.
struct NumberRow {
    std::size_t line = 0;
    std::vector<std::string_view> words{};
};

/// The first `most` rows, without comments and without a title. The lines must outlive them.
std::vector<NumberRow> number_rows(const std::vector<Line>& lines, std::size_t most);

/// All of them, with a note on any title. Throws InputError if the title may state a constraint.
std::vector<NumberRow> number_rows(const TextFile& file, const std::vector<Line>& lines,
                                   std::vector<std::string>& notes);

/// How many numbers each of the first `count` rows has, by which these formats are told apart. It is 0 for a
/// row that is missing, very long, or has anything else.
std::vector<std::size_t> row_widths(const std::vector<Line>& lines, std::size_t count);

/// Throws InputError unless the row has a value for each word of `layout`, such as "x y demand".
void expect_layout(const TextFile& file, const NumberRow& row, std::string_view layout);

/// Adds a node of a node routing problem with Euclidean distances. The other arguments are positions in the
/// row: of x, which y follows, and of the demand, or no_index for none.
void add_node(const TextFile& file, const NumberRow& row, std::size_t x, std::size_t demand,
              InstanceData& data);

/// Throws InputError unless the row starts with the number of the node that is to be added next.
void expect_next_node(const TextFile& file, const NumberRow& row, const InstanceData& data);

/// A vehicle for each customer is the files' way to say that there is no limit.
constexpr std::size_t vehicle_count(std::int64_t stated, std::size_t customers) {
    return stated > 0 && static_cast<std::size_t>(stated) >= customers ? unlimited
                                                                       : static_cast<std::size_t>(stated);
}

}  // namespace routebench

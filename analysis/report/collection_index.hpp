#pragma once

#include "analysis/tables/mark_counts.hpp"

namespace routebench {

/// The page that a collection opens with: for each group of configs, what is reproduced, what differs, and
/// which claims hold.
class CollectionIndex {
public:
    void add(const std::string& group, const std::string& config, std::span<const Table> tables,
             const Results& results, std::span<const Judgement> claims);

    /// The counts, with a row for each group or config.
    [[nodiscard]] Table summary() const;
    [[nodiscard]] Table by_config() const;
    /// For each group, its marks column by column and its claims, as far as it has any.
    [[nodiscard]] std::vector<Table> by_group() const;
    /// Every claim, after the title of its group.
    [[nodiscard]] Table claims() const;

private:
    struct Group {
        std::string title{};
        std::vector<Judgement> claims{};
    };

    std::vector<Group> groups_;
    MarkCounts by_group_;
    MarkCounts by_config_;
};

}  // namespace routebench

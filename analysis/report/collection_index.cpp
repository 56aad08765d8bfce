#include "analysis/report/collection_index.hpp"

#include "analysis/claims/claims_table.hpp"

namespace routebench {

void CollectionIndex::add(const std::string& group, const std::string& config, std::span<const Table> tables,
                          const Results& results, std::span<const Judgement> claims) {
    const auto found = std::ranges::find(groups_, group, &Group::title);
    std::vector<Judgement>& so_far =
        (found != groups_.end() ? *found : groups_.emplace_back(Group{group})).claims;
    so_far.insert(so_far.end(), claims.begin(), claims.end());
    by_group_.add(group, tables, results, claims);
    by_config_.add(config, tables, results, claims);
}

Table CollectionIndex::summary() const {
    Table table = by_group_.table("Against the published values", "Paper");
    table.name = "index";
    return table;
}

Table CollectionIndex::by_config() const {
    Table table = by_config_.table("By config", "Config");
    table.name = "configs";
    return table;
}

std::vector<Table> CollectionIndex::by_group() const {
    std::vector<Table> tables;
    for (const Group& group : groups_) {
        tables.push_back(by_group_.by_column(group.title));
        tables.push_back(claims_table(group.title + ": claims", group.claims));
    }
    std::erase_if(tables, [](const Table& table) { return table.row_count() == 0; });
    return tables;
}

Table CollectionIndex::claims() const {
    std::vector<Judgement> all;
    TableColumn titles{.heading = "Paper", .content = Content::words};
    for (const Group& group : groups_) {
        all.insert(all.end(), group.claims.begin(), group.claims.end());
        titles.cells.resize(all.size(), {group.title});
    }
    Table table = claims_table("Claims", all);
    table.columns.insert(table.columns.begin(), std::move(titles));
    table.label_columns = 2;
    return table;
}

}  // namespace routebench

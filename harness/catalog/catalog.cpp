#include "harness/catalog/catalog.hpp"

#include <algorithm>
#include <map>

#include <fnmatch.h>

#include "support/csv.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

using Fields = std::map<std::string, std::string>;

/// The rows of a file, each by heading.
std::vector<Fields> read_rows(const std::filesystem::path& path) {
    const CsvFile file = CsvFile::parse(TextFile::read(path));
    std::vector<Fields> rows;
    for (const std::vector<std::string>& row : file.rows) {
        Fields& fields = rows.emplace_back();
        for (std::size_t column = 0; column < row.size(); ++column) {
            fields[file.headings[column]] = row[column];
        }
    }
    return rows;
}

std::string field_or(const Fields& fields, const std::string& heading, const std::string& fallback = "") {
    const auto found = fields.find(heading);
    return found == fields.end() || found->second.empty() ? fallback : found->second;
}

/// From "a=1 b=2".
Fields assignments_in(const std::string& text) {
    Fields fields;
    for (const std::string_view assignment : split(text)) {
        const std::vector<std::string_view> sides = split(assignment, "=");
        fields.emplace(sides.at(0), sides.at(1));
    }
    return fields;
}

void read_details(const Fields& row, CatalogEntry& entry) {
    entry.problem = parse_problem(field_or(row, "problem", "carp"));
    entry.file = field_or(row, "file");
    entry.convention = assignments_in(field_or(row, "convention"));
    entry.defect = field_or(row, "defect");
    const Fields recipe = assignments_in(field_or(row, "stand_in"));
    entry.network = field_or(recipe, "network");
    entry.kind =
        static_cast<NetworkKind>(position_of("kind", field_or(recipe, "kind", "road"), network_kind_names));
    entry.windows = {std::stod(field_or(recipe, "horizon", "0")),
                     std::stod(field_or(recipe, "width", "0")),
                     {std::stod(field_or(recipe, "deadheading_pace", "1")),
                      std::stod(field_or(recipe, "serving_pace", "2"))}};
}

}  // namespace

Catalog Catalog::read(const std::filesystem::path& folder) {
    std::map<std::string, std::string> credits;
    for (const Fields& family : read_rows(folder / "families.csv")) {
        credits[family.at("family")] = family.at("credit");
    }
    std::map<std::string, Fields> best_known;
    for (const Fields& row : read_rows(folder / "best-known.csv")) {
        best_known[upper_case(row.at("instance"))] = row;
    }
    std::vector<CatalogEntry> entries;
    for (const Fields& row : read_rows(folder / "catalog.csv")) {
        CatalogEntry entry{row.at("name"),
                           row.at("family"),
                           row.at("sha256"),
                           {row.at("address")},
                           credits.at(row.at("family"))};
        if (!row.at("mirror").empty()) {
            entry.addresses.push_back(row.at("mirror"));
        }
        std::erase(entry.addresses, "");
        read_details(row, entry);
        entry.shape = {.vertices = std::stoul(row.at("vertices")),
                       .edges = std::stoul(row.at("edges")),
                       .required_edges = std::stoul(row.at("required_edges")),
                       .capacity = std::stoll(row.at("capacity")),
                       .vehicles = std::stoll(row.at("min_vehicles"))};
        const std::string& listed_as = entry.convention.empty() ? entry.file_stem() : entry.name;
        if (const auto best = best_known.find(upper_case(listed_as)); best != best_known.end()) {
            entry.best_known = std::stod(best->second.at("value"));
            entry.best_known_is_proven = best->second.at("proven") == "1";
            entry.best_known_source = best->second.at("source");
        }
        entries.push_back(std::move(entry));
    }
    return Catalog(std::move(entries));
}

std::vector<const CatalogEntry*> Catalog::select(const std::string& pattern) const {
    std::vector<const CatalogEntry*> selected;
    std::vector<std::string> names;
    for (const CatalogEntry& entry : entries_) {
        if (entry.family == pattern || matches(pattern, entry.name)) {
            selected.push_back(&entry);
        }
        names.insert(names.end(), {entry.family, entry.name});
    }
    for (auto entry = entries_.begin(); selected.empty() && entry != entries_.end(); ++entry) {
        if (upper_case(entry->name) == upper_case(pattern)) {
            selected.push_back(&*entry);
        }
    }
    if (selected.empty()) {
        throw InputError(unknown_name("instance or family", pattern, names));
    }
    return selected;
}

const CatalogEntry* Catalog::with_hash(const std::string& sha256) const {
    const auto found = std::ranges::find(entries_, sha256, &CatalogEntry::sha256);
    return found == entries_.end() ? nullptr : &*found;
}

std::size_t Catalog::family_size(const std::string& family) const {
    return static_cast<std::size_t>(std::ranges::count(entries_, family, &CatalogEntry::family));
}

bool matches(const std::string& pattern, const std::string& text) {
    return pattern == text || fnmatch(pattern.c_str(), text.c_str(), 0) == 0;
}

}  // namespace routebench

#include "harness/catalog/catalog.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include "problems/formats/instance_reader.hpp"
#include "support/csv.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::string_view samples_family = "samples";

/// A row of one of the catalog's files.
struct CatalogRow {
    const CsvFile* file = nullptr;
    std::size_t index = 0;

    [[nodiscard]] const std::string& at(std::string_view heading) const {
        return file->rows[index][file->column(heading)];
    }
    /// For a column that may be missing or empty.
    [[nodiscard]] std::string get(std::string_view heading, const std::string& fallback = "") const {
        return std::ranges::count(file->headings, heading) == 0 || at(heading).empty() ? fallback
                                                                                       : at(heading);
    }
};

using RowsByName = std::map<std::string, CatalogRow>;

/// The rows by what they have under a heading, in capitals.
RowsByName rows_by(const CsvFile& file, std::string_view heading) {
    RowsByName rows;
    for (CatalogRow row{&file}; row.index < file.rows.size(); ++row.index) {
        rows[upper_case(row.at(heading))] = row;
    }
    return rows;
}

/// From "a=1 b=2".
std::map<std::string, std::string> assignments_in(const std::string& text) {
    std::map<std::string, std::string> values;
    for (const std::string_view assignment : split(text)) {
        const std::vector<std::string_view> sides = split(assignment, "=");
        values.emplace(sides.at(0), sides.at(1));
    }
    return values;
}

void read_stand_in_recipe(const CatalogRow& row, CatalogEntry& entry) {
    const std::map<std::string, std::string> recipe = assignments_in(row.get("stand_in"));
    const auto value = [&](const std::string& name, const std::string& usual) {
        return recipe.contains(name) ? recipe.at(name) : usual;
    };
    entry.network = value("network", "");
    entry.kind = static_cast<NetworkKind>(position_of("kind", value("kind", "road"), network_kind_names));
    entry.windows = {std::stod(value("horizon", "0")),
                     std::stod(value("width", "0")),
                     {std::stod(value("deadheading_pace", "1")), std::stod(value("serving_pace", "2"))}};
}

CatalogEntry read_catalog_entry(const CatalogRow& row, const RowsByName& best_known) {
    CatalogEntry entry{.name = row.at("name"),
                       .sha256 = row.at("sha256"),
                       .addresses = {row.at("address"), row.at("mirror")},
                       .shape = {.vertices = std::stoul(row.at("vertices")),
                                 .edges = std::stoul(row.at("edges")),
                                 .required_edges = std::stoul(row.at("required_edges")),
                                 .capacity = std::stoll(row.at("capacity")),
                                 .vehicles = std::stoll(row.at("min_vehicles"))},
                       .problem = parse_problem(row.get("problem", "carp")),
                       .file = row.get("file"),
                       .convention = assignments_in(row.get("convention")),
                       .defect = row.get("defect")};
    std::erase(entry.addresses, "");
    read_stand_in_recipe(row, entry);
    const std::string& listed_as = entry.convention.empty() ? entry.file_stem() : entry.name;
    if (const auto best = best_known.find(upper_case(listed_as)); best != best_known.end()) {
        entry.best_known = std::stod(best->second.at("value"));
        entry.best_known_is_proven = best->second.at("proven") == "1";
        entry.best_known_source = best->second.at("source");
        entry.best_lower_bound =
            entry.best_known_is_proven ? entry.best_known : parse_number(best->second.get("lower_bound"));
    }
    return entry;
}

void join_family(CatalogEntry& entry, const CatalogRow& family) {
    entry.family = family.at("family");
    entry.credit = family.at("credit");
    entry.edition = std::stoi(family.get("edition", "1"));
    entry.family_note = family.get("note");
}

std::vector<CatalogEntry> read_samples(const std::filesystem::path& folder) {
    std::vector<CatalogEntry> samples;
    std::error_code ignored;
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator(folder, ignored)) {
        if (file.path().extension() == ".dat") {
            const Instance instance = read_instance(TextFile::read(file.path()));
            samples.push_back({.name = instance.name(),
                               .family = std::string(samples_family),
                               .shape = {.vertices = instance.network().vertex_count(),
                                         .required_edges = instance.service_count()},
                               .problem = instance.problem(),
                               .sample_file = file.path()});
        }
    }
    std::ranges::sort(samples, {}, &CatalogEntry::name);
    return samples;
}

}  // namespace

std::size_t CatalogEntry::services() const {
    return has(problem, Feature::points) && shape.required_edges == 0 ? shape.vertices - 1
                                                                      : shape.required_edges;
}

Catalog Catalog::read(const std::filesystem::path& folder) {
    const auto read_file = [&](std::string_view name) {
        return CsvFile::parse(TextFile::read(folder / name));
    };
    const CsvFile family_file = read_file("families.csv");
    const CsvFile value_file = read_file("best-known.csv");
    const CsvFile entry_file = read_file("catalog.csv");
    const RowsByName families = rows_by(family_file, "family");
    const RowsByName best_known = rows_by(value_file, "instance");
    Catalog catalog({});
    catalog.entries_.reserve(entry_file.rows.size());
    for (CatalogRow row{&entry_file}; row.index < entry_file.rows.size(); ++row.index) {
        CatalogEntry& entry = catalog.entries_.emplace_back(read_catalog_entry(row, best_known));
        join_family(entry, families.at(upper_case(row.at("family"))));
        if (const std::string larger = row.get("also_in"); !larger.empty()) {
            CatalogEntry& member = catalog.second_memberships_.emplace_back(entry);
            member.first_family = entry.family;
            join_family(member, families.at(upper_case(larger)));
        }
    }
    catalog.samples_ = read_samples(folder / samples_family);
    return catalog;
}

std::vector<const CatalogEntry*> Catalog::matching(const std::string& pattern) const {
    std::vector<const CatalogEntry*> found;
    const auto collect = [&](const std::vector<CatalogEntry>& entries, const auto& fits) {
        for (const CatalogEntry& entry : entries) {
            if (fits(entry)) {
                found.push_back(&entry);
            }
        }
    };
    const std::size_t colon = pattern.find(':');
    const std::string family = pattern.substr(0, colon);
    const std::string names = colon == std::string::npos ? "*" : pattern.substr(colon + 1);
    const auto is_member = [&](const CatalogEntry& entry) {
        return entry.family == family && matches(names, entry.name);
    };
    collect(second_memberships_, is_member);
    collect(entries_,
            [&](const CatalogEntry& entry) { return is_member(entry) || matches(pattern, entry.name); });
    if (found.empty()) {
        const std::string upper = upper_case(pattern);
        collect(entries_, [&](const CatalogEntry& entry) { return upper_case(entry.name) == upper; });
        collect(samples_, [&](const CatalogEntry& entry) {
            return is_member(entry) || upper_case(entry.name) == upper;
        });
    }
    return found;
}

std::vector<const CatalogEntry*> Catalog::select(const std::string& pattern) const {
    std::vector<const CatalogEntry*> selected = matching(pattern);
    if (selected.empty()) {
        std::vector<std::string> names;
        for (const std::vector<CatalogEntry>* entries : {&entries_, &samples_}) {
            for (const CatalogEntry& entry : *entries) {
                names.insert(names.end(), {entry.family, entry.name});
            }
        }
        throw InputError(unknown_name("instance or family", pattern, names));
    }
    const int earliest = std::ranges::min(selected, {}, &CatalogEntry::edition)->edition;
    std::erase_if(selected, [&](const CatalogEntry* entry) { return entry->edition > earliest; });
    return selected;
}

std::optional<std::string> Catalog::note_on(const std::string& pattern) const {
    const std::vector<const CatalogEntry*> selected = select(pattern);
    std::vector<std::string> families;
    for (const CatalogEntry* entry : matching(pattern)) {
        if (entry->edition > selected.front()->edition && std::ranges::count(families, entry->family) == 0) {
            families.push_back(entry->family);
        }
    }
    if (families.empty()) {
        return std::nullopt;
    }
    return fmt::format("'{0}' leaves out the names that it fits in {1}; for those, write '{2}:{0}'.", pattern,
                       fmt::join(families, ", "), families.front());
}

bool Catalog::is_name(const std::string& text) const {
    if (text.find_first_of("/.") == std::string::npos) {
        return true;
    }
    return text.find_first_of("*?[") != 0 && !matching(text).empty();
}

const CatalogEntry* Catalog::with_hash(const std::string& sha256) const {
    const auto found = std::ranges::find(entries_, sha256, &CatalogEntry::sha256);
    return found == entries_.end() ? nullptr : &*found;
}

std::size_t Catalog::family_size(const std::string& family) const {
    return static_cast<std::size_t>(std::ranges::count(entries_, family, &CatalogEntry::family) +
                                    std::ranges::count(second_memberships_, family, &CatalogEntry::family));
}

bool matches(const std::string& pattern, const std::string& text) {
    return pattern == text || fnmatch(pattern.c_str(), text.c_str(), 0) == 0;
}

}  // namespace routebench

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "problems/generators/generator.hpp"
#include "problems/model/instance_options.hpp"

namespace routebench {

/// A public instance file that the project knows but does not hold.
struct CatalogEntry {
    std::string name{};
    std::string family{};
    /// Empty if no copy of the file has been found. It then has no address either.
    std::string sha256{};
    /// The pinned address, then any mirror.
    std::vector<std::string> addresses{};
    std::string credit{};
    /// Its sizes, for a stand-in.
    CarpShape shape{};
    std::optional<Cost> best_known{};
    bool best_known_is_proven = false;
    std::string best_known_source{};
    Problem problem = Problem::carp;
    /// The name of its file, without the extension, if that is not its own.
    std::string file{};
    /// The options with which the literature solves it.
    InstanceOptions convention{};
    /// Why the file cannot be read, if it cannot.
    std::string defect{};
    /// How its stand-in is made, beside `shape`. A `network` is another entry, which gets the windows.
    std::string network{};
    NetworkKind kind = NetworkKind::road;
    WindowShape windows{};
    /// The best in public lists. A proven value is its own.
    std::optional<Cost> best_lower_bound{};
    /// When its family joined the catalog, from 1.
    int edition = 1;
    /// What a user of its family should know.
    std::string family_note{};
    /// Where it is selected as a member of a second, larger family: the one that its name alone gives.
    std::string first_family{};
    /// Only for one of the project's own samples, which are not public instances.
    std::filesystem::path sample_file{};

    /// Its customers or required edges.
    [[nodiscard]] std::size_t services() const;
    [[nodiscard]] const std::string& file_stem() const { return file.empty() ? name : file; }
};

class Catalog {
public:
    explicit Catalog(std::vector<CatalogEntry> entries) : entries_(std::move(entries)) {}
    /// Reads catalog.csv, families.csv, best-known.csv and samples/ in `folder`.
    static Catalog read(const std::filesystem::path& folder);

    /// The public instances, each name once.
    [[nodiscard]] const std::vector<CatalogEntry>& entries() const { return entries_; }
    /// The entries that a name, a family, or a pattern such as "val*A" or "solomon:C1*" stands for, in the
    /// catalog's order. If there are none, a name may be in any letter case, or a sample's.
    ///
    /// A pattern keeps to the earliest edition in which it fits anything, so a growing catalog never adds
    /// runs to a config. Throws InputError, with the nearest name, if there are none.
    [[nodiscard]] std::vector<const CatalogEntry*> select(const std::string& pattern) const;
    /// A sentence on the later families that select() leaves out although the pattern fits there.
    [[nodiscard]] std::optional<std::string> note_on(const std::string& pattern) const;
    /// Whether the text is for select(), and not a path. Some names have a point, as mggdb_0.25_1 does.
    [[nodiscard]] bool is_name(const std::string& text) const;
    /// The first entry with these bytes, or null.
    [[nodiscard]] const CatalogEntry* with_hash(const std::string& sha256) const;
    [[nodiscard]] std::size_t family_size(const std::string& family) const;

private:
    /// In all editions.
    [[nodiscard]] std::vector<const CatalogEntry*> matching(const std::string& pattern) const;

    std::vector<CatalogEntry> entries_;
    std::vector<CatalogEntry> second_memberships_;
    std::vector<CatalogEntry> samples_;
};

/// Whether `text` fits a shell pattern with *, ? and [...].
bool matches(const std::string& pattern, const std::string& text);

}  // namespace routebench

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

    [[nodiscard]] const std::string& file_stem() const { return file.empty() ? name : file; }
};

class Catalog {
public:
    explicit Catalog(std::vector<CatalogEntry> entries) : entries_(std::move(entries)) {}
    /// Reads catalog.csv, families.csv and best-known.csv in `folder`.
    static Catalog read(const std::filesystem::path& folder);

    [[nodiscard]] const std::vector<CatalogEntry>& entries() const { return entries_; }
    /// The entries that a name, a family or a pattern such as "val*A" stands for, in the catalog's order.
    /// If there are none, a name may be in any letter case.
    /// Throws InputError, with the nearest name, if there are none.
    [[nodiscard]] std::vector<const CatalogEntry*> select(const std::string& pattern) const;
    /// The first entry with these bytes, or null.
    [[nodiscard]] const CatalogEntry* with_hash(const std::string& sha256) const;
    [[nodiscard]] std::size_t family_size(const std::string& family) const;

private:
    std::vector<CatalogEntry> entries_;
};

/// Whether `text` fits a shell pattern with *, ? and [...].
bool matches(const std::string& pattern, const std::string& text);

}  // namespace routebench

#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "harness/catalog/catalog.hpp"
#include "harness/catalog/downloader.hpp"

namespace routebench {

struct PublicFileSettings {
    /// Searched recursively, in order.
    std::vector<std::filesystem::path> folders{};
    std::filesystem::path cache{};
    bool offline = false;
    DownloadPolicy policy{};

    /// From ROUTEBENCH_INSTANCES, XDG_CACHE_HOME or HOME, and ROUTEBENCH_OFFLINE.
    static PublicFileSettings from_environment();
};

struct FoundFile {
    std::filesystem::path path{};
    std::string bytes{};
};

struct FileSearch {
    std::optional<FoundFile> file{};
    /// Why there is none.
    std::string failure{};
};

/// Finds the catalog's files: in the user's folders, in the cache, or by a download into the cache. Only
/// bytes with the catalog's SHA-256 count; a file with the right name and other bytes is passed over.
/// For an entry without a hash, the name is enough.
class PublicFiles {
public:
    PublicFiles(PublicFileSettings settings, std::ostream& log)
        : settings_(std::move(settings)), log_(log), downloader_(settings_.policy, log) {}

    [[nodiscard]] bool is_offline() const { return settings_.offline; }
    [[nodiscard]] FileSearch find_locally(const CatalogEntry& entry);
    [[nodiscard]] FileSearch find_or_download(const CatalogEntry& entry);

    /// What a user can do about missing files.
    static constexpr std::string_view advice =
        "To get the real files, run `routebench fetch` with a network and without ROUTEBENCH_OFFLINE, or set "
        "ROUTEBENCH_INSTANCES to a folder that holds them; `routebench list instances` has their addresses.";

private:
    [[nodiscard]] std::filesystem::path cached(const CatalogEntry& entry) const;

    PublicFileSettings settings_;
    std::ostream& log_;
    Downloader downloader_;
    /// The files in the user's folders, by their stem in capitals. Built when first needed.
    std::optional<std::multimap<std::string, std::filesystem::path>> index_;
};

}  // namespace routebench

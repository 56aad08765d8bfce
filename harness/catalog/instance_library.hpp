#pragma once

#include <memory>
#include <string>

#include "analysis/records/results.hpp"
#include "harness/catalog/catalog.hpp"
#include "harness/catalog/public_files.hpp"

namespace routebench {

/// What the catalog calls a file, and the options with which the literature solves it.
struct CatalogListing {
    std::string name{};
    InstanceOptions convention{};
};

/// An instance that is ready to be solved, and what records and tables say of it.
struct LoadedInstance {
    InstanceEntry entry{};
    std::shared_ptr<const Instance> instance{};
    /// The bytes of its file, before any options. Null for a stand-in.
    std::shared_ptr<const std::string> source{};
    /// The file's comment. It may state the optimum, so it is kept out of the instance.
    std::string comment{};
    /// For a public file that was given by its path, and so lacks the catalog's convention.
    std::optional<CatalogListing> listing{};

    /// With these options on top of its catalog entry's convention. Throws InputError.
    [[nodiscard]] LoadedInstance with(const InstanceOptions& options) const;
};

/// Turns paths and catalog names into instances.
class InstanceLibrary {
public:
    InstanceLibrary(Catalog catalog, PublicFiles files)
        : catalog_(std::move(catalog)), files_(std::move(files)) {}
    /// The project's catalog, and the files that the environment points to.
    static InstanceLibrary from_environment(std::ostream& log);

    [[nodiscard]] const Catalog& catalog() const { return catalog_; }
    [[nodiscard]] PublicFiles& files() { return files_; }

    /// A file with a public instance's bytes is that instance, wherever it lies, unless the catalog adds a
    /// convention that the file does not state. Throws InputError.
    [[nodiscard]] LoadedInstance load_file(const std::filesystem::path& path) const;
    /// With the entry's convention. A file without a pinned hash must have the entry's sizes.
    [[nodiscard]] LoadedInstance load_public(const CatalogEntry& entry, const FoundFile& file) const;
    /// A generated instance of the entry's size, under a name of its own. An entry always gets the same one.
    [[nodiscard]] LoadedInstance load_stand_in(const CatalogEntry& entry) const;
    /// The same, but a stand-in that is made from a public network gets the real one if that can be had.
    [[nodiscard]] LoadedInstance find_stand_in(const CatalogEntry& entry, bool may_download);
    /// A file if there is one, and else a catalog name. A stand-in only under its own name. Throws
    /// InputError.
    [[nodiscard]] LoadedInstance load(const std::string& path_or_name);

    /// What is known of a public instance without its file.
    [[nodiscard]] InstanceEntry describe(const CatalogEntry& entry) const;

private:
    [[nodiscard]] LoadedInstance load_own(const FoundFile& file) const;
    [[nodiscard]] LoadedInstance describe_stand_in(const CatalogEntry& entry, const Instance& instance) const;

    Catalog catalog_;
    PublicFiles files_;
};

}  // namespace routebench

#include "harness/catalog/public_files.hpp"

#include <set>

#include <fmt/format.h>

#include "harness/run/machine.hpp"
#include "support/input_error.hpp"
#include "support/sha256.hpp"
#include "support/words.hpp"

namespace routebench {

namespace fs = std::filesystem;

namespace {

std::multimap<std::string, fs::path> index_folders(const std::vector<fs::path>& folders, std::ostream& log) {
    std::multimap<std::string, fs::path> index;
    // Links to folders are followed, each folder once.
    std::set<fs::path> visited;
    for (const fs::path& root : folders) {
        std::error_code error;
        if (!fs::is_directory(root, error)) {
            log << fmt::format("warning: ROUTEBENCH_INSTANCES names {}, which is not a folder\n",
                               root.string());
        }
        for (std::vector<fs::path> open{root}; !open.empty();) {
            const fs::path folder = std::move(open.back());
            open.pop_back();
            if (!visited.insert(fs::canonical(folder, error)).second) {
                continue;
            }
            for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
                if (entry.is_directory(error)) {
                    open.push_back(entry.path());
                } else {
                    index.emplace(upper_case(entry.path().stem().string()), entry.path());
                }
            }
        }
    }
    return index;
}

}  // namespace

PublicFileSettings PublicFileSettings::from_environment() {
    PublicFileSettings settings;
    const std::string folders = environment_variable("ROUTEBENCH_INSTANCES");
    for (const std::string_view folder : split(folders, ":")) {
        settings.folders.emplace_back(folder);
    }
    // The XDG specification says to ignore a relative path.
    const fs::path caches = environment_variable("XDG_CACHE_HOME");
    settings.cache =
        (caches.is_absolute() ? caches : fs::path(environment_variable("HOME")) / ".cache") / "routebench";
    const std::string offline = environment_variable("ROUTEBENCH_OFFLINE");
    settings.offline = !offline.empty() && offline != "0";
    return settings;
}

fs::path PublicFiles::cached(const CatalogEntry& entry) const {
    return settings_.cache / (entry.first_family.empty() ? entry.family : entry.first_family) /
           (entry.file_stem() + ".dat");
}

FileSearch PublicFiles::find_locally(const CatalogEntry& entry) {
    if (!entry.sample_file.empty()) {
        return {FoundFile{entry.sample_file, read_bytes(entry.sample_file)}};
    }
    if (!index_) {
        index_ = index_folders(settings_.folders, log_);
    }
    std::vector<fs::path> candidates;
    for (auto [file, end] = index_->equal_range(upper_case(entry.file_stem())); file != end; ++file) {
        candidates.push_back(file->second);
    }
    candidates.push_back(cached(entry));
    std::string failure = "not in ROUTEBENCH_INSTANCES or the cache";
    for (const fs::path& path : candidates) {
        std::error_code ignored;
        if (!fs::is_regular_file(path, ignored) || path.extension() == ".sol") {
            continue;
        }
        try {
            std::string bytes = read_bytes(path);
            if (entry.sha256.empty() || sha256(bytes) == entry.sha256) {
                return {FoundFile{path, std::move(bytes)}};
            }
            failure = fmt::format("{} has other bytes than the public file", path.string());
        } catch (const InputError& error) {
            failure = error.what();
        }
    }
    return {.failure = failure};
}

FileSearch PublicFiles::find_or_download(const CatalogEntry& entry) {
    FileSearch search = find_locally(entry);
    if (search.file) {
        return search;
    }
    if (entry.addresses.empty()) {
        return {.failure = search.failure + ", and we know of no public copy"};
    }
    if (settings_.offline) {
        return {.failure = search.failure + ", and ROUTEBENCH_OFFLINE forbids downloads"};
    }
    std::string failure;
    for (const std::string& address : entry.addresses) {
        Download download = downloader_.get(address);
        if (download.bytes && sha256(*download.bytes) == entry.sha256) {
            try {
                write_atomically(cached(entry), *download.bytes);
            } catch (const std::system_error& error) {
                log_ << fmt::format("warning: {} is not cached: {}\n", entry.name, error.what());
            }
            return {FoundFile{cached(entry), std::move(*download.bytes)}};
        }
        failure += (failure.empty() ? "" : "; from the mirror: ") +
                   (download.bytes ? "the bytes have the wrong SHA-256" : download.failure);
    }
    return {.failure = fmt::format("{}, and the download failed: {}", search.failure, failure)};
}

}  // namespace routebench

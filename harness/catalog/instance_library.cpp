#include "harness/catalog/instance_library.hpp"

#include <fmt/format.h>

#include "harness/run/machine.hpp"
#include "problems/formats/conventions.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/instance_writer.hpp"
#include "support/input_error.hpp"
#include "support/sha256.hpp"

namespace routebench {
namespace {

constexpr std::string_view stand_in_suffix = "-stand-in";

/// Puts the instance in, and what records say of it.
LoadedInstance holding(LoadedInstance loaded, Instance instance) {
    loaded.entry.identity.problem = to_string(instance.problem());
    loaded.entry.identity.facts = facts_of(instance);
    loaded.instance = std::make_shared<const Instance>(std::move(instance));
    return loaded;
}

/// Whether the file alone gives the instance that the convention asks for.
bool follows(const Instance& instance, const InstanceOptions& convention) {
    return convention == InstanceOptions{{"rounding", std::string(rounding_name(instance.data().distances))}};
}

Instance generate_for(const CatalogEntry& entry) {
    Recipe recipe{entry.problem, entry.shape, entry.kind, entry.windows};
    CarpShape& shape = recipe.shape;
    shape.seed = number_in_hash(entry.sha256.empty() ? sha256(entry.name) : entry.sha256);
    // The generators make no parallel edges, which a few public networks have. Only that of md-carp counts
    // the two directions apart.
    shape.edges = std::min(
        shape.edges, shape.vertices * (shape.vertices - 1) / (entry.problem == Problem::md_carp ? 1 : 2));
    shape.required_edges = std::min(shape.required_edges, shape.edges);
    return generate(recipe);
}

void check_sizes(const CatalogEntry& entry, const Instance& instance, const std::filesystem::path& path) {
    const auto sizes = [&](Problem problem, std::size_t vertices, std::size_t edges, std::size_t required,
                           Load capacity) {
        return fmt::format(
            "{} with {} vertices and {} edges, {} of them required{}", to_string(problem), vertices, edges,
            required,
            entry.convention.contains("capacity") ? "" : fmt::format(", and capacity {}", capacity));
    };
    const CarpShape& shape = entry.shape;
    const std::string printed =
        sizes(entry.problem, shape.vertices, shape.edges, shape.required_edges, shape.capacity);
    const std::string found =
        sizes(instance.problem(), instance.network().vertex_count(), instance.network().edges().size(),
              instance.service_count(), instance.capacity());
    if (found != printed) {
        throw InputError(path.string(), 0,
                         fmt::format("it is {}, but the paper's {} is {}", found, entry.name, printed));
    }
}

}  // namespace

LoadedInstance LoadedInstance::with(const InstanceOptions& options) const {
    const InstanceOptions all = overriding(options, entry.convention);
    LoadedInstance derived = *this;
    if (instance != nullptr && !(all.empty() && instance->data().needed_options.empty())) {
        derived = holding(*this, derive_instance(*instance, all));
    }
    derived.entry.identity.options = all;
    return derived;
}

InstanceLibrary InstanceLibrary::from_environment(std::ostream& log) {
    return {Catalog::read(data_folder() / "instances"),
            PublicFiles(PublicFileSettings::from_environment(), log)};
}

InstanceEntry InstanceLibrary::describe(const CatalogEntry& entry) const {
    if (!entry.sample_file.empty()) {
        return load_file(entry.sample_file).entry;
    }
    return {.identity = {.name = entry.name, .sha256 = entry.sha256, .options = entry.convention},
            .family = entry.family,
            .public_name = entry.name,
            .family_size = catalog_.family_size(entry.family),
            .best_known = entry.best_known,
            .convention = entry.convention,
            .best_lower_bound = entry.best_lower_bound};
}

LoadedInstance InstanceLibrary::load_file(const std::filesystem::path& path) const {
    const FoundFile file{path, read_bytes(path)};
    const CatalogEntry* const entry = catalog_.with_hash(sha256(file.bytes));
    if (entry != nullptr && entry->convention.empty()) {
        return load_public(*entry, file);
    }
    LoadedInstance loaded = load_own(file);
    if (entry != nullptr && follows(*loaded.instance, entry->convention)) {
        return load_public(*entry, file);
    }
    if (entry != nullptr) {
        loaded.listing = {entry->name, entry->convention};
    }
    return loaded;
}

LoadedInstance InstanceLibrary::load_own(const FoundFile& file) const {
    const TextFile text(file.path.string(), file.bytes);
    Instance instance = read_instance(text);
    InstanceEntry entry{
        .identity = {.name = instance.name(), .sha256 = sha256(file.bytes)},
        .family = std::filesystem::absolute(file.path).lexically_normal().parent_path().filename().string()};
    // It must not be averaged into a public family that its folder is named after.
    entry.family += catalog_.family_size(entry.family) > 0 ? " (own files)" : "";
    return holding({.entry = std::move(entry),
                    .source = std::make_shared<const std::string>(file.bytes),
                    .comment = comment_in(text)},
                   std::move(instance));
}

LoadedInstance InstanceLibrary::load_public(const CatalogEntry& entry, const FoundFile& file) const {
    if (!entry.sample_file.empty()) {
        return load_own(file);
    }
    InstanceData data = read_instance(TextFile(file.path.string(), file.bytes)).data();
    data.name = entry.file.empty() ? data.name : entry.name;
    Instance instance(std::move(data));
    InstanceEntry described = describe(entry);
    if (entry.sha256.empty()) {
        check_sizes(entry, instance, file.path);
        described.identity.sha256 = sha256(file.bytes);
    }
    return holding({.entry = std::move(described), .source = std::make_shared<const std::string>(file.bytes)},
                   std::move(instance))
        .with({});
}

LoadedInstance InstanceLibrary::describe_stand_in(const CatalogEntry& entry, const Instance& instance) const {
    InstanceData data = instance.data();
    data.name = entry.name + std::string(stand_in_suffix);
    if (has(entry.problem, Feature::one_way_links)) {
        // The files suggest a number of vehicles, which the option `fleet` needs.
        data.vehicles = static_cast<std::size_t>(entry.shape.vehicles) + 1;
    }
    if (!entry.network.empty()) {
        data.capacity = entry.shape.capacity;
        data = with_random_windows(Instance(std::move(data)), entry.windows).data();
    }
    Instance named(std::move(data));
    InstanceEntry described = describe(entry);
    described.identity = {.name = named.name(), .sha256 = sha256(identifying_text(named)), .stand_in = true};
    described.best_known.reset();
    described.best_lower_bound.reset();
    return holding({std::move(described)}, std::move(named)).with({});
}

LoadedInstance InstanceLibrary::load_stand_in(const CatalogEntry& entry) const {
    return describe_stand_in(
        entry, generate_for(entry.network.empty() ? entry : *catalog_.select(entry.network).front()));
}

LoadedInstance InstanceLibrary::find_stand_in(const CatalogEntry& entry, bool may_download) {
    if (!entry.network.empty()) {
        const CatalogEntry& network = *catalog_.select(entry.network).front();
        const FileSearch search =
            may_download ? files_.find_or_download(network) : files_.find_locally(network);
        if (search.file) {
            return describe_stand_in(entry, *load_public(network, *search.file).instance);
        }
    }
    return load_stand_in(entry);
}

LoadedInstance InstanceLibrary::load(const std::string& path_or_name) {
    std::error_code ignored;
    const bool is_file = std::filesystem::exists(path_or_name, ignored) &&
                         !std::filesystem::is_directory(path_or_name, ignored);
    const std::size_t suffix = path_or_name.ends_with(stand_in_suffix) ? stand_in_suffix.size() : 0;
    if (is_file || !catalog_.is_name(path_or_name.substr(0, path_or_name.size() - suffix))) {
        return load_file(path_or_name);
    }
    const std::vector<const CatalogEntry*> entries =
        catalog_.select(path_or_name.substr(0, path_or_name.size() - suffix));
    const CatalogEntry& entry = *entries.front();
    if (entries.size() > 1) {
        throw InputError(fmt::format("{} stands for {} instances; name one, such as {}",
                                     in_quotes(path_or_name), entries.size(), entry.name));
    }
    if (suffix > 0 && entry.sample_file.empty()) {
        return find_stand_in(entry, true);
    }
    const FileSearch search = files_.find_or_download(entry);
    if (!search.file && !entry.defect.empty()) {
        throw InputError(fmt::format("{} is defective: {}", entry.name, entry.defect));
    }
    if (!search.file) {
        throw InputError(fmt::format(
            "{}: {}.\n{}", entry.name, search.failure,
            entry.addresses.empty()
                ? fmt::format("{}{} is a generated instance of its size.", entry.name, stand_in_suffix)
                : std::string(PublicFiles::advice)));
    }
    return load_public(entry, *search.file);
}

}  // namespace routebench

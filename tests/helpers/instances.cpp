#include "tests/helpers/instances.hpp"

#include <iostream>

#include "harness/catalog/instance_library.hpp"
#include "problems/formats/instance_reader.hpp"
#include "support/random.hpp"

namespace routebench::test {

Instance parse(std::string_view text) {
    return read_instance(TextFile("kite.dat", text));
}

Instance random_instance(std::uint64_t seed, const Oddities& oddities) {
    Random random(seed);
    const std::size_t connected = 2 + random.below(5);
    const Load unit = random.below(4) == 0 ? 3 : 1;
    const Load capacity = random.between(2, 8);
    const double cost_step = random.below(4) == 0 ? 0.37 : 1;
    std::vector<Edge> edges;
    for (Vertex vertex = 1; vertex < connected; ++vertex) {
        edges.push_back({vertex, random.below(vertex)});
    }
    for (std::size_t extra = random.below(6); extra > 0; --extra) {
        const Edge edge{random.below(connected), random.below(connected)};
        if (oddities.loops || edge.from != edge.to) {
            edges.push_back(edge);
        }
    }
    random.shuffle(edges);
    const std::size_t services = std::min(edges.size(), oddities.most_services - random.below(3));
    for (std::size_t index = 0; index < edges.size(); ++index) {
        edges[index].cost = cost_step * static_cast<double>(random.between(0, 9));
        edges[index].required = index < services;
        const bool has_demand =
            edges[index].required && !(oddities.services_without_demand && random.below(10) == 0);
        edges[index].demand = has_demand ? unit * random.between(1, std::min<Load>(capacity, 4)) : 0;
    }
    return Instance({.name = "random",
                     .vertex_count = connected + random.below(2),
                     .edges = edges,
                     .depot = random.below(connected),
                     .capacity = unit * capacity + random.between(0, unit - 1)});
}

std::vector<Instance> public_instances(const std::vector<std::string>& patterns) {
    InstanceLibrary library = InstanceLibrary::from_environment(std::cerr);
    std::vector<Instance> instances;
    for (const std::string& pattern : patterns) {
        for (const CatalogEntry* entry : library.catalog().select(pattern)) {
            const FileSearch search = library.files().find_locally(*entry);
            if (!search.file) {
                std::cout << "SKIPPED-FOR-LACK-OF " << entry->name << ": see `routebench fetch`\n";
                return {};
            }
            instances.push_back(*library.load_public(*entry, *search.file).instance);
        }
    }
    return instances;
}

}  // namespace routebench::test

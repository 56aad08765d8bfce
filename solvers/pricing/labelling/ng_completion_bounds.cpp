#include "solvers/pricing/labelling/ng_completion_bounds.hpp"

#include <algorithm>

namespace routebench {

void NgCompletionBounds::reset(std::size_t locations, std::size_t words) {
    words_ = words;
    paths_.assign(locations, {});
}

void NgCompletionBounds::append(Location location, Cost cost, std::size_t load, const Word* memory) {
    Paths& paths = paths_[location];
    paths.costs.push_back(cost);
    paths.loads.push_back(load);
    paths.memories.insert(paths.memories.end(), memory, memory + words_);
}

Cost NgCompletionBounds::cheapest(Location location, std::size_t room, Cost budget, const Word* memory) {
    Paths& paths = paths_[location];
    const std::size_t words = words_;
    if (room < paths.room) {
        paths.room = room;
        std::size_t kept = 0;
        for (std::size_t path = 0; path < paths.costs.size(); ++path) {
            const std::size_t load = paths.loads[path];
            paths.costs[kept] = paths.costs[path];
            paths.loads[kept] = load;
            for (std::size_t word = 0; word < words; ++word) {
                paths.memories[kept * words + word] = paths.memories[path * words + word];
            }
            kept += load <= room ? 1 : 0;
        }
        paths.costs.resize(kept);
    }
    for (std::size_t path = 0; path < paths.costs.size() && paths.costs[path] < budget; ++path) {
        if (are_disjoint(memory, &paths.memories[path * words], words)) {
            return paths.costs[path];
        }
    }
    return infinity;
}

}  // namespace routebench

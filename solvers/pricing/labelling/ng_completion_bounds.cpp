#include "solvers/pricing/labelling/ng_completion_bounds.hpp"

#include <algorithm>

namespace routebench {

void WaysHome::reset(std::size_t locations, std::size_t words) {
    words_ = words;
    ways_.assign(locations, {});
}

void WaysHome::append(Location location, Cost cost, std::size_t load, const Word* memory) {
    Ways& ways = ways_[location];
    ways.costs.push_back(cost);
    ways.loads.push_back(load);
    ways.memories.insert(ways.memories.end(), memory, memory + words_);
}

Cost WaysHome::cheapest(Location location, std::size_t room, Cost budget, const Word* memory) {
    Ways& ways = ways_[location];
    const std::size_t words = words_;
    if (room < ways.room) {
        ways.room = room;
        std::size_t kept = 0;
        for (std::size_t way = 0; way < ways.costs.size(); ++way) {
            const std::size_t load = ways.loads[way];
            ways.costs[kept] = ways.costs[way];
            ways.loads[kept] = load;
            for (std::size_t word = 0; word < words; ++word) {
                ways.memories[kept * words + word] = ways.memories[way * words + word];
            }
            kept += load <= room ? 1 : 0;
        }
        ways.costs.resize(kept);
    }
    for (std::size_t way = 0; way < ways.costs.size() && ways.costs[way] < budget; ++way) {
        if (are_disjoint(memory, &ways.memories[way * words], words)) {
            return ways.costs[way];
        }
    }
    return infinity;
}

}  // namespace routebench

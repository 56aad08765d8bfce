#include "solvers/pricing/labelling/completion_bounds.hpp"

#include <algorithm>

#include "solvers/core/graph/min_plus.hpp"

namespace routebench {

void CompletionBounds::compute(const Services& mirror, std::span<const Cost> costs,
                               const Deadline& deadline) {
    locations_ = mirror.location_count;
    table_.resize((mirror.capacity + 1) * locations_);
    std::ranges::copy(mirror.travel_from(Services::depot), table_.begin());
    // The best walk so far that ends with a service at each location. Only one that improves needs to travel
    // on.
    std::vector<Cost> served(locations_, infinity);
    std::vector<Cost> served_before;
    for (std::size_t room = 1; room <= mirror.capacity; ++room) {
        deadline.check();
        served_before = served;
        for (std::size_t index = 0; index < costs.size(); ++index) {
            const Orientation& orientation = mirror.orientations[index];
            if (orientation.demand <= room) {
                const Cost cost = with_room(room - orientation.demand)[orientation.entry] + costs[index];
                served[orientation.exit] = std::min(served[orientation.exit], cost);
            }
        }
        const std::span<Cost> best = std::span(table_).subspan(room * locations_, locations_);
        std::ranges::copy(with_room(room - 1), best.begin());
        for (Location location = 0; location < locations_; ++location) {
            if (served[location] < served_before[location]) {
                min_plus::relax(best, mirror.travel_from(location), served[location]);
            }
        }
    }
}

}  // namespace routebench

#include "solvers/methods/krushinsky-van-woensel-2015/tours.hpp"

#include <cmath>

namespace routebench::two_index {

Solution tours_of(const Model& model, Point point) {
    Solution solution;
    std::size_t served = 0;
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        std::vector<std::vector<ArcId>> unused(model.vertex_count());
        std::vector<bool> serves(model.arcs().size());
        for (ArcId arc = 0; arc < model.arcs().size(); ++arc) {
            std::vector<ArcId>& exits = unused[model.arcs()[arc].tail];
            exits.insert(exits.end(), static_cast<std::size_t>(std::lround(model.z(point, tour, arc))), arc);
            serves[arc] = arc < model.service_arc_count() && point[model.x(tour, arc)] > 0.5;
        }
        // Hierholzer's algorithm, which finishes the arcs last first.
        Route route{.vehicle_type = model.tours()[tour].vehicle_type};
        std::vector<ArcId> trail;
        for (Vertex position = model.tours()[tour].depot; !unused[position].empty() || !trail.empty();) {
            if (!unused[position].empty()) {
                trail.push_back(unused[position].back());
                unused[position].pop_back();
                position = model.arcs()[trail.back()].head;
                continue;
            }
            const Arc& arc = model.arcs()[trail.back()];
            if (serves[trail.back()]) {
                serves[trail.back()] = false;
                route.visits.push_back({arc.edge, arc.reversed});
            }
            position = arc.tail;
            trail.pop_back();
        }
        std::ranges::reverse(route.visits);
        served += route.visits.size();
        if (!route.visits.empty()) {
            solution.routes.push_back(std::move(route));
        }
    }
    if (served != model.services().service_count) {
        throw std::logic_error("a tour of the two-index model does not reach all that it serves");
    }
    return solution;
}

}  // namespace routebench::two_index

#include "problems/formats/paths/route_paths.hpp"

#include "problems/model/path_lengths.hpp"

namespace routebench {
namespace {

class PathWalker {
public:
    PathWalker(const Instance& instance, Vertex depot) : instance_(instance), position_(depot) {}

    void serve(const Visit& visit) {
        if (instance_.has(Feature::points)) {
            load_ += instance_.demand(visit.service);
            drive_to(instance_.customers()[visit.service], true);
            return;
        }
        const Edge& edge = instance_.network().edge(visit.service);
        deadhead_to(visit.reversed ? edge.to : edge.from);
        load_ += edge.demand;
        drive_along(visit.service, true);
    }

    void deadhead_to(Vertex target) {
        if (instance_.has(Feature::points)) {
            drive_to(target, false);
            return;
        }
        for (const EdgeId edge : shortest_path(instance_.network(), position_, target)) {
            drive_along(edge, false);
        }
    }

    std::vector<Leg> legs() && { return std::move(legs_); }

private:
    void drive_to(Vertex point, bool serves) {
        add(point, point, serves, instance_.data().distances.between(position_, point));
    }

    void drive_along(EdgeId id, bool serves) {
        const Edge& edge = instance_.network().edge(id);
        add(edge.opposite(position_), id, serves, serves ? edge.serving_cost() : edge.cost);
    }

    void add(Vertex to, std::size_t label, bool serves, Cost cost) {
        const std::vector<std::string>& labels = instance_.data().labels;
        legs_.push_back({position_, to, labels.empty() ? "" : labels[label], serves, cost, load_});
        position_ = to;
    }

    const Instance& instance_;
    Vertex position_;
    Load load_ = 0;
    std::vector<Leg> legs_;
};

}  // namespace

std::vector<Leg> full_path(const Instance& instance, const Route& route) {
    const Vertex depot = instance.vehicle_types()[route.vehicle_type].depot;
    PathWalker walker(instance, depot);
    for (const Visit& visit : route.visits) {
        walker.serve(visit);
    }
    if (!route.visits.empty() && !instance.has(Feature::open_routes)) {
        walker.deadhead_to(depot);
    }
    return std::move(walker).legs();
}

}  // namespace routebench

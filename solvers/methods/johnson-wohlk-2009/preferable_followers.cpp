#include "solvers/methods/johnson-wohlk-2009/preferable_followers.hpp"

#include <array>

namespace routebench::windowed {
namespace {

Cost longest_gap(const RoadNetwork& network, std::size_t criterion, const Deadline& deadline) {
    Cost beta = 0;
    Cost gamma = 0;
    Dijkstra dijkstra(network);
    for (Vertex source = 0; source < network.vertex_count(); ++source) {
        deadline.check();
        for (const Cost distance : ShortestPathTree(dijkstra, network.vertex_count(), source).distance) {
            beta += distance < infinity ? distance : 0;
            gamma = std::max(gamma, distance < infinity ? distance : 0);
        }
    }
    const auto n = static_cast<double>(network.vertex_count());
    const auto required = static_cast<double>(network.required_edges().size());
    const double by_diameter = gamma > 0 ? beta / (required * gamma) : 0;
    const double by_vertices = beta / (required * n);
    return std::array<Cost, criterion_count>{0.5 * by_diameter, 0.5 * by_vertices, 0.5 * beta / (n * n),
                                             0.6 * by_diameter, 0.6 * by_vertices}
        .at(criterion - 1);
}

double least_wait(const Services& services, ServiceId first, ServiceId second) {
    const Timing& timing = services.timings[first];
    const double arrival =
        timing.window.closes + timing.duration + services.pace * gap_between(services, first, second);
    return std::max(0.0, services.timings[second].window.opens - arrival);
}

}  // namespace

Followers preferable_followers(const RoadNetwork& network, const Services& services, std::size_t criterion,
                               const Deadline& deadline) {
    Followers followers = feasible_followers(services);
    double waits = 0;
    double pairs = 0;
    for (ServiceId first = 0; first < followers.size(); ++first) {
        for (const ServiceId second : followers[first]) {
            waits += least_wait(services, first, second);
            ++pairs;
        }
    }
    const double longest_wait = criterion >= 4 && pairs > 0 ? waits / pairs : infinity;
    const Cost limit = longest_gap(network, criterion, deadline);
    for (ServiceId first = 0; first < followers.size(); ++first) {
        std::erase_if(followers[first], [&](ServiceId second) {
            return gap_between(services, first, second) > limit ||
                   least_wait(services, first, second) > longest_wait;
        });
    }
    return followers;
}

}  // namespace routebench::windowed

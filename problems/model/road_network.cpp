#include "problems/model/road_network.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {

RoadNetwork::RoadNetwork(std::size_t vertex_count, std::vector<Edge> edges)
    : edges_(std::move(edges)), first_link_(vertex_count + 1), links_(2 * edges_.size()) {
    for (EdgeId id = 0; id < edges_.size(); ++id) {
        const Edge& edge = edges_[id];
        const bool valid = std::max(edge.from, edge.to) < vertex_count && edge.cost >= 0 &&
                           edge.cost <= max_cost && edge.demand >= 0 &&
                           edge.demand <= (edge.required ? max_load : 0) && edge.serving_cost() >= 0 &&
                           edge.serving_cost() <= max_cost && edge.window.opens >= 0 &&
                           edge.window.opens <= std::min(edge.window.closes, max_cost) &&
                           (!edge.is_vertex || (edge.required && edge.from == edge.to && edge.cost == 0));
        if (!valid) {
            throw InputError(fmt::format("edge {} has an end, cost, demand or window out of range", id + 1));
        }
        ++first_link_[edge.from];
        ++first_link_[edge.to];
        required_count_ += edge.required ? 1 : 0;
    }
    std::stable_partition(edges_.begin(), edges_.end(), [](const Edge& edge) { return edge.required; });
    std::partial_sum(first_link_.begin(), first_link_.end(), first_link_.begin());
    for (EdgeId id = edges_.size(); id-- > 0;) {
        links_[--first_link_[edges_[id].from]] = {edges_[id].to, id};
        links_[--first_link_[edges_[id].to]] = {edges_[id].from, id};
    }
}

std::vector<Cost> RoadNetwork::costs() const {
    std::vector<Cost> costs(edges_.size());
    std::ranges::transform(edges_, costs.begin(), &Edge::cost);
    return costs;
}

}  // namespace routebench

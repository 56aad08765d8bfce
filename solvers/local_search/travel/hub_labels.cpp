#include "solvers/local_search/travel/hub_labels.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <tuple>

#include "solvers/local_search/travel/road_search.hpp"
#include "support/random.hpp"

namespace routebench {
namespace {

/// The vertices, the best hub first: the reverse of an elimination order. Eliminating a vertex joins its
/// neighbours to each other. The next to go has few neighbours, and few layers of eliminated vertices below
/// it, as in a contraction hierarchy (Geisberger, Sanders, Schultes and Delling 2008).
std::vector<Vertex> by_importance(const RoadNetwork& network, const Deadline& deadline) {
    const std::size_t count = network.vertex_count();
    std::vector<std::vector<Vertex>> adjacent(count);
    std::vector<std::size_t> layers(count);
    using Candidate = std::tuple<std::size_t, std::uint64_t, Vertex>;
    const auto candidate = [&](Vertex vertex) {
        return Candidate(2 * adjacent[vertex].size() + layers[vertex], scramble(vertex), vertex);
    };
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
    for (Vertex vertex = 0; vertex < count; ++vertex) {
        std::vector<Vertex>& others = adjacent[vertex];
        std::ranges::transform(network.links(vertex), std::back_inserter(others), &Link::to);
        std::erase(others, vertex);
        std::ranges::sort(others);
        others.erase(std::unique(others.begin(), others.end()), others.end());
        queue.push(candidate(vertex));
    }
    std::vector<Vertex> order;
    std::vector<bool> eliminated(count);
    std::vector<Vertex> joined;
    while (!queue.empty()) {
        const Candidate top = queue.top();
        const Vertex vertex = std::get<2>(top);
        queue.pop();
        if (eliminated[vertex] || top != candidate(vertex)) {
            continue;
        }
        deadline.check();
        eliminated[vertex] = true;
        order.push_back(vertex);
        const std::vector<Vertex> clique = std::move(adjacent[vertex]);
        for (const Vertex other : clique) {
            joined.clear();
            std::ranges::set_union(adjacent[other], clique, std::back_inserter(joined));
            std::erase_if(joined, [&](Vertex member) { return member == vertex || member == other; });
            adjacent[other] = joined;
            layers[other] = std::max(layers[other], layers[vertex] + 1);
            queue.push(candidate(other));
        }
    }
    std::ranges::reverse(order);
    return order;
}

}  // namespace

HubLabels::HubLabels(const RoadNetwork& network, const Deadline& deadline)
    : leaving_(network.vertex_count()),
      arriving_(std::ranges::any_of(network.edges(), &Edge::one_way) ? network.vertex_count() : 0),
      spread_(network.vertex_count(), infinity) {
    RoadSearch search(network);
    std::uint32_t rank = 0;
    for (const Vertex hub : by_importance(network, deadline)) {
        deadline.check();
        // A search ends at each vertex for which the earlier hubs know a way that is as short.
        const auto add_hub = [&](RoadSearch::Along along, const Label& own, std::vector<Label>& labels) {
            spread(own);
            search.run(hub, along, [&](Vertex vertex, Cost distance) {
                if (meet(labels[vertex]) <= distance) {
                    return RoadSearch::Next::prune;
                }
                labels[vertex].push_back({distance, rank});
                return RoadSearch::Next::expand;
            });
        };
        add_hub(RoadSearch::Along::streets, leaving_[hub], is_symmetric() ? leaving_ : arriving_);
        if (!is_symmetric()) {
            add_hub(RoadSearch::Along::reversed_streets, arriving_[hub], leaving_);
        }
        ++rank;
    }
    spread({});
    spread_label_ = nullptr;
}

void HubLabels::spread(const Label& label) {
    if (spread_label_ != nullptr) {
        for (const Hub& hub : *spread_label_) {
            spread_[hub.rank] = infinity;
        }
    }
    for (const Hub& hub : label) {
        spread_[hub.rank] = hub.distance;
    }
    spread_label_ = &label;
}

Cost HubLabels::meet(const Label& label) const {
    Cost shortest = infinity;
    for (const Hub& hub : label) {
        shortest = std::min(shortest, spread_[hub.rank] + hub.distance);
    }
    return shortest;
}

Cost HubLabels::between(Vertex from, Vertex to) {
    if (spread_label_ != &leaving_[from]) {
        spread(leaving_[from]);
    }
    return meet((is_symmetric() ? leaving_ : arriving_)[to]);
}

}  // namespace routebench

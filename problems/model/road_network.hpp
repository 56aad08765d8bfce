#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// When a service may start. A vehicle that is early waits.
struct Window {
    double opens = 0;
    double closes = infinity;

    /// Allows for the rounding of a sum of decimal times.
    [[nodiscard]] double latest() const { return closes * (1 + 1e-12); }
    [[nodiscard]] bool is_missed_at(double time) const { return time > latest(); }
    bool operator==(const Window&) const = default;
};

/// A street.
struct Edge {
    Vertex from = 0;
    Vertex to = 0;
    Cost cost = 0;
    Load demand = 0;
    bool required = false;
    /// It may be driven, and served, only from `from` to `to`.
    bool one_way = false;
    /// What serving it costs, if that is not `cost`.
    std::optional<Cost> service_cost{};
    Window window{};
    /// It is no street but a required vertex, kept as a loop that costs nothing to drive along.
    bool is_vertex = false;

    [[nodiscard]] static Edge required_vertex(Vertex vertex, Load demand) {
        return {.from = vertex, .to = vertex, .demand = demand, .required = true, .is_vertex = true};
    }
    [[nodiscard]] Cost serving_cost() const { return service_cost.value_or(cost); }
    /// Whether it may be driven away from this one of its ends.
    [[nodiscard]] bool may_leave(Vertex end) const { return !one_way || end == from; }
    /// The end that is not `end`.
    [[nodiscard]] Vertex opposite(Vertex end) const { return end == from ? to : from; }
    bool operator==(const Edge&) const = default;
};

/// An edge as seen from one of its ends.
struct Link {
    Vertex to = 0;
    EdgeId edge = 0;
};

/// A constant graph that may have loops and parallel edges.
///
/// The edges are primary, the required ones first and each kind in the order given. The links follow.
class RoadNetwork {
public:
    /// Throws InputError if an end, cost or demand is out of range.
    RoadNetwork(std::size_t vertex_count, std::vector<Edge> edges);

    [[nodiscard]] std::size_t vertex_count() const { return first_link_.size() - 1; }
    [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
    [[nodiscard]] std::span<const Edge> required_edges() const { return edges().first(required_count_); }
    [[nodiscard]] const Edge& edge(EdgeId edge) const { return edges_[edge]; }
    /// The edges at `vertex`, one-way streets that lead to it included. A loop is there twice.
    [[nodiscard]] std::span<const Link> links(Vertex vertex) const {
        return {links_.data() + first_link_[vertex], links_.data() + first_link_[vertex + 1]};
    }
    /// The cost of each edge.
    [[nodiscard]] std::vector<Cost> costs() const;

private:
    std::vector<Edge> edges_;
    std::size_t required_count_ = 0;
    std::vector<std::size_t> first_link_;
    std::vector<Link> links_;
};

}  // namespace routebench

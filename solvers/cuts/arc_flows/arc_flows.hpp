#pragma once

#include "solvers/pricing/q_routes/capacity_indexed_row.hpp"

namespace routebench::robust {

/// A fractional solution over the capacity-indexed arcs, by (9b), and over the edges.
class ArcFlows {
public:
    struct Arc {
        Stop from = 0;
        Stop to = 0;
        std::size_t index = 0;
        double value = 0;
    };

    /// `clients` must outlive this object.
    ArcFlows(const Clients& clients, const std::vector<RouteValue>& support);

    [[nodiscard]] const Clients& clients() const { return clients_; }
    /// The arcs with a positive value that start or end at a client.
    [[nodiscard]] const std::vector<Arc>& arcs_at(Stop client) const { return arcs_at_[client]; }
    /// Both directions and all indices together. Either end may be the depot.
    [[nodiscard]] double edge(Stop one, Stop other) const {
        return edges_[one * (clients_.count() + 1UL) + other];
    }
    /// The clients that share a positive edge with a stop.
    [[nodiscard]] const ClientSet& neighbours(Stop stop) const { return neighbours_[stop]; }

private:
    const Clients& clients_;
    std::vector<std::vector<Arc>> arcs_at_;
    std::vector<double> edges_;
    std::vector<ClientSet> neighbours_;
};

/// A set of clients that grows and shrinks, with its demand and the flow into it.
class GrowingSet {
public:
    /// `flows` must outlive the set.
    explicit GrowingSet(const ArcFlows& flows)
        : flows_(flows), holds_(flows.clients().count() + 1U), attachment_(holds_.size()) {}

    void add(Stop client);
    void remove(Stop client);
    void clear();

    /// In the order of their adding.
    [[nodiscard]] const std::vector<Stop>& members() const { return members_; }
    [[nodiscard]] ClientSet sorted() const;
    [[nodiscard]] bool holds(Stop stop) const { return holds_[stop] != 0; }
    /// x({client} : S).
    [[nodiscard]] double attachment(Stop client) const { return attachment_[client]; }
    [[nodiscard]] std::size_t demand() const { return demand_; }
    /// x(delta^-(S)).
    [[nodiscard]] double inflow() const { return inflow_; }
    /// By how much the rounded capacity cut (1d) holds.
    [[nodiscard]] double slack() const {
        return inflow_ - static_cast<double>(flows_.clients().vehicles_for(demand_));
    }
    /// The same for equal sets.
    [[nodiscard]] std::uint64_t hash() const { return hash_; }

private:
    void toggle(Stop client, double sign);

    const ArcFlows& flows_;
    std::vector<Stop> members_;
    std::vector<std::uint8_t> holds_;
    std::vector<double> attachment_;
    std::size_t demand_ = 0;
    double inflow_ = 0;
    std::uint64_t hash_ = 0;
};

}  // namespace routebench::robust

#include "solvers/cuts/arc_flows/arc_flows.hpp"

#include <map>

#include "solvers/tolerances.hpp"
#include "support/random.hpp"

namespace routebench::robust {

ArcFlows::ArcFlows(const Clients& clients, const std::vector<RouteValue>& support)
    : clients_(clients),
      arcs_at_(clients.count() + 1U),
      edges_(arcs_at_.size() * arcs_at_.size()),
      neighbours_(arcs_at_.size()) {
    std::map<std::tuple<Stop, Stop, std::size_t>, double> values;
    for (const RouteValue& route : support) {
        clients.for_each_arc(route.column->visits, [&](Stop from, Stop to, std::size_t index) {
            values[{from, to, index}] += route.value;
        });
    }
    const std::size_t stops = arcs_at_.size();
    for (const auto& [key, value] : values) {
        const auto [from, to, index] = key;
        arcs_at_[from].push_back({from, to, index, value});
        arcs_at_[to].push_back({from, to, index, value});
        edges_[from * stops + to] += value;
        edges_[to * stops + from] += value;
    }
    for (Stop stop = 0; stop < static_cast<Stop>(stops); ++stop) {
        for (Stop client = 0; client < clients.count(); ++client) {
            if (edge(stop, client) > tolerance::integrality) {
                neighbours_[stop].push_back(client);
            }
        }
    }
}

void GrowingSet::toggle(Stop client, double sign) {
    holds_[client] ^= 1U;
    hash_ ^= scramble(client);
    inflow_ += sign * (1 - attachment_[client]);
    for (const Stop neighbour : flows_.neighbours(client)) {
        attachment_[neighbour] += sign * flows_.edge(client, neighbour);
    }
}

void GrowingSet::add(Stop client) {
    toggle(client, 1);
    demand_ += flows_.clients().demands[client];
    members_.push_back(client);
}

void GrowingSet::remove(Stop client) {
    toggle(client, -1);
    demand_ -= flows_.clients().demands[client];
    members_.erase(std::find(members_.rbegin(), members_.rend(), client).base() - 1);
}

void GrowingSet::clear() {
    while (!members_.empty()) {
        remove(members_.back());
    }
}

ClientSet GrowingSet::sorted() const {
    ClientSet set = members_;
    std::ranges::sort(set);
    return set;
}

}  // namespace routebench::robust

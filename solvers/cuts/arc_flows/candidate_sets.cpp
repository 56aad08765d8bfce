#include "solvers/cuts/arc_flows/candidate_sets.hpp"

#include <unordered_set>

#include "solvers/core/graph/minimum_cut.hpp"

namespace routebench::robust {
namespace {

/// Wernicke's enumeration: a set is grown from its least client, and a client can join only from the moment
/// at which the set first touches it.
class ConnectedSets {
public:
    ConnectedSets(const ArcFlows& flows, std::size_t most_clients, const SetVisitor& visit)
        : flows_(flows),
          most_clients_(most_clients),
          visit_(visit),
          set_(flows),
          seen_(flows.clients().count()) {}

    void grow_from(Stop least) {
        seen_[least] = true;
        frontier_.assign(1, least);
        add(0);
    }

private:
    void add(std::size_t position) {
        const Stop client = frontier_[position];
        set_.add(client);
        visit_(set_);
        const std::size_t known = frontier_.size();
        if (set_.members().size() < most_clients_) {
            for (const Stop neighbour : flows_.neighbours(client)) {
                if (!seen_[neighbour]) {
                    seen_[neighbour] = true;
                    frontier_.push_back(neighbour);
                }
            }
            for (std::size_t next = position + 1; next < frontier_.size(); ++next) {
                add(next);
            }
        }
        for (; frontier_.size() > known; frontier_.pop_back()) {
            seen_[frontier_.back()] = false;
        }
        set_.remove(client);
    }

    const ArcFlows& flows_;
    std::size_t most_clients_;
    const SetVisitor& visit_;
    GrowingSet set_;
    /// The clients of the frontier, and all that have been a least one.
    std::vector<bool> seen_;
    std::vector<Stop> frontier_;
};

class CapacitySets {
public:
    CapacitySets(const ArcFlows& flows, Random& random, const SetVisitor& visit)
        : flows_(flows),
          clients_(flows.clients()),
          random_(random),
          visit_(visit),
          set_(flows),
          frozen_until_(clients_.count()) {}

    /// Minimises x(delta(S)) - 2 factor d(S) / C. A factor above 1 stands in for the rounding up.
    void cut(double factor) {
        const Vertex source = clients_.depot() + 1U;
        CutGraph graph(source + 1);
        for (Stop client = 0; client < clients_.count(); ++client) {
            for (const Stop neighbour : flows_.neighbours(client)) {
                graph.add_edge(client, neighbour, client < neighbour ? flows_.edge(client, neighbour) : 0);
            }
            graph.add_edge(client, clients_.depot(), flows_.edge(client, clients_.depot()));
            graph.add_edge(source, client,
                           2 * factor * static_cast<double>(clients_.demands[client]) /
                               static_cast<double>(clients_.capacity));
        }
        const VertexSet side = graph.minimum_cut(source, clients_.depot()).side;
        set_.clear();
        for (Stop client = 0; client < clients_.count(); ++client) {
            if (side[client]) {
                set_.add(client);
            }
        }
        inspect();
        search_nearby();
    }

    /// Adds the most attached client again and again, and searches on from the tightest set of each k(S).
    void grow_from(Stop seed) {
        set_.clear();
        std::vector<std::pair<double, std::size_t>> tightest;
        const double demand_weight = random_.fraction() / static_cast<double>(clients_.capacity);
        for (Stop next = seed; next != clients_.depot();) {
            set_.add(next);
            const bool is_new = inspect();
            const std::size_t vehicles = clients_.vehicles_for(set_.demand());
            tightest.resize(vehicles + 1, {most_slack_searched, 0});
            tightest[vehicles] =
                std::min(tightest[vehicles], {is_new ? set_.slack() : infinity, set_.members().size()});
            next = clients_.depot();
            double most = -1;
            for (Stop client = 0; client < clients_.count(); ++client) {
                const double score =
                    set_.attachment(client) + demand_weight * static_cast<double>(clients_.demands[client]);
                if (!set_.holds(client) && score > most) {
                    most = score;
                    next = client;
                }
            }
        }
        const std::vector<Stop> order = set_.members();
        for (std::size_t vehicles = 2; vehicles < tightest.size(); ++vehicles) {
            set_.clear();
            for (const Stop client : std::span(order).first(tightest[vehicles].second)) {
                set_.add(client);
            }
            search_nearby();
        }
    }

private:
    static constexpr double most_slack_searched = 0.3;
    static constexpr std::size_t search_steps = 10;
    static constexpr std::size_t steps_frozen = 4;

    bool inspect() {
        const bool is_new = !set_.members().empty() && seen_.insert(set_.hash()).second;
        if (is_new) {
            visit_(set_);
        }
        return is_new;
    }

    /// A short tabu search that moves one client in or out. It may dip below the demand that needs k(S)
    /// vehicles, at a price.
    void search_nearby() {
        if (set_.members().empty()) {
            return;
        }
        const auto needed =
            static_cast<double>((clients_.vehicles_for(set_.demand()) - 1) * clients_.capacity + 1);
        const double price = (2 + 4 * random_.fraction()) / static_cast<double>(clients_.capacity);
        for (std::size_t step = 0; step < search_steps && set_.members().size() > 1; ++step) {
            ++clock_;
            Stop best = clients_.depot();
            double least = infinity;
            for (Stop client = 0; client < clients_.count(); ++client) {
                const double sign = set_.holds(client) ? -1 : 1;
                const double demand =
                    static_cast<double>(set_.demand()) + sign * static_cast<double>(clients_.demands[client]);
                const double change =
                    sign * (1 - set_.attachment(client)) + price * std::max(0.0, needed - demand);
                if (change < least && frozen_until_[client] <= clock_) {
                    least = change;
                    best = client;
                }
            }
            if (best == clients_.depot()) {
                break;
            }
            set_.holds(best) ? set_.remove(best) : set_.add(best);
            frozen_until_[best] = clock_ + steps_frozen;
            inspect();
        }
        clock_ += steps_frozen;
    }

    const ArcFlows& flows_;
    const Clients& clients_;
    Random& random_;
    const SetVisitor& visit_;
    GrowingSet set_;
    std::unordered_set<std::uint64_t> seen_;
    std::vector<std::size_t> frozen_until_;
    std::size_t clock_ = 0;
};

}  // namespace

void for_each_connected_set(const ArcFlows& flows, std::size_t most_clients, const Deadline& deadline,
                            const SetVisitor& visit) {
    ConnectedSets sets(flows, most_clients, visit);
    for (Stop least = 0; least < flows.clients().count(); ++least) {
        deadline.check();
        sets.grow_from(least);
    }
}

void for_each_capacity_set(const ArcFlows& flows, Random& random, const Deadline& deadline,
                           const SetVisitor& visit) {
    CapacitySets sets(flows, random, visit);
    for (const double factor : {1.0, 1.03, 1.06, 1.1, 1.2}) {
        sets.cut(factor);
    }
    for (Stop seed = 0; seed < flows.clients().count(); ++seed) {
        deadline.check();
        sets.grow_from(seed);
    }
}

}  // namespace routebench::robust

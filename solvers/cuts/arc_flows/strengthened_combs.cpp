#include "solvers/cuts/arc_flows/strengthened_combs.hpp"

#include <numeric>
#include <set>

#include "solvers/core/graph/minimum_cut.hpp"
#include "support/disjoint_sets.hpp"

namespace routebench::robust {
namespace {

/// A comb that misses by more than this before its teeth grow is given up.
constexpr double most_slack_to_start = 1.2;
constexpr std::size_t most_growth_steps = 12;

/// The demand of a set, and whether it holds the depot.
struct Weight {
    std::size_t demand = 0;
    bool depot = false;

    void add(const Clients& clients, Stop stop) {
        depot = depot || stop == clients.depot();
        demand += stop == clients.depot() ? 0 : clients.demands[stop];
    }
};

/// A tooth's parts in and outside the handle.
struct ToothWeight {
    Weight inner{};
    Weight outer{};

    /// Its share of s.
    [[nodiscard]] std::size_t vehicles(const Clients& clients, std::size_t total_demand) const {
        const auto of = [&](std::size_t demand, bool depot) {
            return clients.vehicles_for(depot ? total_demand - demand : demand);
        };
        return of(inner.demand, false) + of(outer.demand, outer.depot) +
               of(inner.demand + outer.demand, outer.depot);
    }
};

std::size_t total_demand_of(const Clients& clients) {
    return std::accumulate(clients.demands.begin(), clients.demands.end(), std::size_t{0});
}

class CombSearch {
public:
    CombSearch(const ArcFlows& flows, const StopSet& handle)
        : flows_(flows),
          clients_(flows.clients()),
          handle_(handle),
          total_demand_(total_demand_of(clients_)),
          taken_(handle.size()) {
        for (const Stop neighbour : flows.neighbours(clients_.depot())) {
            depot_degree_ += flows.edge(neighbour, clients_.depot());
        }
    }

    /// Returns the violation.
    double build() {
        std::vector<std::pair<double, std::pair<Stop, Stop>>> leaving;
        double slack = -1;
        for (Stop inner = 0; inner < clients_.count(); ++inner) {
            for (Stop outer = 0; handle_[inner] && outer <= clients_.depot(); ++outer) {
                if (!handle_[outer] && flows_.edge(inner, outer) > 0) {
                    slack += flows_.edge(inner, outer);
                    leaving.push_back({flows_.edge(inner, outer), {inner, outer}});
                }
            }
        }
        // A tooth changes the slack by its cut less its share of s. The best odd choice is among the first
        // few.
        std::ranges::sort(leaving, std::greater());
        std::size_t sum = 0;
        std::pair<double, std::size_t> best{infinity, 0};
        for (const auto& [value, ends] : leaving) {
            if (!taken_[ends.first] && (!taken_[ends.second] || ends.second == clients_.depot())) {
                Tooth tooth;
                grow(tooth, ends.first);
                grow(tooth, ends.second);
                taken_[ends.first] = taken_[ends.second] = true;
                slack += slack_of(tooth);
                sum += tooth.weight.vehicles(clients_, total_demand_);
                teeth_.push_back(std::move(tooth));
                best = sum % 2 == 1 && teeth_.size() > 1 ? std::min(best, {slack, teeth_.size()}) : best;
            }
        }
        if (best.first > most_slack_to_start) {
            return 0;
        }
        for (; teeth_.size() > best.second; teeth_.pop_back()) {
            taken_[teeth_.back().stops.front()] = taken_[teeth_.back().stops.back()] = false;
        }
        taken_[clients_.depot()] = true;
        for (Tooth& tooth : teeth_) {
            best.first += enlarge(tooth);
        }
        return -best.first;
    }

    [[nodiscard]] std::vector<StopSet> teeth() const {
        std::vector<StopSet> sets(teeth_.size(), StopSet(handle_.size()));
        for (std::size_t index = 0; index < sets.size(); ++index) {
            for (const Stop stop : teeth_[index].stops) {
                sets[index][stop] = true;
            }
        }
        return sets;
    }

private:
    struct Tooth {
        std::vector<Stop> stops{};
        ToothWeight weight{};
        /// x(delta(T)).
        double cut = 0;
    };

    void grow(Tooth& tooth, Stop stop) const {
        tooth.cut += stop == clients_.depot() ? depot_degree_ : 2;
        for (const Stop member : tooth.stops) {
            tooth.cut -= 2 * flows_.edge(member, stop);
        }
        tooth.stops.push_back(stop);
        (handle_[stop] ? tooth.weight.inner : tooth.weight.outer).add(clients_, stop);
    }

    [[nodiscard]] double slack_of(const Tooth& tooth) const {
        return tooth.cut - static_cast<double>(tooth.weight.vehicles(clients_, total_demand_));
    }

    /// Grows it greedily, keeps the best stage that leaves s odd, and returns the change of slack.
    double enlarge(Tooth& tooth) {
        const double before = slack_of(tooth);
        const std::size_t parity = tooth.weight.vehicles(clients_, total_demand_) % 2;
        Tooth growing = tooth;
        for (std::size_t step = 0; step < most_growth_steps; ++step) {
            std::pair<double, Stop> most{0, clients_.depot()};
            for (Stop client = 0; client < clients_.count(); ++client) {
                double attachment = 0;
                for (const Stop member : taken_[client] ? std::span<const Stop>() : growing.stops) {
                    attachment += flows_.edge(member, client);
                }
                most = std::max(most, {attachment, client});
            }
            if (most.first <= 0) {
                break;
            }
            grow(growing, most.second);
            taken_[most.second] = true;
            if (growing.weight.vehicles(clients_, total_demand_) % 2 == parity &&
                slack_of(growing) < slack_of(tooth) - 1e-9) {
                tooth = growing;
            }
        }
        for (const Stop stop : std::span(growing.stops).subspan(tooth.stops.size())) {
            taken_[stop] = false;
        }
        return slack_of(tooth) - before;
    }

    const ArcFlows& flows_;
    const Clients& clients_;
    const StopSet& handle_;
    std::size_t total_demand_;
    double depot_degree_ = 0;
    StopSet taken_;
    std::vector<Tooth> teeth_;
};

std::set<StopSet> handles_of(const ArcFlows& flows) {
    const Stop depot = flows.clients().depot();
    std::set<StopSet> handles;
    CutGraph graph(depot + 1U);
    for (const double margin : {0.001, 0.1, 0.2, 0.3}) {
        DisjointSets components(depot);
        for (Stop client = 0; client < depot; ++client) {
            for (const Stop neighbour : flows.neighbours(client)) {
                if (std::abs(flows.edge(client, neighbour) - 0.5) < 0.5 - margin) {
                    components.join(client, neighbour);
                }
            }
        }
        std::vector<StopSet> sets(depot, StopSet(depot + 1U));
        for (Stop client = 0; client < depot; ++client) {
            sets[components.find(client)][client] = true;
        }
        handles.insert(sets.begin(), sets.end());
    }
    for (Stop stop = 0; stop <= depot; ++stop) {
        for (const Stop neighbour : flows.neighbours(stop)) {
            graph.add_edge(stop, neighbour,
                           neighbour < stop ? 0.5 - std::abs(flows.edge(stop, neighbour) - 0.5) : 0);
        }
    }
    for (routebench::Cut& cut : cut_tree(graph)) {
        if (cut.side[depot]) {
            cut.side.flip();
        }
        handles.insert(std::move(cut.side));
    }
    std::erase_if(handles, [](const StopSet& handle) { return std::ranges::count(handle, true) < 2; });
    return handles;
}

}  // namespace

Cut strengthened_comb(const Clients& clients, const StopSet& handle, const std::vector<StopSet>& teeth) {
    // Each cut is even, and twice the flow into the side without the depot.
    const auto term_of = [&](const StopSet& set) {
        ClientSet side;
        for (Stop client = 0; client < clients.count(); ++client) {
            if (set[client] != set[clients.depot()]) {
                side.push_back(client);
            }
        }
        return entries_into(std::move(side), clients);
    };
    const auto meet = [&](const StopSet& one, const StopSet& other, bool inside) {
        for (Stop stop = 0; stop <= clients.depot(); ++stop) {
            if (one[stop] && other[stop] && handle[stop] == inside) {
                return true;
            }
        }
        return false;
    };
    std::vector<SetTerm> terms{term_of(handle)};
    std::size_t sum = 0;
    bool valid = !handle[clients.depot()];
    for (std::size_t index = 0; index < teeth.size(); ++index) {
        const StopSet& tooth = teeth[index];
        ToothWeight weight;
        for (Stop stop = 0; stop <= clients.depot(); ++stop) {
            if (tooth[stop]) {
                (handle[stop] ? weight.inner : weight.outer).add(clients, stop);
            }
        }
        valid = valid && meet(tooth, tooth, true) && meet(tooth, tooth, false) &&
                std::ranges::none_of(std::span(teeth).first(index), [&](const StopSet& other) {
                    return meet(tooth, other, true) && meet(tooth, other, false);
                });
        sum += weight.vehicles(clients, total_demand_of(clients));
        terms.push_back(term_of(tooth));
    }
    if (!valid || sum % 2 == 0) {
        return nullptr;
    }
    return std::make_shared<CapacityIndexedRow>(clients, Family::comb, RouteRow::Sense::at_least,
                                                static_cast<double>(sum + 1) / 2, std::move(terms));
}

std::vector<Cut> separate_combs(const ArcFlows& flows, double least_violation, std::size_t most,
                                const Deadline& deadline) {
    std::vector<std::pair<double, Cut>> violated;
    for (const StopSet& handle : handles_of(flows)) {
        deadline.check();
        CombSearch search(flows, handle);
        if (const double violation = search.build() / 2; violation > least_violation) {
            if (Cut comb = strengthened_comb(flows.clients(), handle, search.teeth())) {
                violated.emplace_back(violation, std::move(comb));
            }
        }
    }
    std::ranges::stable_sort(violated, std::greater(), &std::pair<double, Cut>::first);
    violated.resize(std::min(violated.size(), most));
    std::vector<Cut> cuts(violated.size());
    std::ranges::transform(violated, cuts.begin(), &std::pair<double, Cut>::second);
    return cuts;
}

}  // namespace routebench::robust

#include "tests/helpers/exhaustive.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "solvers/core/lp/linear_program.hpp"

namespace routebench::test {
namespace {

Cost solve(const std::vector<lp::Row>& rows, const std::vector<lp::Variable>& variables) {
    lp::LinearProgram program;
    program.add_rows(rows);
    program.add_variables(variables);
    return program.solve({}) ? program.objective() : infinity;
}

std::size_t set_of(const std::vector<Visit>& visits) {
    std::size_t set = 0;
    for (const Visit& visit : visits) {
        set |= std::size_t{1} << visit.service;
    }
    return set;
}

/// Appends a row without terms for each cut, and returns each edge's coefficients in those rows.
std::vector<lp::Terms> add_cut_rows(const Instance& instance, const std::vector<lp::Row>& cuts,
                                    std::vector<lp::Row>& rows) {
    std::vector<lp::Terms> terms_of_edge(instance.network().edges().size());
    for (const lp::Row& cut : cuts) {
        for (const lp::Term& term : cut.terms) {
            terms_of_edge[term.index].push_back({rows.size(), 1});
        }
        rows.push_back({.lower = cut.lower});
    }
    return terms_of_edge;
}

}  // namespace

Distances::Distances(const Instance& instance, const std::vector<Cost>& deadhead_costs)
    : instance_(instance) {
    const std::size_t count = instance.network().vertex_count();
    distance_.assign(count, std::vector<Cost>(count, infinity));
    first_edge_.assign(count, std::vector<EdgeId>(count, no_index));
    for (Vertex from = 0; from < count; ++from) {
        distance_[from][from] = 0;
        for (const Link& link : instance.network().links(from)) {
            if (deadhead_costs[link.edge] < distance_[from][link.to]) {
                distance_[from][link.to] = deadhead_costs[link.edge];
                first_edge_[from][link.to] = link.edge;
            }
        }
    }
    for (Vertex via = 0; via < count; ++via) {
        for (Vertex from = 0; from < count; ++from) {
            for (Vertex to = 0; to < count; ++to) {
                if (distance_[from][via] + distance_[via][to] < distance_[from][to] - 1e-12) {
                    distance_[from][to] = distance_[from][via] + distance_[via][to];
                    first_edge_[from][to] = first_edge_[from][via];
                }
            }
        }
    }
}

std::vector<std::pair<Vertex, Vertex>> Distances::legs(const std::vector<Visit>& visits) const {
    std::vector<std::pair<Vertex, Vertex>> legs{{instance_.depot(), instance_.depot()}};
    for (const Visit& visit : visits) {
        const Edge& edge = instance_.network().edge(visit.service);
        legs.back().second = visit.reversed ? edge.to : edge.from;
        legs.emplace_back(visit.reversed ? edge.from : edge.to, instance_.depot());
    }
    return legs;
}

Cost Distances::route_cost(const std::vector<Visit>& visits) const {
    Cost cost = 0;
    for (const Visit& visit : visits) {
        cost += instance_.network().edge(visit.service).cost;
    }
    for (const auto& [from, to] : legs(visits)) {
        cost += distance_[from][to];
    }
    return cost;
}

std::vector<double> Distances::deadheads(const std::vector<Visit>& visits) const {
    std::vector<double> times(instance_.network().edges().size());
    for (auto [at, to] : legs(visits)) {
        while (at != to) {
            ++times[first_edge_[at][to]];
            at = instance_.network().edge(first_edge_[at][to]).opposite(at);
        }
    }
    return times;
}

void for_each_route(const Instance& instance, std::size_t k,
                    const std::function<void(const std::vector<Visit>&)>& visit) {
    std::vector<Visit> route;
    const std::function<void(Load)> extend = [&](Load room) {
        for (ServiceId service = 0; service < instance.service_count(); ++service) {
            const Load demand = instance.network().edge(service).demand;
            if (demand > room || std::ranges::count(std::span(route).last(std::min(k, route.size())), service,
                                                    &Visit::service) > 0) {
                continue;
            }
            for (const bool reversed : {false, true}) {
                route.push_back({service, reversed});
                visit(route);
                extend(room - demand);
                route.pop_back();
            }
        }
    };
    extend(instance.capacity());
}

void for_each_solution(const Instance& instance,
                       const std::function<void(const std::vector<double>&)>& visit) {
    const Distances distances(instance);
    std::map<std::size_t, std::set<std::vector<double>>> ways_to_serve;
    for_each_route(instance, elementary, [&](const std::vector<Visit>& route) {
        ways_to_serve[set_of(route)].insert(distances.deadheads(route));
    });
    const std::function<void(std::size_t, const std::vector<double>&)> cover =
        [&](std::size_t open, const std::vector<double>& so_far) {
            if (open == 0) {
                visit(so_far);
                return;
            }
            for (const auto& [set, ways] : ways_to_serve) {
                // The next route is the one with the first open service.
                if ((set & ~open) != 0 || (set & open & -open) == 0) {
                    continue;
                }
                for (std::vector<double> deadheads : ways) {
                    std::ranges::transform(deadheads, so_far, deadheads.begin(), std::plus());
                    cover(open & ~set, deadheads);
                }
            }
        };
    cover((std::size_t{1} << instance.service_count()) - 1,
          std::vector<double>(instance.network().edges().size()));
}

Cost optimum(const Instance& instance) {
    const Distances distances(instance);
    std::vector<Cost> best(std::size_t{1} << instance.service_count(), infinity);
    for_each_route(instance, elementary, [&](const std::vector<Visit>& route) {
        best[set_of(route)] = std::min(best[set_of(route)], distances.route_cost(route));
    });
    for (std::size_t set = 1; set < best.size(); ++set) {
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            best[set] = std::min(best[set], best[part] + best[set ^ part]);
        }
    }
    return best.back();
}

Cost covering_bound(const Instance& instance, const std::vector<std::vector<Visit>>& routes) {
    const Distances distances(instance);
    std::map<std::vector<double>, Cost> cheapest;
    for (const std::vector<Visit>& route : routes) {
        std::vector<double> times(instance.service_count());
        for (const Visit& visit : route) {
            ++times[visit.service];
        }
        Cost& cost = cheapest.try_emplace(times, infinity).first->second;
        cost = std::min(cost, distances.route_cost(route));
    }
    std::vector<lp::Variable> variables;
    for (const auto& [times, cost] : cheapest) {
        variables.push_back({.cost = cost});
        for (ServiceId service = 0; service < times.size(); ++service) {
            variables.back().terms.push_back({service, times[service]});
        }
    }
    return solve(std::vector<lp::Row>(instance.service_count(), {.lower = 1}), variables);
}

Cost covering_bound(const Instance& instance, std::size_t k) {
    std::vector<std::vector<Visit>> routes;
    for_each_route(instance, k, [&](const std::vector<Visit>& route) { routes.push_back(route); });
    return covering_bound(instance, routes);
}

std::array<lp::Row, 2> deadhead_cuts_of(const Instance& instance, const std::vector<bool>& set) {
    lp::Terms border;
    Load demand = 0;
    Load required_touched = 0;
    Load required_on_border = 0;
    for (EdgeId id = 0; id < instance.network().edges().size(); ++id) {
        const Edge& edge = instance.network().edge(id);
        const int ends_inside = (set[edge.from] ? 1 : 0) + (set[edge.to] ? 1 : 0);
        demand += ends_inside > 0 ? edge.demand : 0;
        required_touched += ends_inside > 0 && edge.required ? 1 : 0;
        required_on_border += ends_inside == 1 && edge.required ? 1 : 0;
        if (ends_inside == 1) {
            border.push_back({id, 1});
        }
    }
    const Load vehicles =
        std::max(std::min<Load>(required_touched, 1), vehicles_for(demand, instance.capacity()));
    return {{{border, static_cast<double>(2 * vehicles - required_on_border)},
             {border, static_cast<double>(required_on_border % 2)}}};
}

std::vector<std::vector<bool>> all_vertex_sets(std::size_t count, Vertex without) {
    std::vector<std::vector<bool>> sets{std::vector<bool>(count)};
    for (Vertex vertex = 0; vertex < count; ++vertex) {
        for (std::size_t index = vertex == without ? 0 : sets.size(); index-- > 0;) {
            sets.push_back(sets[index]);
            sets.back()[vertex] = true;
        }
    }
    return sets;
}

std::vector<lp::Row> all_deadhead_cuts(const Instance& instance) {
    std::vector<lp::Row> cuts;
    for (const std::vector<bool>& set :
         all_vertex_sets(instance.network().vertex_count(), instance.depot())) {
        std::ranges::copy(deadhead_cuts_of(instance, set), std::back_inserter(cuts));
    }
    return cuts;
}

Cost one_index_bound(const Instance& instance, const std::vector<lp::Row>& cuts) {
    std::vector<lp::Row> rows;
    std::vector<lp::Variable> edges;
    for (const lp::Terms& terms : add_cut_rows(instance, cuts, rows)) {
        edges.push_back({.cost = instance.network().edge(edges.size()).cost, .terms = terms});
    }
    return instance.required_cost() + solve(rows, edges);
}

Cost cut_and_price_bound(const Instance& instance, bool elementary_routes) {
    const RoadNetwork& network = instance.network();
    std::vector<lp::Row> rows(instance.service_count(), {.lower = 1});
    const std::vector<lp::Terms> cut_terms = add_cut_rows(instance, all_deadhead_cuts(instance), rows);
    // A state is a vertex, the load, and for elementary routes the set of services done.
    using State = std::tuple<Vertex, Load, std::size_t>;
    const State start{instance.depot(), 0, 0};
    std::map<State, std::size_t> row_of;
    std::vector<State> open;
    const auto balance_row = [&](const State& state) {
        if (row_of.emplace(state, rows.size()).second) {
            rows.push_back({.lower = 0, .upper = 0});
            open.push_back(state);
        }
        return row_of[state];
    };
    std::vector<lp::Variable> arcs;
    const auto add_arc = [&](const State& from, const State& to, Cost cost, lp::Terms terms) {
        terms.insert(terms.end(), {{balance_row(from), -1}, {balance_row(to), 1}});
        arcs.push_back({.cost = cost, .terms = terms});
    };
    balance_row(start);
    while (!open.empty()) {
        const State state = open.back();
        open.pop_back();
        const auto [vertex, load, done] = state;
        if (vertex == instance.depot() && state != start) {
            add_arc(state, start, 0, {});
        }
        for (const Link& link : network.links(vertex)) {
            const Edge& edge = network.edge(link.edge);
            add_arc(state, {link.to, load, done}, edge.cost, cut_terms[link.edge]);
            const std::size_t bit = elementary_routes ? std::size_t{1} << link.edge : 0;
            if (edge.required && load + edge.demand <= instance.capacity() && (done & bit) == 0) {
                add_arc(state, {link.to, load + edge.demand, done | bit}, edge.cost, {{link.edge, 1}});
            }
        }
    }
    return solve(rows, arcs);
}

}  // namespace routebench::test

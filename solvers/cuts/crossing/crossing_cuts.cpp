#include "solvers/cuts/crossing/crossing_cuts.hpp"

#include <algorithm>

#include "solvers/cuts/deadheading/set_separation.hpp"

namespace routebench {
namespace {

constexpr double least_violation = 0.02;
constexpr std::size_t most_cuts_in_a_round = 50;
/// With so many, the slower routines are left out.
constexpr std::size_t enough_cuts = 20;

}  // namespace

CrossingCuts::CrossingCuts(const Instance& instance, const Services& services, bool capacity_cuts,
                           bool odd_cuts, const Context& context)
    : instance_(instance),
      services_(services),
      capacity_cuts_(capacity_cuts),
      odd_cuts_(odd_cuts && instance.has(Feature::roads)),
      context_(context),
      random_(context.seed),
      is_depot_(services.location_count),
      plain_{.vertex_count = services.location_count, .capacity = instance.capacity()} {
    for (const Vehicle& vehicle : services.vehicles) {
        is_depot_[vehicle.depot] = true;
    }
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Orientation& way = services.orientations[services.first_orientation[service]];
        plain_.edges.push_back(
            {vertex_at(way.entry), vertex_at(way.exit), 0, instance.demand(service), true});
    }
    services_only_.emplace(plain_);
}

CrossingCuts::Cut CrossingCuts::cut_for(const VertexSet& locations) const {
    VertexSet inside(locations.size());
    for (Location location = 0; location < inside.size(); ++location) {
        inside[location] = locations[location] && !is_depot_[location];
    }
    const lp::Row cut = cut_around(*services_only_, inside);
    const bool is_odd_cut = cut.lower == 1 && cut.terms.size() % 2 == 1;
    if (cut.lower <= 0 || !(is_odd_cut ? odd_cuts_ : capacity_cuts_)) {
        return nullptr;
    }
    return std::make_shared<CrossingRow>(services_, LocationSet(inside.begin(), inside.end()),
                                         RouteRow::Sense::at_least, cut.lower);
}

CrossingCuts::Cut CrossingCuts::lifted(const lp::Row& road_cut) const {
    const RoadNetwork& network = instance_.network();
    std::vector<bool> on_border(network.edges().size());
    for (const lp::Term& term : road_cut.terms) {
        on_border[term.index] = true;
    }
    VertexSet inside(network.vertex_count());
    std::vector<bool> reached(inside.size());
    reached[instance_.depot()] = true;
    for (std::vector<Vertex> stack{instance_.depot()}; !stack.empty();) {
        const Vertex vertex = stack.back();
        stack.pop_back();
        for (const Link& link : network.links(vertex)) {
            if (!reached[link.to]) {
                reached[link.to] = true;
                inside[link.to] = inside[vertex] != on_border[link.edge];
                stack.push_back(link.to);
            }
        }
    }
    VertexSet locations(services_.location_count);
    for (ServiceId service = 0; service < services_.service_count; ++service) {
        const Orientation& way = services_.orientations[services_.first_orientation[service]];
        locations[way.entry] = inside[network.edge(service).from];
        locations[way.exit] = inside[network.edge(service).to];
    }
    return cut_for(locations);
}

std::vector<SharedRow> CrossingCuts::separate(const std::vector<RouteValue>& solution) {
    Flows flows;
    for (const RouteValue& route : solution) {
        for_each_move(services_, *route.column, [&](Location from, Location to) {
            if (vertex_at(from) != vertex_at(to)) {
                flows[std::minmax({vertex_at(from), vertex_at(to)})] += route.value;
            }
        });
    }
    const std::vector<Cut> cuts = separate(flows);
    return {cuts.begin(), cuts.end()};
}

std::vector<CrossingCuts::Cut> CrossingCuts::separate(const Flows& flows) {
    if (!capacity_cuts_ && !odd_cuts_) {
        return {};
    }
    InstanceData data = plain_;
    std::vector<double> deadheads(data.edges.size());
    for (const auto& [ends, flow] : flows) {
        data.edges.push_back({ends.first, ends.second});
        deadheads.push_back(flow);
    }
    const Instance support(std::move(data));

    std::vector<std::pair<double, Cut>> violated;
    std::vector<VertexSet> tight_sets;
    const std::vector<std::pair<std::pair<Vertex, Vertex>, double>> listed(flows.begin(), flows.end());
    const auto inspect = [&](const VertexSet& set, const Cut& row) {
        double activity = 0;
        for (const auto& [ends, flow] : listed) {
            activity += flow * (row->set()[ends.first] ^ row->set()[ends.second]);
        }
        if (row->violation(activity) > least_violation) {
            violated.emplace_back(row->violation(activity), row);
        } else if (row->side() > 1 && row->violation(activity) > -least_violation &&
                   tight_sets.size() < services_.location_count) {
            tight_sets.push_back(set);
        }
    };
    const auto take = [&](const std::vector<VertexSet>& sets) {
        for (const VertexSet& set : sets) {
            if (!pool_.contains(set) && violation(cut_around(support, set), deadheads) > least_violation) {
                if (const Cut row = cut_for(set)) {
                    inspect(set, pool_[set] = row);
                }
            }
        }
    };
    for (const auto& [set, row] : pool_) {
        inspect(set, row);
    }
    const SetSeparation separation{.odd_cuts = odd_cuts_,
                                   .capacity_cuts = capacity_cuts_,
                                   .greedy_growth = true,
                                   .take = take,
                                   .has_enough = [&] { return violated.size() >= enough_cuts; },
                                   .more_starts = [&] { return tight_sets; }};
    separation.run(support, deadheads, random_, context_.deadline);
    std::ranges::stable_sort(violated, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<Cut> cuts;
    for (const auto& entry : std::span(violated).first(std::min(violated.size(), most_cuts_in_a_round))) {
        cuts.push_back(entry.second);
    }
    return cuts;
}

}  // namespace routebench

#include "solvers/pricing/walks/cycle_free_pricer.hpp"

#include <algorithm>
#include <cassert>

#include "solvers/pricing/walks/walk_pricer.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {

CycleFreePricer::CycleFreePricer(const Instance& instance, std::size_t k, const Context& context)
    : instance_(instance),
      k_(k),
      loads_(instance),
      deadline_(context.deadline),
      kept_(instance.network().vertex_count()) {
    require_symmetric_edges(instance.network());
    context.require_memory(
        static_cast<double>(loads_.capacity) * static_cast<double>(kept_.size() * (k + 1)) * sizeof(Label),
        "the labels, for each unit of the capacity,");
    waiting_.resize(loads_.capacity + 1);
}

/// Whether doing `service` after `position` others, from a label with this history, closes a short cycle.
bool CycleFreePricer::closes_cycle(const Sequence& history, std::size_t position,
                                   std::uint32_t service) const {
    const auto recent = std::span(history).first(k_ - position);
    return service != none && std::ranges::find(recent, service) != recent.end();
}

/// Whether the partial sequence of next services `extension` can be completed so that `history` allows it and
/// none of the `cheaper` labels does. It branches on the ways to make the first such label forbid it.
bool CycleFreePricer::is_undominated(const Sequence& history, std::span<const std::uint32_t> cheaper,
                                     Sequence extension) const {
    const auto open = std::ranges::find_if(cheaper, [&](std::uint32_t other) {
        for (std::size_t position = 0; position < k_; ++position) {
            if (closes_cycle(labels_[other].history, position, extension[position])) {
                return false;
            }
        }
        return true;
    });
    if (open == cheaper.end()) {
        return true;
    }
    for (std::size_t position = 0; position < k_; ++position) {
        if (extension[position] != none) {
            continue;
        }
        for (const std::uint32_t service : std::span(labels_[*open].history).first(k_ - position)) {
            extension[position] = service;
            if (service != none && !closes_cycle(history, position, service) &&
                is_undominated(history, {open + 1, cheaper.end()}, extension)) {
                return true;
            }
        }
        extension[position] = none;
    }
    return false;
}

/// Dijkstra's algorithm on labels, from all that wait on this level.
void CycleFreePricer::settle(std::size_t load, const std::vector<Cost>& deadhead_costs) {
    Sequence unknown{};
    unknown.fill(none);
    for (std::vector<std::uint32_t>& labels : kept_) {
        labels.clear();
    }
    std::vector<Label> open = std::move(waiting_[load]);
    waiting_[load].clear();
    std::ranges::make_heap(open, std::greater(), &Label::cost);
    while (!open.empty()) {
        std::ranges::pop_heap(open, std::greater(), &Label::cost);
        const Label label = open.back();
        open.pop_back();
        if (!is_undominated(label.history, kept_[label.vertex], unknown)) {
            continue;
        }
        const auto index = static_cast<std::uint32_t>(labels_.size());
        labels_.push_back(label);
        kept_[label.vertex].push_back(index);
        for (const Link& link : instance_.network().links(label.vertex)) {
            if (is_undominated(label.history, kept_[link.to], unknown)) {
                open.push_back({label.cost + deadhead_costs[link.edge], label.history,
                                static_cast<std::uint32_t>(link.to), index,
                                static_cast<std::uint32_t>(link.edge)});
                std::ranges::push_heap(open, std::greater(), &Label::cost);
            }
        }
    }
}

void CycleFreePricer::serve(std::uint32_t label, std::size_t load, const Duals& duals) {
    const Label& from = labels_[label];
    for (const Link& link : instance_.network().links(from.vertex)) {
        const auto service = static_cast<std::uint32_t>(link.edge);
        if (service >= instance_.service_count() || load + loads_.demands[service] > loads_.capacity ||
            closes_cycle(from.history, 0, service)) {
            continue;
        }
        Sequence history{service};
        std::copy(from.history.begin(), from.history.end() - 1, history.begin() + 1);
        const Cost cost = from.cost + instance_.network().edge(service).cost - duals.services[service];
        waiting_[load + loads_.demands[service]].push_back(
            {cost, history, static_cast<std::uint32_t>(link.to), label, service, true});
    }
}

Pricing CycleFreePricer::price(const Duals& duals) {
    const std::vector<Cost> deadhead_costs = duals.deadhead_costs(instance_.network());
    labels_.clear();
    Label start{.vertex = static_cast<std::uint32_t>(instance_.depot())};
    start.history.fill(none);
    waiting_.assign(waiting_.size(), {});
    waiting_[0] = {start};

    std::vector<Cost> distance_to_depot(kept_.size(), infinity);
    double least_cost_per_load = infinity;
    // For each service, the best route that ends with it: its reduced cost, and its label after the service.
    std::vector<std::pair<Cost, std::uint32_t>> best(instance_.service_count(),
                                                     {-tolerance::reduced_cost, none});
    for (std::size_t load = 0; load <= loads_.capacity; ++load) {
        deadline_.check();
        const auto first = static_cast<std::uint32_t>(labels_.size());
        settle(load, deadhead_costs);
        for (std::uint32_t index = first; index < labels_.size(); ++index) {
            const Label& label = labels_[index];
            if (load == 0) {
                distance_to_depot[label.vertex] = label.cost;
            } else if (label.served) {
                const Cost reduced_cost = label.cost + distance_to_depot[label.vertex];
                best[label.edge] = std::min(best[label.edge], {reduced_cost, index});
                least_cost_per_load = std::min(least_cost_per_load, reduced_cost / static_cast<double>(load));
            }
            serve(index, load, duals);
        }
    }
    Pricing pricing{.least_cost_per_load = least_cost_per_load};
    std::ranges::sort(best);
    for (const auto& [reduced_cost, label] : best) {
        if (label != none) {
            pricing.columns.push_back(retrace(label));
            assert(duals.confirms(reduced_cost, pricing.columns.back()));
        }
    }
    return pricing;
}

Column CycleFreePricer::retrace(std::uint32_t label) const {
    // Level 0 has one label at each vertex, which is also the way back to the depot.
    const auto home = std::ranges::find(labels_, labels_[label].vertex, &Label::vertex);
    std::vector<Visit> visits;
    std::vector<EdgeId> deadheads;
    for (const Label* step : {&labels_[label], &*home}) {
        for (; step->parent != none; step = &labels_[step->parent]) {
            if (step->served) {
                visits.push_back({step->edge, step->vertex != instance_.network().edge(step->edge).to});
            } else {
                deadheads.push_back(step->edge);
            }
        }
    }
    std::ranges::reverse(visits);
    return Column::on(instance_.network(), std::move(visits), std::move(deadheads));
}

}  // namespace routebench

#include "solvers/pricing/walks/walk_pricer.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "solvers/core/graph/min_plus.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {

void require_symmetric_edges(const RoadNetwork& network) {
    for (const Edge& edge : network.edges()) {
        if (edge.one_way || edge.serving_cost() != edge.cost) {
            throw std::invalid_argument("pricing by walks handles neither one-way links nor service costs");
        }
    }
}

WalkPricer::WalkPricer(const RoadNetwork& network, Shape shape, const WalkSettings& settings,
                       const Context& context)
    : network_(network), shape_(std::move(shape)), settings_(settings), deadline_(context.deadline) {
    require_symmetric_edges(network);
    for (const Crossing& crossing : shape_.crossings) {
        padding_ = std::max(padding_, crossing.demand);
    }
    const std::size_t levels = shape_.capacity + 1;
    const std::size_t transposed = settings_.selection == Selection::per_edge ? levels : 0;
    // One more table is allowed for what a pricer keeps to retrace its walks.
    context.require_memory(static_cast<double>(padding_ + 2 * levels + 2 * transposed) *
                               static_cast<double>(shape_.states) * sizeof(Cost),
                           "the pricing table, with a row for each unit of the capacity,");
    table_.assign((padding_ + levels) * shape_.states, infinity);
    by_state_.resize(transposed * shape_.states);
    completion_costs_.resize(by_state_.size());
}

Pricing WalkPricer::price(const Duals& duals) {
    const std::vector<Ending> endings = fill(duals);
    const bool per_load = settings_.selection == Selection::per_load;
    double least_cost_per_load = infinity;
    std::vector<Candidate> candidates;
    for (std::size_t load = 1; load <= shape_.capacity; ++load) {
        const std::span<const Cost> best = level(load);
        Cost least = infinity;
        for (const Ending& ending : endings) {
            const Cost reduced_cost = best[ending.state] + ending.cost;
            least = std::min(least, reduced_cost);
            if (per_load && reduced_cost < -tolerance::reduced_cost) {
                candidates.push_back({reduced_cost, ending.state, load});
            }
        }
        least_cost_per_load = std::min(least_cost_per_load, least / static_cast<double>(load));
    }
    if (!per_load) {
        candidates = best_through_each_service(duals);
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::reduced_cost);

    Pricing pricing{.least_cost_per_load = shape_.exact ? std::optional(least_cost_per_load) : std::nullopt};
    // For each service, the reduced cost of the best route taken so far that does it. A service whose own
    // best route is no cheaper is skipped. The first candidate never is, so no proof rests on this.
    std::vector<Cost> covered_at(shape_.crossings.size(), infinity);
    for (const Candidate& candidate : candidates) {
        if (pricing.columns.size() == settings_.columns) {
            break;
        }
        if (per_load) {
            pricing.columns.push_back(
                join(retrace(candidate.subject, candidate.load), {}, retrace(candidate.subject, 0)));
            assert(duals.confirms(candidate.reduced_cost, pricing.columns.back()));
        } else if (covered_at[candidate.subject] > candidate.reduced_cost + tolerance::zero) {
            pricing.columns.push_back(route_through(candidate.subject));
            assert(duals.confirms(candidate.reduced_cost, pricing.columns.back()));
            for (const Visit& visit : pricing.columns.back().visits) {
                covered_at[visit.service] = std::min(covered_at[visit.service], candidate.reduced_cost);
            }
        }
    }
    return pricing;
}

std::vector<WalkPricer::Candidate> WalkPricer::best_through_each_service(const Duals& duals) {
    const std::size_t levels = shape_.capacity + 1;
    const Cost* const table = level(0).data();
    for (std::size_t state = 0; state < shape_.states; ++state) {
        Cost least = infinity;
        for (std::size_t load = 0; load < levels; ++load) {
            const Cost best = table[load * shape_.states + state];
            least = std::min(least, best);
            by_state_[state * levels + load] = best;
            completion_costs_[state * levels + shape_.capacity - load] = least;
        }
    }
    std::vector<Candidate> candidates;
    for (ServiceId service = 0; service < shape_.crossings.size(); ++service) {
        const Crossing& crossing = shape_.crossings[service];
        const Cost reduced_cost =
            network_.edge(service).cost - duals.services[service] +
            min_plus::least_sum(
                std::span(by_state_).subspan(crossing.forward * levels, levels - crossing.demand),
                std::span(completion_costs_).subspan(crossing.backward * levels + crossing.demand));
        if (reduced_cost < -tolerance::reduced_cost) {
            candidates.push_back({reduced_cost, service});
        }
    }
    return candidates;
}

Column WalkPricer::route_through(ServiceId service) {
    const std::size_t levels = shape_.capacity + 1;
    const Crossing& crossing = shape_.crossings[service];
    const std::span<const Cost> outward =
        std::span(by_state_).subspan(crossing.forward * levels, levels - crossing.demand);
    const std::span<const Cost> rest =
        std::span(completion_costs_).subspan(crossing.backward * levels + crossing.demand);
    const Cost least = min_plus::least_sum(outward, rest);
    std::size_t outward_load = 0;
    while (outward[outward_load] + rest[outward_load] != least) {
        ++outward_load;
    }
    std::size_t homeward_load = shape_.capacity - crossing.demand - outward_load;
    while (by_state_[crossing.backward * levels + homeward_load] != rest[outward_load]) {
        --homeward_load;
    }
    const Visit middle{service, false};
    return join(retrace(crossing.forward, outward_load), {&middle, 1},
                retrace(crossing.backward, homeward_load));
}

Column WalkPricer::join(Walk outward, std::span<const Visit> middle, const Walk& homeward) {
    Walk& route = outward;
    std::ranges::reverse(route.visits);
    route.visits.insert(route.visits.end(), middle.begin(), middle.end());
    for (const Visit& visit : homeward.visits) {
        route.visits.push_back(visit.turned());
    }
    route.deadheads.insert(route.deadheads.end(), homeward.deadheads.begin(), homeward.deadheads.end());
    return Column::on(network_, std::move(route.visits), std::move(route.deadheads));
}

}  // namespace routebench

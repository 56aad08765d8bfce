#include "solvers/cuts/arc_flows/extended_capacity_cuts.hpp"

#include <cmath>

namespace routebench::robust {
namespace {

/// A cut's score is its violation over this power of its steps.
constexpr double penalty_on_steps = 0.25;

std::size_t demand_of(const Clients& clients, const std::vector<Stop>& set) {
    std::size_t demand = 0;
    for (const Stop client : set) {
        demand += clients.demands[client];
    }
    return demand;
}

/// k(S), d* and d' of (18) to (20).
struct Strengthening {
    std::size_t vehicles;
    std::size_t small;
    std::size_t large;

    Strengthening(const Clients& clients, const std::vector<Stop>& set) {
        const std::size_t demand = demand_of(clients, set);
        const std::size_t least = clients.demands[*std::ranges::min_element(
            set, {}, [&](Stop client) { return clients.demands[client]; })];
        vehicles = clients.vehicles_for(demand);
        small = demand - clients.capacity * (vehicles - 1) - 1;
        large = std::max(small + 1 - std::min(least, small + 1), clients.capacity - small);
    }

    [[nodiscard]] int entering(std::size_t index) const {
        return static_cast<int>(vehicles) + (index > small ? 1 : 0);
    }
    [[nodiscard]] int leaving(std::size_t index) const { return index >= large ? -1 : 0; }
    [[nodiscard]] double side() const { return static_cast<double>(vehicles * (vehicles + 1)); }
};

template <typename Entering, typename Leaving>
Cut cut_over(const Clients& clients, Family family, ClientSet set, double side, const Entering& entering,
             const Leaving& leaving) {
    SetTerm term = entries_into(std::move(set), clients);
    for (std::size_t index = 0; index <= clients.capacity; ++index) {
        term.entering[index] = static_cast<std::int16_t>(entering(index));
        term.leaving[index] = static_cast<std::int16_t>(leaving(index));
    }
    return std::make_shared<CapacityIndexedRow>(clients, family, RouteRow::Sense::at_least, side,
                                                std::vector{std::move(term)});
}

}  // namespace

Cut rounded_capacity_cut(const Clients& clients, ClientSet set) {
    const auto vehicles = static_cast<double>(clients.vehicles_for(demand_of(clients, set)));
    return cut_over(
        clients, Family::rounded_capacity, std::move(set), vehicles, [](std::size_t) { return 1; },
        [](std::size_t) { return 0; });
}

Cut strengthened_capacity_cut(const Clients& clients, ClientSet set) {
    const Strengthening cut(clients, set);
    return cut_over(
        clients, Family::strengthened_capacity, std::move(set), cut.side(),
        [&](std::size_t index) { return cut.entering(index); },
        [&](std::size_t index) { return cut.leaving(index); });
}

double strengthened_violation(const ArcFlows& flows, const GrowingSet& set) {
    const Strengthening cut(flows.clients(), set.members());
    double activity = 0;
    for (const Stop client : set.members()) {
        for (const ArcFlows::Arc& arc : flows.arcs_at(client)) {
            if (set.holds(arc.from) != set.holds(arc.to)) {
                activity += arc.value * (arc.to == client ? cut.entering(arc.index) : cut.leaving(arc.index));
            }
        }
    }
    return (cut.side() - activity) / static_cast<double>(cut.vehicles + 1);
}

Cut homogeneous_cut(const Clients& clients, ClientSet set, Multiplier multiplier) {
    const auto down = [&](std::size_t load) {
        return static_cast<std::int64_t>(load * multiplier.numerator / multiplier.denominator);
    };
    const auto up = [&](std::size_t load) {
        return (load * multiplier.numerator + multiplier.denominator - 1) / multiplier.denominator;
    };
    const auto side = static_cast<double>(up(demand_of(clients, set)));
    return cut_over(clients, Family::homogeneous, std::move(set), side, up,
                    [&](std::size_t index) { return -down(index); });
}

RoundingSearch::RoundingSearch(const ArcFlows& flows, std::vector<Multiplier> multipliers)
    : flows_(flows), multipliers_(std::move(multipliers)), is_summed_(flows.clients().count()) {
    const Clients& clients = flows.clients();
    const Losses none(multipliers_.size());
    for (const Multiplier& multiplier : multipliers_) {
        const double steps = static_cast<double>(clients.capacity * multiplier.numerator) /
                             static_cast<double>(multiplier.denominator);
        weights_.push_back(static_cast<float>(std::pow(steps, -penalty_on_steps)));
    }
    partial_.assign(clients.count() + 1U, none);
    for (Stop client = 0; client < clients.count(); ++client) {
        const ClientSet& neighbours = flows.neighbours(client);
        Losses& own = of_client_.emplace_back(none);
        std::vector<Losses>& edges = of_edge_.emplace_back(neighbours.size() + 1, none);
        for (const ArcFlows::Arc& arc : flows.arcs_at(client)) {
            const bool enters = arc.to == client;
            // The last entry takes the arcs of the depot, and those too small to make a neighbour.
            Losses& edge = edges[static_cast<std::size_t>(
                std::ranges::find(neighbours, enters ? arc.from : arc.to) - neighbours.begin())];
            const Losses& up = rounding_up(arc.index);
            const auto value = static_cast<float>(arc.value);
            for (std::size_t at = 0; at < up.size(); ++at) {
                const float both_ends = up[at] > 0 ? value : 0;
                own[at] += enters ? value * up[at] : both_ends - value * up[at];
                edge[at] += both_ends;
            }
        }
    }
}

const RoundingSearch::Losses& RoundingSearch::rounding_up(std::size_t load) {
    const auto [entry, is_new] = rounding_up_.try_emplace(load);
    if (is_new) {
        for (const auto& [numerator, denominator] : multipliers_) {
            const std::size_t rest = load * numerator % denominator;
            entry->second.push_back(
                rest == 0 ? 0 : static_cast<float>(denominator - rest) / static_cast<float>(denominator));
        }
    }
    return entry->second;
}

RoundingSearch::Found RoundingSearch::best_for(const GrowingSet& set, double least_score) {
    const std::vector<Stop>& members = set.members();
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(summed_, members).in1 - summed_.begin());
    for (; summed_.size() > shared; summed_.pop_back()) {
        is_summed_[summed_.back()] = false;
    }
    for (const Stop client : std::span(members).subspan(shared)) {
        Losses& sum = partial_[summed_.size() + 1];
        std::ranges::transform(partial_[summed_.size()], of_client_[client], sum.begin(), std::plus());
        for (std::size_t position = 0; position < flows_.neighbours(client).size(); ++position) {
            if (is_summed_[flows_.neighbours(client)[position]]) {
                std::ranges::transform(sum, of_edge_[client][position], sum.begin(), std::minus());
            }
        }
        summed_.push_back(client);
        is_summed_[client] = true;
    }
    const Losses& gain = rounding_up(set.demand());
    const Losses& loss = partial_[members.size()];
    const auto score = [&](std::size_t at) { return weights_[at] * (gain[at] - loss[at]); };
    // Counting vectorises, and nearly always finds nothing.
    int above = 0;
    for (std::size_t at = 0; at < gain.size(); ++at) {
        above += score(at) > static_cast<float>(least_score) ? 1 : 0;
    }
    Found best;
    for (std::size_t at = 0; above > 0 && at < gain.size(); ++at) {
        best = score(at) > best.score ? Found{score(at), multipliers_[at]} : best;
    }
    return best;
}

}  // namespace routebench::robust

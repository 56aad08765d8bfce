#include "solvers/cuts/arc_flows/extended_capacity_cuts.hpp"

#include <cmath>

namespace routebench::robust {
namespace {

/// A cut's score is its violation over this power of its steps.
constexpr double penalty_on_steps = 0.25;
/// 1 in the fixed point of RoundingSearch.
constexpr int fixed_one = 1024;

std::size_t demand_of(const Clients& clients, const std::vector<Stop>& set) {
    std::size_t demand = 0;
    for (const Stop client : set) {
        demand += clients.demands[client];
    }
    return demand;
}

/// floor(r load).
std::int64_t times_down(Multiplier r, std::size_t load) {
    return static_cast<std::int64_t>(load * r.numerator / r.denominator);
}

/// ceil(r load).
std::int64_t times_up(Multiplier r, std::size_t load) {
    return static_cast<std::int64_t>((load * r.numerator + r.denominator - 1) / r.denominator);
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
    const auto side = static_cast<double>(times_up(multiplier, demand_of(clients, set)));
    return cut_over(
        clients, Family::homogeneous, std::move(set), side,
        [&](std::size_t index) { return times_up(multiplier, index); },
        [&](std::size_t index) { return -times_down(multiplier, index); });
}

RoundingSearch::RoundingSearch(const ArcFlows& flows, std::vector<Multiplier> multipliers)
    : flows_(flows), multipliers_(std::move(multipliers)), is_summed_(flows.clients().count()) {
    const Clients& clients = flows.clients();
    const Losses none(multipliers_.size());
    for (const Multiplier& multiplier : multipliers_) {
        const double steps = static_cast<double>(clients.capacity * multiplier.numerator) /
                             static_cast<double>(multiplier.denominator);
        weights_.push_back(std::pow(steps, -penalty_on_steps));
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
            const auto value = static_cast<int>(std::min(arc.value, 1.0) * fixed_one * fixed_one);
            for (std::size_t at = 0; at < up.size(); ++at) {
                // What r d loses by rounding down is 1 less what it gains by rounding up, unless it is whole.
                const int down = up[at] > 0 ? fixed_one - 1 - up[at] : 0;
                const int entering = value * up[at] / (fixed_one * fixed_one);
                const int leaving = value * down / (fixed_one * fixed_one);
                own[at] = static_cast<std::uint16_t>(own[at] + (enters ? entering : leaving));
                edge[at] = static_cast<std::uint16_t>(edge[at] + entering + leaving);
            }
        }
    }
}

const RoundingSearch::Losses& RoundingSearch::rounding_up(std::size_t load) {
    const auto [entry, is_new] = rounding_up_.try_emplace(load);
    if (is_new) {
        entry->second.reserve(multipliers_.size());
        for (const auto& [numerator, denominator] : multipliers_) {
            const std::size_t rest = load * numerator % denominator;
            entry->second.push_back(
                static_cast<std::uint16_t>(rest == 0 ? 0 : (denominator - rest) * fixed_one / denominator));
        }
    }
    return entry->second;
}

const RoundingSearch::Losses& RoundingSearch::losses_of(const GrowingSet& set) {
    const std::vector<Stop>& members = set.members();
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(summed_, members).in1 - summed_.begin());
    for (; summed_.size() > shared; summed_.pop_back()) {
        is_summed_[summed_.back()] = false;
    }
    for (const Stop client : std::span(members).subspan(shared)) {
        Losses& sum = partial_[summed_.size() + 1];
        const Losses& before = partial_[summed_.size()];
        // Compilers do not vectorise the form of std::ranges, which watches the ends of both ranges.
        std::transform(before.begin(), before.end(), of_client_[client].begin(), sum.begin(),
                       std::plus<std::uint16_t>());
        for (std::size_t position = 0; position < flows_.neighbours(client).size(); ++position) {
            if (is_summed_[flows_.neighbours(client)[position]]) {
                std::transform(sum.begin(), sum.end(), of_edge_[client][position].begin(), sum.begin(),
                               std::minus<std::uint16_t>());
            }
        }
        summed_.push_back(client);
        is_summed_[client] = true;
    }
    return partial_[members.size()];
}

double RoundingSearch::violation(const GrowingSet& set, Multiplier multiplier) const {
    double activity = 0;
    for (const Stop client : set.members()) {
        for (const ArcFlows::Arc& arc : flows_.arcs_at(client)) {
            if (set.holds(arc.from) != set.holds(arc.to)) {
                activity +=
                    arc.value * static_cast<double>(arc.to == client ? times_up(multiplier, arc.index)
                                                                     : -times_down(multiplier, arc.index));
            }
        }
    }
    return static_cast<double>(times_up(multiplier, set.demand())) - activity;
}

RoundingSearch::Found RoundingSearch::best_for(const GrowingSet& set, double least_score) {
    constexpr std::size_t block = 256;
    const Losses& loss = losses_of(set);
    const Losses& gain = rounding_up(set.demand());
    // The violation is below this plus 1, in fixed point.
    const auto excess = [&](std::size_t at) { return static_cast<std::int16_t>(gain[at] - loss[at]); };
    Found best;
    for (std::size_t first = 0; first < gain.size(); first += block) {
        const std::size_t end = std::min(first + block, gain.size());
        // This loop vectorises, and nearly always ends the matter. No weight is above 1.
        std::int16_t most = 0;
        for (std::size_t at = first; at < end; ++at) {
            most = std::max(most, excess(at));
        }
        for (std::size_t at = first; at < end && most + 1 > least_score * fixed_one; ++at) {
            if (weights_[at] * (excess(at) + 1) > least_score * fixed_one) {
                if (const double score = weights_[at] * violation(set, multipliers_[at]);
                    score > least_score) {
                    least_score = score;
                    best = {score, multipliers_[at]};
                }
            }
        }
    }
    return best;
}

}  // namespace routebench::robust

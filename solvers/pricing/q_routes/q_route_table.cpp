#include "solvers/pricing/q_routes/q_route_table.hpp"

#include <algorithm>

namespace routebench::robust {
namespace {

using Label = QRouteTable::Label;
constexpr Stop nobody = QRouteTable::nobody;
constexpr std::size_t levels_between_looks_at_the_clock = 16;

bool remembers(const Label& label, Stop client) {
    return client != nobody && (label.previous == client || label.second_previous == client);
}

/// Whether every way to go on from `label` is open to one of the cheaper labels too (Irnich and Villeneuve
/// 2006). The next client must be none that a label remembers, and with 3-cycles the one after that must not
/// be its `previous`. So the label is needed if some such pair suits it and shuts out all the others.
bool is_dominated(const Label& label, std::span<const Label> cheaper, std::size_t cycles) {
    const auto shuts_out_all = [&](Stop next, Stop after_next) {
        return std::ranges::all_of(cheaper, [&](const Label& other) {
            return other.rank < label.rank || remembers(other, next) ||
                   (after_next != nobody && other.previous == after_next);
        });
    };
    const auto first_left = [&](Stop next, Stop after_next) {
        return std::ranges::find_if(cheaper, [&](const Label& other) {
            return other.rank >= label.rank && !remembers(other, next) &&
                   (after_next == nobody || other.previous != after_next);
        });
    };
    const auto suits_next = [&](Stop next) { return next != nobody && !remembers(label, next); };
    const auto suits_after = [&](Stop after_next) {
        return cycles == 3 && after_next != nobody && after_next != label.previous;
    };

    const auto first = first_left(nobody, nobody);
    if (first == cheaper.end()) {
        return false;
    }
    for (const Stop next : {first->previous, first->second_previous}) {
        if (suits_next(next)) {
            const auto rest = first_left(next, nobody);
            if (rest == cheaper.end() ||
                (suits_after(rest->previous) && shuts_out_all(next, rest->previous))) {
                return false;
            }
        }
    }
    if (!suits_after(first->previous)) {
        return true;
    }
    const auto rest = first_left(nobody, first->previous);
    return rest != cheaper.end() &&
           std::ranges::none_of(std::array{rest->previous, rest->second_previous}, [&](Stop next) {
               return suits_next(next) && shuts_out_all(next, first->previous);
           });
}

}  // namespace

void QRouteTable::fill(const Rules& rules, ArcCosts& costs, const Deadline& deadline) {
    const std::size_t capacity = rules.starts.size() - 1;
    const bool backward = rules.direction == Direction::backward;
    labels_.assign(1, {});
    buckets_.assign((capacity + 1) * clients_.count(), {});
    first_arcs_.resize(backward ? buckets_.size() : 0);
    cheapest_.resize(clients_.count());
    for (std::size_t step = 0; step <= capacity; ++step) {
        if (step % levels_between_looks_at_the_clock == 0) {
            deadline.check();
        }
        const std::size_t index = backward ? step : capacity - step;
        costs.move_to(index);
        if (!open_level(rules, costs, index)) {
            continue;
        }
        for (Stop target = 0; target < clients_.count(); ++target) {
            const std::size_t demand = clients_.demands[target];
            if (step + demand > capacity) {
                continue;
            }
            const auto first = static_cast<std::uint32_t>(labels_.size());
            rules.opposite == nullptr ? keep_two(rules, costs, index, target)
                                      : keep_undominated(rules, costs, index, target);
            buckets_[(backward ? index + demand : index - demand) * clients_.count() + target] = {
                first, static_cast<std::uint32_t>(labels_.size()) - first};
        }
    }
}

bool QRouteTable::open_level(const Rules& rules, const ArcCosts& costs, std::size_t index) {
    occupied_.clear();
    for (Stop client = 0; client < clients_.count(); ++client) {
        const std::span<const Label> walks = bucket(index, client);
        cheapest_[client] = walks.empty() ? infinity : walks.front().cost + costs.column_offset(client);
        if (!walks.empty()) {
            occupied_.push_back(client);
            if (rules.direction == Direction::backward) {
                first_arcs_[index * clients_.count() + client] = costs.at(clients_.depot(), client);
            }
        }
    }
    return !occupied_.empty() || index == 0 || rules.direction == Direction::forward;
}

Label QRouteTable::from_depot(const Rules& rules, const ArcCosts& costs, std::size_t index,
                              Stop target) const {
    const bool backward = rules.direction == Direction::backward;
    const Cost cost = !backward    ? rules.starts[index] + costs.at(clients_.depot(), target)
                      : index == 0 ? costs.at(target, clients_.depot())
                                   : infinity;
    const auto rank = static_cast<Stop>(!rules.ranked ? 0
                                        : backward    ? target
                                                      : clients_.count() - 1 - target);
    return {.cost = cost, .client = target, .rank = rank};
}

Label QRouteTable::extended(const Rules& rules, const Label& label, Stop target, Cost cost) const {
    return {cost,         static_cast<std::uint32_t>(&label - labels_.data()), target,
            label.client, rules.cycles == 3 ? label.previous : nobody,         label.rank};
}

void QRouteTable::keep_two(const Rules& rules, const ArcCosts& costs, std::size_t index, Stop target) {
    const Cost* const row = costs.row(target);
    const Cost offset = costs.row_offset(target);
    Label best = from_depot(rules, costs, index, target);
    Label second{.cost = infinity};
    Cost limit = infinity;
    for (const Stop source : rules.sources != nullptr ? (*rules.sources)[target] : occupied_) {
        if (cheapest_[source] + row[source] >= limit) {
            continue;
        }
        for (const Label& label : bucket(index, source)) {
            if (!remembers(label, target)) {
                const Cost cost = label.cost + costs.column_offset(source) + row[source] + offset;
                if (cost < second.cost) {
                    second = extended(rules, label, target, cost);
                    if (second.cost < best.cost) {
                        std::swap(best, second);
                    }
                    limit = second.cost - offset;
                }
                break;
            }
        }
    }
    for (const Label& label : {best, second}) {
        if (label.cost < infinity) {
            labels_.push_back(label);
        }
    }
}

void QRouteTable::keep_undominated(const Rules& rules, const ArcCosts& costs, std::size_t index,
                                   Stop target) {
    // The other direction reaches this client with the same index on the arc between them.
    const std::span<const Label> completions = rules.opposite->bucket(index, target);
    if (completions.empty()) {
        return;
    }
    const Cost* const row = costs.row(target);
    const Cost offset = costs.row_offset(target);
    const Cost limit = rules.threshold - completions.front().cost;
    candidates_.clear();
    if (const Label start = from_depot(rules, costs, index, target); start.cost < limit) {
        candidates_.push_back(start);
    }
    for (const Stop source : occupied_) {
        if (cheapest_[source] + row[source] >= limit - offset) {
            continue;
        }
        const Cost arc = costs.column_offset(source) + row[source] + offset;
        const Cost own_limit = completions.front().previous != source ? limit
                               : completions.size() > 1               ? rules.threshold - completions[1].cost
                                                                      : -infinity;
        int least_rank = 0;
        for (const Label& label : bucket(index, source)) {
            if (label.cost + arc >= own_limit) {
                break;
            }
            if (label.rank >= least_rank && !remembers(label, target)) {
                candidates_.push_back(extended(rules, label, target, label.cost + arc));
                // With 2-cycles, walks from one source differ in nothing but cost and rank.
                least_rank = rules.cycles == 2 ? label.rank + 1 : 0;
            }
        }
    }
    std::ranges::sort(candidates_, {}, &Label::cost);
    const std::size_t first = labels_.size();
    for (const Label& candidate : candidates_) {
        if (!is_dominated(candidate, std::span(labels_).subspan(first), rules.cycles)) {
            labels_.push_back(candidate);
        }
    }
}

std::vector<Visit> QRouteTable::visits_of(const Label& label) const {
    std::vector<Visit> visits;
    for (const Label* step = &label; step != labels_.data(); step = &labels_[step->parent]) {
        visits.push_back({step->client});
    }
    return visits;
}

}  // namespace routebench::robust

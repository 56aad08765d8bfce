#include "solvers/pricing/q_routes/route_enumeration.hpp"

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "support/random.hpp"

namespace routebench::robust {
namespace {

using Word = std::uint64_t;
constexpr std::size_t word_bits = 64;
/// Lengths that differ by less are equal.
constexpr Cost tie = 1e-9;

/// A path from a client to the depot.
struct State {
    Cost reduced_cost = 0;
    Cost length = 0;
    std::uint64_t hash = 0;
    std::uint32_t parent = 0;
    Stop client = 0;
    Stop last = 0;
};

/// For one class of vehicles. A state's extension by a client lies one fixed step up in load, so all the
/// states that could dominate each other come from one level, and from states there with one set of clients.
class Enumeration {
public:
    Enumeration(const RouteSpace& space, const VehicleClass& vehicles, const Duals& duals, Cost gap,
                const Context& context)
        : space_(space),
          clients_(space.clients),
          vehicles_(vehicles),
          gap_(gap),
          context_(context),
          words_(clients_.count() / word_bits + 1),
          costs_(clients_, vehicles, duals, space.barred, ArcCosts::Layout::by_head),
          completions_(clients_),
          levels_(vehicles.capacity + 1),
          limits_(clients_.count()) {
        const std::vector<Cost> starts = space.starts_of(vehicles, duals).costs;
        QRouteTable relaxed(clients_);
        ArcCosts by_tail(clients_, vehicles, duals, space.barred, ArcCosts::Layout::by_tail);
        relaxed.fill({.starts = starts}, by_tail, context.deadline);
        completions_.fill(
            {QRouteTable::Direction::forward, space.cycles, starts, &relaxed, gap, space.ranked}, costs_,
            context.deadline);
        for (const std::size_t type : vehicles.types) {
            starting_costs_.push_back(starting_cost(space.services, type, duals));
        }
    }

    bool run(const EnumerationLimits& limits, RouteCollector& routes) {
        states_.push_back({.client = clients_.depot()});
        sets_.resize(words_);
        levels_[0].push_back(0);
        for (std::size_t load = 0; load < levels_.size(); ++load) {
            std::vector<std::uint32_t> level = std::move(levels_[load]);
            if (level.empty()) {
                continue;
            }
            open_level(load);
            std::ranges::sort(level, {},
                              [&](std::uint32_t state) { return std::pair(states_[state].hash, state); });
            for (auto first = level.begin(); first != level.end();) {
                const auto end = std::find_if(first, level.end(), [&](std::uint32_t state) {
                    return !std::equal(set_of(state), set_of(state) + words_, set_of(*first));
                });
                close({first, end}, load, routes);
                extend({first, end}, load);
                if (states_.size() > limits.states || routes.size() > limits.routes) {
                    return false;
                }
                first = end;
            }
        }
        return true;
    }

private:
    [[nodiscard]] const Word* set_of(std::uint32_t state) const { return &sets_[state * words_]; }
    [[nodiscard]] Cost arc(Stop from, Stop to) const {
        return vehicles_.arc_costs[from * (clients_.count() + 1UL) + to];
    }

    void open_level(std::size_t load) {
        context_.deadline.check();
        context_.require_memory(
            static_cast<double>(2 * states_.size() * (sizeof(State) + words_ * sizeof(Word))),
            "the enumeration's states");
        costs_.move_to(load);
        for (Stop client = 0; client < clients_.count(); ++client) {
            const auto ways_in = completions_.bucket(load, client);
            limits_[client] =
                ways_in.empty() ? -infinity : gap_ - ways_in.front().cost - costs_.column_offset(client);
        }
    }

    [[nodiscard]] Cost shortest_from(Stop from, std::span<const std::uint32_t> group) const {
        Cost shortest = infinity;
        for (const std::uint32_t state : group) {
            shortest = std::min(shortest, arc(from, states_[state].client) + states_[state].length);
        }
        return shortest;
    }

    [[nodiscard]] bool can_be_completed(const State& state, std::size_t load_before) const {
        const State& parent = states_[state.parent];
        const Stop second =
            space_.cycles == 3 && state.parent != 0 ? states_[parent.parent].client : clients_.depot();
        for (const QRouteTable::Label& way_in : completions_.bucket(load_before, state.client)) {
            if (state.reduced_cost + way_in.cost >= gap_) {
                break;
            }
            const bool in_order = !space_.ranked || clients_.count() - 1 - way_in.rank <= state.last;
            if (in_order && way_in.previous != parent.client && way_in.second_previous != parent.client &&
                way_in.previous != second) {
                return true;
            }
        }
        return false;
    }

    void extend(std::span<const std::uint32_t> group, std::size_t load) {
        const std::size_t first_new = states_.size();
        for (const std::uint32_t index : group) {
            const State state = states_[index];
            const Cost* const row = costs_.row(state.client);
            const Cost so_far = state.reduced_cost + costs_.row_offset(state.client);
            for (Stop client = 0; client < clients_.count(); ++client) {
                if (so_far + row[client] >= limits_[client] ||
                    ((set_of(index)[client / word_bits] >> (client % word_bits)) & 1U) != 0) {
                    continue;
                }
                const State longer{so_far + row[client] + costs_.column_offset(client),
                                   state.length + arc(client, state.client),
                                   state.hash ^ scramble(client),
                                   index,
                                   client,
                                   index == 0 ? client : state.last};
                if (longer.length <= shortest_from(client, group) + tie && can_be_completed(longer, load)) {
                    keep(longer, load, group.size() > 1 ? first_new : states_.size());
                }
            }
        }
    }

    /// Of two equally short paths, one replaces the other only if it is as good in all else.
    void keep(const State& state, std::size_t load_before, std::size_t first_rival) {
        const auto is_as_good = [&](const State& one, const State& other) {
            return one.reduced_cost <= other.reduced_cost && (!space_.ranked || one.last >= other.last);
        };
        for (State& rival : std::span(states_).subspan(first_rival)) {
            if (rival.client == state.client && (is_as_good(rival, state) || is_as_good(state, rival))) {
                rival = is_as_good(rival, state) ? rival : state;
                return;
            }
        }
        levels_[load_before + clients_.demands[state.client]].push_back(
            static_cast<std::uint32_t>(states_.size()));
        states_.push_back(state);
        for (std::size_t word = 0; word < words_; ++word) {
            sets_.push_back(set_of(state.parent)[word] |
                            (word == state.client / word_bits ? Word{1} << (state.client % word_bits) : 0));
        }
    }

    /// Whether a cheaper vehicle of which there is no shortage would do.
    [[nodiscard]] bool is_needless(const Vehicle& vehicle, std::size_t load) const {
        return std::ranges::any_of(vehicles_.types, [&](std::size_t type) {
            const Vehicle& other = space_.services.vehicles[type];
            return other.count == unlimited && other.capacity >= load &&
                   other.fixed_cost < vehicle.fixed_cost - tie;
        });
    }

    void close(std::span<const std::uint32_t> group, std::size_t load, RouteCollector& routes) {
        const Cost shortest = shortest_from(clients_.depot(), group);
        for (const std::uint32_t index : group) {
            const State& state = states_[index];
            const Cost length = arc(clients_.depot(), state.client) + state.length;
            if (index == 0 || length > shortest + tie || (space_.ranked && state.client > state.last)) {
                continue;
            }
            for (std::size_t position = 0; position < vehicles_.types.size(); ++position) {
                const Vehicle& vehicle = space_.services.vehicles[vehicles_.types[position]];
                if (load <= vehicle.capacity &&
                    starting_costs_[position] + costs_.at(clients_.depot(), state.client) +
                            state.reduced_cost <
                        gap_ &&
                    !is_needless(vehicle, load)) {
                    visits_.clear();
                    for (std::uint32_t step = index; step != 0; step = states_[step].parent) {
                        visits_.push_back(packed({states_[step].client}));
                    }
                    routes.offer(visits_, vehicles_.types[position], vehicle.fixed_cost + length);
                }
            }
        }
    }

    const RouteSpace& space_;
    const Clients& clients_;
    const VehicleClass& vehicles_;
    Cost gap_;
    const Context& context_;
    std::size_t words_;
    ArcCosts costs_;
    QRouteTable completions_;
    std::vector<Cost> starting_costs_;
    /// State 0 is the depot alone.
    std::vector<State> states_;
    std::vector<Word> sets_;
    std::vector<std::vector<std::uint32_t>> levels_;
    /// On the level in hand, what a path and its arc to each client must stay below.
    std::vector<Cost> limits_;
    std::vector<PackedVisit> visits_;
};

}  // namespace

std::optional<RoutePool> enumerate_routes(const RouteSpace& space, const Duals& duals, Cost gap,
                                          const EnumerationLimits& limits, const Context& context) {
    RouteCollector routes(space.clients.count());
    try {
        for (const VehicleClass& vehicles : space.classes) {
            if (!Enumeration(space, vehicles, duals, gap, context).run(limits, routes)) {
                return std::nullopt;
            }
        }
    } catch (const MemoryLimitReached&) {
        // As with too many states, the node is branched on instead (section 3.3).
        return std::nullopt;
    }
    return std::move(routes).pool();
}

}  // namespace routebench::robust

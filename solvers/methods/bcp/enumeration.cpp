#include "solvers/methods/bcp/enumeration.hpp"

#include <algorithm>
#include <optional>

#include "solvers/methods/bcp/half_routes.hpp"
#include "support/random.hpp"

namespace routebench::bcp {
namespace {

constexpr double work_for_a_join = 60;
/// Many pairs of halves make the same route, and so many cost about as much as a label.
constexpr std::size_t joins_for_a_label = 10;
/// The halves are joined in so many passes, each over a sample of them. After each, it gives up if the joins
/// so far foretell too many, or the routes so far this many times too many; later passes find fewer new ones.
constexpr std::size_t join_passes = 32;
constexpr std::size_t foretold_excess = 4;

/// The shortest pair of halves for each hash.
class JoinedRoutes {
public:
    struct Pair {
        HalfRoutes::Measure measure{infinity};
        bucket::LabelId outward = 0;
        bucket::LabelId homeward = 0;
    };

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Those with an infinite length are empty.
    [[nodiscard]] const std::vector<Pair>& slots() const { return slots_; }

    void offer(const Pair& pair) {
        Pair& slot = slot_for(pair.measure.hash);
        size_ += slot.measure.length == infinity ? 1 : 0;
        slot = pair.measure.length < slot.measure.length ? pair : slot;
        if (2 * size_ > slots_.size()) {
            for (const Pair& held : std::exchange(slots_, std::vector<Pair>(2 * slots_.size()))) {
                if (held.measure.length < infinity) {
                    slot_for(held.measure.hash) = held;
                }
            }
        }
    }

private:
    Pair& slot_for(std::uint64_t hash) {
        for (std::size_t index = scramble(hash);; ++index) {
            Pair& slot = slots_[index & (slots_.size() - 1)];
            if (slot.measure.length == infinity || slot.measure.hash == hash) {
                return slot;
            }
        }
    }

    std::vector<Pair> slots_ = std::vector<Pair>(64);
    std::size_t size_ = 0;
};

/// Returns false if the budget is too small.
bool add_joins(HalfRoutes& outward, const HalfRoutes& homeward, const bucket::Completions& completions,
               Cost threshold, const EnumerationBudget& budget, JoinedRoutes& routes, bucket::Work& work,
               const Context& context) {
    std::vector<bucket::Completions::Found> found;
    std::size_t joins = 0;
    for (std::size_t pass = 0; pass < join_passes; ++pass) {
        for (std::size_t index = pass; index < outward.crossing().size(); index += join_passes) {
            const bucket::LabelId label = outward.crossing()[index];
            found.clear();
            completions.list(outward.half_of(outward.labels()[label], outward.labels().bits(label)),
                             outward.place_of(label), threshold, found);
            for (const bucket::Completions::Found& rest : found) {
                const HalfRoutes::Measure first = outward.measure_at(label, homeward.place_of(rest.label));
                const HalfRoutes::Measure& second = homeward.measure_of(rest.label);
                routes.offer({{first.length + second.length, first.hash + second.hash}, label, rest.label});
            }
            joins += found.size();
            work.done += work_for_a_join * static_cast<double>(found.size());
            work.check();
            context.deadline.check();
            if (routes.size() > budget.routes) {
                return false;
            }
        }
        if (joins * join_passes > joins_for_a_label * budget.labels * (pass + 1) ||
            routes.size() * join_passes >
                foretold_excess * budget.routes * (pass + 1) + join_passes * join_passes) {
            return false;
        }
    }
    return true;
}

void add_groups(const Services& services, std::size_t vehicle_type, const JoinedRoutes& joined,
                const HalfRoutes& outward, const HalfRoutes& homeward,
                std::vector<RoutePool::Group>& groups) {
    const Vehicle& vehicle = services.vehicles[vehicle_type];
    const std::size_t first = groups.size();
    for (const JoinedRoutes::Pair& pair : joined.slots()) {
        if (pair.measure.length == infinity) {
            continue;
        }
        bucket::Path path{.outward = outward.labels().steps_of(pair.outward),
                          .homeward = homeward.labels().steps_of(pair.homeward)};
        std::ranges::reverse(path.outward);
        const std::vector<Visit> visits = bucket::visits_of(path, services, &outward == &homeward);
        while (groups.size() <= first + visits.size()) {
            groups.push_back({vehicle_type, groups.size() - first});
        }
        RoutePool::Group& group = groups[first + visits.size()];
        group.costs.push_back(vehicle.fixed_cost + vehicle.unit_cost * pair.measure.length);
        std::ranges::transform(visits, std::back_inserter(group.visits), packed);
    }
}

}  // namespace

bool enumerate_routes(const EnumerationInput& input, std::size_t vehicle_type,
                      const bucket::BucketLabelling& labelling, EnumerationBudget& budget,
                      std::vector<RoutePool::Group>& routes, bucket::Work& work, const Context& context) {
    const bucket::RouteGraph& graph = labelling.graphs().forward;
    const Cost threshold = input.gap - input.prices.start_cost(vehicle_type);
    // A backward half cannot know its load costs, and by time the capacity says little about a route's
    // middle.
    const bool from_both_ends = input.from_both_ends && graph.load_costs == nullptr && !graph.by_time();
    const std::size_t meeting_load = from_both_ends ? graph.capacity / 2 : graph.capacity;
    const std::size_t rest = graph.capacity - std::min(graph.capacity, meeting_load + 1);
    const EnumerationBudget given = budget;
    HalfRoutes outward(input, labelling, false, threshold, work);
    if (!outward.make(meeting_load, true, budget, context)) {
        return false;
    }
    std::optional<HalfRoutes> backward;
    if (from_both_ends && labelling.graphs().backward &&
        !backward.emplace(input, labelling, true, threshold, work).make(rest, false, budget, context)) {
        return false;
    }
    const HalfRoutes& homeward = backward ? *backward : outward;
    JoinedRoutes joined;
    bucket::for_each_return(graph, outward.labels(), threshold, [&](bucket::LabelId label, Cost /*cost*/) {
        joined.offer({outward.measure_at(label, graph.depot), label});
    });
    if (!outward.crossing().empty() &&
        !add_joins(
            outward, homeward,
            bucket::Completions(labelling.backward_graph(), input.memory, homeward.labels(), rest, work),
            threshold, given, joined, work, context)) {
        return false;
    }
    if (joined.size() > budget.routes) {
        return false;
    }
    budget.routes -= joined.size();
    add_groups(input.services, vehicle_type, joined, outward, homeward, routes);
    return true;
}

}  // namespace routebench::bcp

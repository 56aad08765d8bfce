#include "solvers/methods/krushinsky-van-woensel-2015/least_load_cuts.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "solvers/tolerances.hpp"
#include "support/disjoint_sets.hpp"

namespace routebench::two_index {
namespace {

constexpr std::size_t contractions = 100;
constexpr double least_load_violation = 0.01;
/// Beyond so many undominated packings, the knapsack takes no more items.
constexpr std::size_t most_packings = 20'000;

/// A service within S, and how much of it the tour does.
struct Item {
    ServiceId service = 0;
    std::size_t demand = 0;
    double value = 0;
};

/// The services with both ends outside `far`, by falling value for each unit of demand.
std::vector<Item> items_near(const Model& model, Point point, TourId tour, const VertexSet& far) {
    std::vector<Item> items;
    for (ArcId index = 0; index < model.service_arc_count(); ++index) {
        if (const Arc& arc = model.arcs()[index]; !far[arc.tail] && !far[arc.head]) {
            (arc.reversed ? items.back() : items.emplace_back(Item{arc.edge, arc.demand})).value +=
                point[model.x(tour, index)];
        }
    }
    std::ranges::stable_sort(items, std::greater(),
                             [](const Item& item) { return item.value / static_cast<double>(item.demand); });
    return items;
}

/// No packing leaves out less value than this.
double least_left_out(const std::vector<Item>& items, std::size_t room) {
    double left_out = 0;
    for (const Item& item : items) {
        const std::size_t packed = std::min(room, item.demand);
        room -= packed;
        left_out += item.value * static_cast<double>(item.demand - packed) / static_cast<double>(item.demand);
    }
    return left_out;
}

/// The knapsack (25), by lists of undominated packings. Any room left is filled, which makes the cut
/// stronger.
std::vector<bool> pack(const std::vector<Item>& items, std::size_t room) {
    struct Packing {
        std::size_t demand = 0;
        double value = 0;
        std::size_t parent = 0;
        std::size_t item = 0;
    };
    std::vector<Packing> packings(1);
    std::vector<std::size_t> front{0};
    for (std::size_t item = 0;
         item < items.size() && items[item].value > tolerance::zero && packings.size() < most_packings;
         ++item) {
        const auto before = std::ssize(front);
        for (std::size_t at = 0;
             std::cmp_less(at, before) && packings[front[at]].demand + items[item].demand <= room; ++at) {
            const Packing parent = packings[front[at]];
            front.push_back(packings.size());
            packings.push_back(
                {parent.demand + items[item].demand, parent.value + items[item].value, front[at], item});
        }
        std::ranges::inplace_merge(front, front.begin() + before, {},
                                   [&](std::size_t at) { return packings[at].demand; });
        double best = -1;
        std::erase_if(front, [&](std::size_t at) {
            return std::exchange(best, std::max(best, packings[at].value)) >= packings[at].value;
        });
    }
    std::vector<bool> packed(items.size());
    room -= packings[front.back()].demand;
    for (std::size_t at = front.back(); at != 0; at = packings[at].parent) {
        packed[packings[at].item] = true;
    }
    for (std::size_t item = 0; item < items.size(); ++item) {
        if (!packed[item] && items[item].demand <= room) {
            packed[item] = true;
            room -= items[item].demand;
        }
    }
    return packed;
}

/// Karger's algorithm: arcs are contracted in a random order, heavy ones sooner, until two parts are left.
VertexSet contract(const Model& model, const lp::Terms& flows, Vertex depot, Random& random) {
    std::vector<std::pair<double, ArcId>> order;
    order.reserve(flows.size());
    VertexSet touched(model.vertex_count());
    touched[depot] = true;
    for (const auto& [arc, flow] : flows) {
        order.emplace_back(-std::log(1 - random.fraction()) / flow, arc);
        touched[model.arcs()[arc].tail] = true;
        touched[model.arcs()[arc].head] = true;
    }
    std::ranges::sort(order);
    DisjointSets parts(model.vertex_count());
    auto count = std::count(touched.begin(), touched.end(), true);
    for (auto next = order.begin(); count > 2 && next != order.end(); ++next) {
        count -= parts.join(model.arcs()[next->second].tail, model.arcs()[next->second].head) ? 1 : 0;
    }
    VertexSet far(model.vertex_count());
    for (Vertex vertex = 0; vertex < far.size(); ++vertex) {
        far[vertex] = parts.find(vertex) != parts.find(depot);
    }
    return far;
}

}  // namespace

std::size_t least_load(const Model& model) {
    // As many other tours as D fills leave nothing, and with more the product could overflow.
    const std::size_t room =
        model.services().capacity * std::min(model.tours().size() - 1, model.tours_needed());
    return model.total_demand() - std::min(model.total_demand(), room);
}

lp::Row least_load_cut(const Model& model, Point point, TourId tour, const VertexSet& far) {
    lp::Row cut{.lower = 1};
    model.add_inflow(cut.terms, tour, far);
    const std::vector<Item> items = items_near(model, point, tour, far);
    const std::vector<bool> packed = pack(items, least_load(model) - 1);
    const std::vector<std::size_t>& first = model.services().first_orientation;
    for (std::size_t item = 0; item < items.size(); ++item) {
        for (ArcId arc = first[items[item].service]; !packed[item] && arc < first[items[item].service + 1];
             ++arc) {
            cut.terms.push_back({model.x(tour, arc), 1});
        }
    }
    return cut;
}

std::optional<lp::Row> separate_least_load_cut(const Model& model, Point point, TourId tour, Random& random) {
    lp::Terms flows;
    for (ArcId arc = 0; arc < model.arcs().size(); ++arc) {
        if (const double flow = model.z(point, tour, arc); flow > tolerance::integrality) {
            flows.push_back({arc, flow});
        }
    }
    std::optional<lp::Row> best;
    double most = least_load_violation;
    std::set<VertexSet> seen;
    for (std::size_t attempt = 0; attempt < contractions; ++attempt) {
        const VertexSet far = contract(model, flows, model.tours()[tour].depot, random);
        double left_side = 0;
        for (const auto& [arc, flow] : flows) {
            left_side += far[model.arcs()[arc].head] && !far[model.arcs()[arc].tail] ? flow : 0;
        }
        if (left_side >= 1 - most || !seen.insert(far).second ||
            left_side + least_left_out(items_near(model, point, tour, far), least_load(model) - 1) >=
                1 - most) {
            continue;
        }
        lp::Row cut = least_load_cut(model, point, tour, far);
        if (const double violation = shortfall(cut, point); violation > most) {
            most = violation;
            best = std::move(cut);
        }
    }
    return best;
}

}  // namespace routebench::two_index

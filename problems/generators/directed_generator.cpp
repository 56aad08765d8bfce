#include "problems/generators/directed_generator.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "problems/generators/random_demands.hpp"
#include "support/input_error.hpp"

namespace routebench {
namespace {

constexpr std::int64_t grid_cost_range = 5;
constexpr Cost outermost_cost = 100;
constexpr Cost nesting_ratio = 3;
constexpr Cost innermost_cost = 2;

/// An ear decomposition: a loop, and then paths between the two ends of an earlier street, on a smaller
/// scale.
std::vector<Edge> nested_arcs(const CarpShape& shape, Random& random) {
    const std::size_t ears = shape.edges - shape.vertices;
    const std::size_t first_loop = std::max<std::size_t>(2, shape.vertices / (ears + 1));
    std::vector<Edge> arcs;
    const auto add = [&](Vertex from, Vertex to, Cost scale) {
        arcs.push_back(
            {from, to, std::max(innermost_cost, std::round(scale * (0.7 + 0.3 * random.fraction())))});
    };
    for (Vertex vertex = 0; vertex < first_loop; ++vertex) {
        add(vertex, (vertex + 1) % first_loop, outermost_cost);
    }
    Vertex next = first_loop;
    for (std::size_t left = ears; left > 0; --left) {
        // The dearer of two, so that the outer levels get their share.
        const Edge one = arcs[random.below(arcs.size())];
        const Edge other = arcs[random.below(arcs.size())];
        const Edge& outer = one.cost > other.cost ? one : other;
        Vertex position = outer.to;
        for (std::size_t inner = (shape.vertices - next + left - 1) / left; inner > 0; --inner) {
            add(position, next, outer.cost / nesting_ratio);
            position = next++;
        }
        add(position, outer.from, outer.cost / nesting_ratio);
    }
    return arcs;
}

std::vector<Edge> grid_streets(const CarpShape& shape, Random& random) {
    const auto width = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(shape.vertices))));
    std::vector<Edge> streets;
    for (Vertex vertex = 1; vertex < shape.vertices; ++vertex) {
        for (const std::size_t step : {std::size_t{1}, width}) {
            if (step == width ? vertex >= width : vertex % width != 0) {
                streets.push_back(
                    {vertex - step, vertex, static_cast<Cost>(random.between(1, grid_cost_range))});
            }
        }
    }
    return streets;
}

/// Removes arcs at random, but none without which its head could not be reached from its tail.
class Thinning {
public:
    Thinning(std::size_t vertices, const std::vector<Edge>& streets, Random& random)
        : leaving_(vertices), seen_in_(vertices, no_index) {
        for (const Edge& street : streets) {
            arcs_.push_back(street);
            arcs_.push_back({street.to, street.from, street.cost});
        }
        random.shuffle(arcs_);
        removed_.resize(arcs_.size());
        for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
            leaving_[arcs_[arc].from].push_back(arc);
        }
    }

    std::vector<Edge> down_to(std::size_t count) {
        std::vector<Edge> kept;
        std::size_t left = arcs_.size();
        for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
            removed_[arc] = true;
            if (left > count && has_detour(arc)) {
                --left;
            } else {
                removed_[arc] = false;
                kept.push_back(arcs_[arc]);
            }
        }
        return kept;
    }

private:
    /// Only a near one counts, which keeps the whole linear.
    bool has_detour(std::size_t arc) {
        constexpr std::size_t most_vertices_seen = 500;
        std::vector<Vertex> queue{arcs_[arc].from};
        seen_in_[queue.front()] = arc;
        for (std::size_t next = 0; next < std::min(queue.size(), most_vertices_seen); ++next) {
            for (const std::size_t onward : leaving_[queue[next]]) {
                const Vertex head = arcs_[onward].to;
                if (!removed_[onward] && seen_in_[head] != arc) {
                    if (head == arcs_[arc].to) {
                        return true;
                    }
                    seen_in_[head] = arc;
                    queue.push_back(head);
                }
            }
        }
        return false;
    }

    std::vector<Edge> arcs_;
    std::vector<bool> removed_;
    std::vector<std::vector<std::size_t>> leaving_;
    std::vector<std::size_t> seen_in_;
};

std::vector<Edge> road_streets(CarpShape shape) {
    // About a third of the streets end up one-way. A sparser network has too few detours for that.
    const std::size_t wanted = std::max(shape.edges * 3 / 5, shape.vertices * 7 / 5);
    shape.edges = std::min(wanted, shape.vertices * (shape.vertices - 1) / 2);
    shape.required_edges = 0;
    return generate_carp(shape).data().edges;
}

}  // namespace

Instance generate_directed(NetworkKind kind, const CarpShape& shape) {
    if (shape.vertices < 2 || shape.vertices > max_vertices || shape.edges < shape.vertices ||
        shape.edges > max_edges || shape.required_edges > shape.edges) {
        throw InputError(
            fmt::format("no strongly connected network has {} vertices and {} arcs, {} of them required",
                        shape.vertices, shape.edges, shape.required_edges));
    }
    Random random(shape.seed);
    std::vector<Edge> arcs =
        kind == NetworkKind::nested
            ? nested_arcs(shape, random)
            : Thinning(shape.vertices,
                       kind == NetworkKind::grid ? grid_streets(shape, random) : road_streets(shape), random)
                  .down_to(shape.edges);
    if (arcs.size() != shape.edges) {
        throw InputError(fmt::format("a {} network of {} vertices cannot have {} arcs; the nearest is {}",
                                     network_kind_names.at(static_cast<std::size_t>(kind)), shape.vertices,
                                     shape.edges, arcs.size()));
    }
    random.shuffle(arcs);
    const std::vector<Load> demands = random_demands(shape.required_edges, shape, random);
    Cost required_cost = 0;
    for (std::size_t index = 0; index < demands.size(); ++index) {
        required_cost += arcs[index].cost;
    }
    const double total = (static_cast<double>(shape.vehicles) - 0.5) * static_cast<double>(shape.capacity);
    for (std::size_t index = 0; index < arcs.size(); ++index) {
        Edge& arc = arcs[index];
        arc.one_way = true;
        arc.required = index < demands.size();
        if (arc.required) {
            arc.demand =
                kind == NetworkKind::nested
                    ? std::clamp<Load>(std::llround(total * arc.cost / required_cost), 1, shape.capacity)
                    : demands[index];
        }
    }
    std::ranges::stable_sort(arcs, {}, [](const Edge& arc) { return std::pair(arc.from, arc.to); });
    return Instance({.name = shape.name,
                     .vertex_count = shape.vertices,
                     .edges = std::move(arcs),
                     .capacity = shape.capacity,
                     .problem = Problem::md_carp});
}

}  // namespace routebench

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/nearp/nearp_format.hpp"

namespace routebench {
namespace {

std::string_view nearp_loss(const Instance& instance) {
    if (instance.data().first_vertex_number != 1) {
        return "vertices that count from 0";
    }
    if (instance.vehicle_types().size() > 1) {
        return "several types of vehicle";
    }
    const bool limit_is_read = instance.has(Feature::required_vertices) && instance.most_routes() > 0;
    return instance.has(Feature::limited_fleet) && !limit_is_read
               ? "a limit on the fleet without required vertices"
               : "";
}

/// The rows of one of the five lists.
struct NearpList {
    std::string_view label;
    std::size_t count = 0;
    std::string rows{};

    void add(const std::string& fields) { rows += fmt::format("{}{}\t{}\n", label, ++count, fields); }
};

}  // namespace

const FormatScope nearp_scope{
    "NEARP",
    {Feature::roads, Feature::one_way_links, Feature::required_vertices, Feature::limited_fleet},
    nearp_loss};

std::string write_nearp(const Instance& instance) {
    nearp_scope.require(instance);
    NearpList vertices{"N"};
    NearpList edges{"E"};
    NearpList arcs{"A"};
    NearpList other_edges{"NrE"};
    NearpList other_arcs{"NrA"};
    for (const Edge& edge : instance.network().edges()) {
        const std::string street =
            fmt::format("{}\t{}\t{}", instance.number_of(edge.from), instance.number_of(edge.to), edge.cost);
        if (edge.is_vertex) {
            ++vertices.count;
            vertices.rows += fmt::format("N{}\t{}\t0\n", instance.number_of(edge.from), edge.demand);
        } else if (edge.required) {
            (edge.one_way ? arcs : edges).add(fmt::format("{}\t{}\t{}", street, edge.demand, edge.cost));
        } else {
            (edge.one_way ? other_arcs : other_edges).add(street);
        }
    }
    return fmt::format(
        "Name:\t\t{}\nOptimal value:\t-1\n#Vehicles:\t{}\nCapacity:\t{}\nDepot Node:\t{}\n#Nodes:\t\t{}\n"
        "#Edges:\t\t{}\n#Arcs:\t\t{}\n#Required N:\t{}\n#Required E:\t{}\n#Required A:\t{}\n\n"
        "ReN.\tDEMAND\tS. COST\n{}\n"
        "ReE.\tFROM N.\tTO N.\tT. COST\tDEMAND\tS. COST\n{}\nEDGE\tFROM N.\tTO N.\tT. COST\n{}\n"
        "ReA.\tFROM N.\tTO N.\tT. COST\tDEMAND\tS. COST\n{}\nARC\tFROM N.\tTO N.\tT. COST\n{}",
        instance.name(), instance.has(Feature::limited_fleet) ? std::to_string(instance.most_routes()) : "-1",
        instance.capacity(), instance.number_of(instance.depot()), instance.data().vertex_count,
        edges.count + other_edges.count, arcs.count + other_arcs.count, vertices.count, edges.count,
        arcs.count, vertices.rows, edges.rows, other_edges.rows, arcs.rows, other_arcs.rows);
}

}  // namespace routebench

#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/valencia/valencia_format.hpp"

namespace routebench {
namespace {

/// The edges of one list, as lines.
struct EdgeList {
    std::size_t count = 0;
    std::string lines{};

    void add(const Instance& instance, const Edge& edge, const std::string& fields) {
        ++count;
        lines += fmt::format("( {}, {})  {}\n", instance.number_of(edge.from), instance.number_of(edge.to),
                             fields);
    }
    [[nodiscard]] std::string under(std::string_view keyword) const {
        return count == 0 ? "" : fmt::format("{} :\n{}", keyword, lines);
    }
};

/// MAX_TRIP includes the dumping, which our duration does not.
double max_trip(const Instance& instance) {
    return instance.data().max_duration + instance.vehicle_types().front().fixed_cost;
}

std::string max_trip_line(const Instance& instance) {
    return instance.has(Feature::duration_limit) ? fmt::format("MAX_TRIP : {}\n", max_trip(instance)) : "";
}

/// The file's own suggestion, if it is no less than the demand needs.
std::size_t suggested_vehicles(const Instance& instance, HeaderLines header) {
    return std::max(static_cast<std::size_t>(vehicles_for(instance.total_demand(), instance.capacity())),
                    header == HeaderLines::usual ? instance.data().vehicles : 0);
}

std::string_view valencia_loss(const Instance& instance) {
    const InstanceData& data = instance.data();
    if (instance.vehicle_types().size() > 1) {
        return "several types of vehicle";
    }
    if (data.paces != Paces{} && !instance.has(Feature::windows)) {
        return "paces without time windows";
    }
    const bool is_exact =
        max_trip(instance) - instance.vehicle_types().front().fixed_cost == data.max_duration;
    return max_trip(instance) > 0 && is_exact ? "" : "this limit on a route's duration";
}

std::string write_undirected(const Instance& instance, HeaderLines header) {
    EdgeList required;
    EdgeList others;
    for (const Edge& edge : instance.network().edges()) {
        std::string fields = fmt::format("coste {}", edge.cost);
        fields += edge.required ? fmt::format("  demanda {}", edge.demand) : "";
        fields += edge.window != Window{} ? fmt::format("  start {}", edge.window.opens) : "";
        fields += edge.window.closes < infinity ? fmt::format("  end {}", edge.window.closes) : "";
        (edge.required ? required : others).add(instance, edge, fields);
    }
    const InstanceData& data = instance.data();
    return fmt::format(
        "NOMBRE : {}\n{}VERTICES : {}\nARISTAS_REQ : {}\nARISTAS_NOREQ : {}\nVEHICULOS : {}\nCAPACIDAD : "
        "{}\n{}"
        "TIPO_COSTES_ARISTAS : EXPLICITOS\nCOSTE_TOTAL_REQ : {}\nLISTA_ARISTAS_REQ :\n{}{}{}DEPOSITO : {}\n",
        data.name, header == HeaderLines::usual ? "COMENTARIO : written by routebench\n" : "",
        data.vertex_count, required.count, others.count, suggested_vehicles(instance, header), data.capacity,
        max_trip_line(instance), data.declared_required_cost.value_or(instance.required_cost()),
        required.lines, others.under("LISTA_ARISTAS_NOREQ"),
        instance.has(Feature::windows)
            ? fmt::format("COST_MUL : {}\nDEMAND_MUL : {}\n", data.paces.deadheading, data.paces.serving)
            : "",
        instance.number_of(data.depot));
}

std::string write_mixed(const Instance& instance, HeaderLines header) {
    // By one-way, then required.
    std::array<std::array<EdgeList, 2>, 2> lists;
    for (const Edge& edge : instance.network().edges()) {
        lists.at(edge.one_way ? 1 : 0)
            .at(edge.required ? 1 : 0)
            .add(instance, edge,
                 edge.required ? fmt::format("serv_cost {}  trav_cost {}  demand {}", edge.serving_cost(),
                                             edge.cost, edge.demand)
                               : fmt::format("cost {}", edge.cost));
    }
    const auto& [edges, arcs] = lists;
    return fmt::format(
        "NAME : {}\nNODES : {}\nREQ_EDGES : {}\nNOREQ_EDGES : {}\nREQ_ARCS : {}\nNOREQ_ARCS : {}\nVEHICLES : "
        "{}\n"
        "CAPACITY : {}\nDUMPING_COST : {}\n{}{}{}{}{}DEPOT : {}\n",
        instance.name(), instance.data().vertex_count, edges[1].count, edges[0].count, arcs[1].count,
        arcs[0].count, suggested_vehicles(instance, header), instance.capacity(),
        instance.vehicle_types().front().fixed_cost, max_trip_line(instance),
        edges[1].under("LIST_REQ_EDGES"), edges[0].under("LIST_NOREQ_EDGES"), arcs[1].under("LIST_REQ_ARCS"),
        arcs[0].under("LIST_NOREQ_ARCS"), instance.number_of(instance.depot()));
}

}  // namespace

const FormatScope valencia_scope{"the Valencia format",
                                 {Feature::roads, Feature::one_way_links, Feature::service_costs,
                                  Feature::windows, Feature::duration_limit, Feature::fixed_costs},
                                 valencia_loss};

std::string write_valencia(const Instance& instance) {
    return write_valencia(instance, HeaderLines::usual);
}

std::string write_valencia(const Instance& instance, HeaderLines header) {
    valencia_scope.require(instance);
    return instance.has(Feature::one_way_links) ? write_mixed(instance, header)
                                                : write_undirected(instance, header);
}

}  // namespace routebench

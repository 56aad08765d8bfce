#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/valencia/valencia_format.hpp"
#include "support/input_error.hpp"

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

std::string write_undirected(const Instance& instance) {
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
        "NOMBRE : {}\nVERTICES : {}\nARISTAS_REQ : {}\nARISTAS_NOREQ : {}\nVEHICULOS : {}\nCAPACIDAD : {}\n"
        "TIPO_COSTES_ARISTAS : EXPLICITOS\nCOSTE_TOTAL_REQ : {}\nLISTA_ARISTAS_REQ :\n{}{}{}DEPOSITO : {}\n",
        data.name, data.vertex_count, required.count, others.count,
        vehicles_for(instance.total_demand(), data.capacity), data.capacity,
        data.declared_required_cost.value_or(instance.required_cost()), required.lines,
        others.under("LISTA_ARISTAS_NOREQ"),
        data.problem == Problem::carp_tw
            ? fmt::format("COST_MUL : {}\nDEMAND_MUL : {}\n", data.paces.deadheading, data.paces.serving)
            : "",
        instance.number_of(data.depot));
}

std::string write_mixed(const Instance& instance) {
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
        "CAPACITY : {}\nDUMPING_COST : {}\n{}{}{}{}DEPOT : {}\n",
        instance.name(), instance.data().vertex_count, edges[1].count, edges[0].count, arcs[1].count,
        arcs[0].count, vehicles_for(instance.total_demand(), instance.capacity()), instance.capacity(),
        instance.vehicle_types().front().fixed_cost, edges[1].under("LIST_REQ_EDGES"),
        edges[0].under("LIST_NOREQ_EDGES"), arcs[1].under("LIST_REQ_ARCS"), arcs[0].under("LIST_NOREQ_ARCS"),
        instance.number_of(instance.depot()));
}

}  // namespace

std::string write_valencia(const Instance& instance) {
    const Problem problem = instance.problem();
    if (is_node_routing(problem) || problem == Problem::carp_sd) {
        throw InputError(fmt::format("the Valencia format cannot hold {}; use JSON", to_string(problem)));
    }
    if (instance.vehicle_types().size() > 1 || instance.most_routes() != unlimited) {
        throw InputError("the Valencia format cannot hold a limited fleet or several depots; use JSON");
    }
    return problem == Problem::md_carp ? write_mixed(instance) : write_undirected(instance);
}

}  // namespace routebench

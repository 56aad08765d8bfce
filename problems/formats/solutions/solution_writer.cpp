#include <algorithm>

#include <fmt/format.h>

#include "problems/formats/solution_format.hpp"
#include "problems/formats/solutions/service_index.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// An id in double quotes, as CSV has them, if it would otherwise fall apart.
std::string quoted_id(const std::string& id) {
    const bool is_plain = !id.empty() && id.find_first_of(" \t,;()\"") == std::string::npos;
    return is_plain ? id : '"' + replace_all(id, "\"", "\"\"") + '"';
}

/// `named` is an instance with ids of its own, or null to write numbers.
std::string visit_text(const WrittenVisit& visit, const Instance* named) {
    const auto name = [&](std::size_t number) {
        return named == nullptr ? std::to_string(number)
                                : quoted_id(named->id_of(number - named->data().first_vertex_number));
    };
    if (visit.customer > 0) {
        return named == nullptr ? std::to_string(visit.customer) : name(visit.from);
    }
    return fmt::format("({},{}{})", name(visit.from), name(visit.to),
                       visit.copy == 1 ? "" : fmt::format(",{}", visit.copy));
}

std::string solution_text(const WrittenRoutes& routes, Cost cost,
                          const std::vector<std::size_t>& vehicle_types, const Instance* named) {
    std::string text;
    for (std::size_t index = 0; index < routes.size(); ++index) {
        text += fmt::format("Route #{}{}:", index + 1,
                            vehicle_types.empty() ? "" : fmt::format(" (type {})", vehicle_types.at(index)));
        for (const WrittenVisit& visit : routes[index]) {
            text += ' ' + visit_text(visit, named);
        }
        text += '\n';
    }
    return text + fmt::format("Cost {}\n", in_full(cost));
}

}  // namespace

WrittenRoutes to_written(const Instance& instance, const Solution& solution) {
    const ServiceIndex services(instance);
    WrittenRoutes routes;
    for (const Route& route : solution.routes) {
        routes.emplace_back();
        for (const Visit& visit : route.visits) {
            if (instance.has(Feature::points)) {
                const std::size_t node = instance.number_of(instance.customers()[visit.service]);
                routes.back().push_back({node, node, 1, visit.service + 1});
                continue;
            }
            const Edge& edge = instance.network().edge(visit.service);
            const Vertex from = visit.reversed ? edge.to : edge.from;
            const Vertex to = edge.opposite(from);
            const std::span<const ServiceId> parallel = services.between(from, to);
            const auto earlier = std::ranges::lower_bound(parallel, visit.service) - parallel.begin();
            routes.back().push_back(
                {instance.number_of(from), instance.number_of(to), static_cast<std::size_t>(earlier) + 1});
        }
    }
    return routes;
}

std::vector<std::size_t> written_vehicle_types(const Instance& instance, const Solution& solution) {
    std::vector<std::size_t> types(instance.vehicle_types().size() > 1 ? solution.routes.size() : 0);
    for (std::size_t index = 0; index < types.size(); ++index) {
        types[index] = solution.routes[index].vehicle_type + 1;
    }
    return types;
}

std::string write_solution(const WrittenRoutes& routes, Cost cost,
                           const std::vector<std::size_t>& vehicle_types) {
    return solution_text(routes, cost, vehicle_types, nullptr);
}

std::string write_solution(const Instance& instance, const WrittenRoutes& routes, Cost cost,
                           const std::vector<std::size_t>& vehicle_types) {
    return solution_text(routes, cost, vehicle_types,
                         instance.data().vertex_ids.empty() ? nullptr : &instance);
}

}  // namespace routebench

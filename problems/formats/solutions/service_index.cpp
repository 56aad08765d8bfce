#include "problems/formats/solutions/service_index.hpp"

namespace routebench {

ServiceIndex::ServiceIndex(const Instance& instance) : network_(instance.network()) {
    for (ServiceId service = 0; service < network_.required_edges().size(); ++service) {
        const Edge& edge = network_.edge(service);
        services_[{edge.from, edge.to}].push_back(service);
        if (!edge.one_way && edge.from != edge.to) {
            services_[{edge.to, edge.from}].push_back(service);
        }
    }
}

std::span<const ServiceId> ServiceIndex::between(Vertex from, Vertex to) const {
    const auto found = services_.find({from, to});
    return found == services_.end() ? std::span<const ServiceId>() : found->second;
}

Visit ServiceIndex::leaving(ServiceId service, Vertex from) const {
    return {service, network_.edge(service).from != from};
}

std::string_view ServiceIndex::why_missing(Vertex from, Vertex to) const {
    const bool wrong_way = !services_.contains({from, to}) && services_.contains({to, from});
    return wrong_way ? "goes against a one-way street" : "is not a required edge";
}

}  // namespace routebench

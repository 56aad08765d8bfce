#pragma once

#include <cstdint>
#include <vector>

#include "solvers/core/services/services.hpp"

// Pessoa, Poggi de Aragão and Uchoa (2008). A route's arc (i, j) has the capacity index d if j and the
// clients after it have demand d together; the arc back to the depot has index 0 (section 2.2).
namespace routebench::robust {

/// A client, which has its service's number, or the depot of whichever route is meant.
using Stop = std::uint16_t;
/// Clients in ascending order.
using ClientSet = std::vector<Stop>;

/// The clients of a node routing problem, as every part of the method needs them.
struct Clients {
    std::vector<std::size_t> demands{};
    /// The largest, as in section 4.3.
    std::size_t capacity = 0;

    explicit Clients(const Services& services) : capacity(services.capacity) {
        for (ServiceId service = 0; service < services.service_count; ++service) {
            demands.push_back(services.demand(service));
        }
    }

    [[nodiscard]] Stop count() const { return static_cast<Stop>(demands.size()); }
    [[nodiscard]] Stop depot() const { return count(); }
    /// k(S) for a set with this demand.
    [[nodiscard]] std::size_t vehicles_for(std::size_t demand) const {
        return (demand + capacity - 1) / capacity;
    }

    /// Calls visit(from, to, index) on each arc of a route, last first.
    template <typename Visitor>
    void for_each_arc(const std::vector<Visit>& visits, const Visitor& visit) const {
        Stop to = depot();
        std::size_t index = 0;
        for (std::size_t left = visits.size(); left > 0; --left) {
            const auto from = static_cast<Stop>(visits[left - 1].service);
            visit(from, to, index);
            index += demands[from];
            to = from;
        }
        visit(depot(), to, index);
    }
};

}  // namespace routebench::robust

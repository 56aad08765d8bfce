#pragma once

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/pricing/q_routes/q_route_table.hpp"

namespace routebench::robust {

/// The q-routes of a node of the tree.
struct RouteSpace {
    const Services& services;
    Clients clients{services};
    std::vector<VehicleClass> classes = vehicle_classes(services);
    /// 2 or 3: no cycle has so few arcs.
    std::size_t cycles = 3;
    /// A route of several clients ends with a higher one than it starts with (section 4.2).
    bool ranked = false;
    std::vector<BarredEdge> barred{};

    /// The route as a column, turned round if the symmetry rule asks for it.
    [[nodiscard]] Column column_of(Route route) const;
    [[nodiscard]] bool uses_barred_edge(const Column& column) const;

    /// For each load up to the class's capacity, the least reduced cost of starting a route, and its type.
    struct Starts {
        std::vector<Cost> costs{};
        std::vector<std::size_t> types{};
    };
    [[nodiscard]] Starts starts_of(const VehicleClass& vehicles, const Duals& duals) const;
};

/// Prices q-routes (section 3.1), and gives the best that starts with each client.
///
/// The quick stage makes one pass over the arcs to near clients with two labels to a bucket. The exact one
/// makes such a pass forwards over all arcs, with 2-cycle elimination and without the symmetry rule, and uses
/// it to keep the full buckets of the backward pass small.
class QRoutePricer final : public Pricer {
public:
    enum class Stage { quick, exact };

    /// The references must outlive the pricer. Throws MemoryLimitReached.
    QRoutePricer(const RouteSpace& space, Stage stage, const Context& context);

    Pricing price(const Duals& duals) override;

private:
    struct Best {
        Cost reduced_cost = 0;
        Route route{};
    };

    void fill(const VehicleClass& vehicles, const Duals& duals, std::span<const Cost> starts);
    /// Returns the least reduced cost for each unit of load.
    double close_routes(const RouteSpace::Starts& starts, std::vector<Best>& best) const;

    const RouteSpace& space_;
    Stage stage_;
    const Deadline& deadline_;
    std::vector<ClientSet> near_;
    QRouteTable forward_;
    QRouteTable backward_;
};

}  // namespace routebench::robust

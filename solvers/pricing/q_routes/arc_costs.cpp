#include "solvers/pricing/q_routes/arc_costs.hpp"

#include <map>

namespace routebench::robust {

std::vector<VehicleClass> vehicle_classes(const Services& services) {
    std::map<std::pair<Location, Cost>, VehicleClass> by_kind;
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        const Vehicle& vehicle = services.vehicles[type];
        if (vehicle.count > 0) {
            VehicleClass& alike = by_kind[{vehicle.depot, vehicle.unit_cost}];
            alike.types.push_back(type);
            alike.capacity = std::max(alike.capacity, vehicle.capacity);
        }
    }
    std::vector<VehicleClass> classes;
    for (auto& [kind, alike] : by_kind) {
        std::vector<Location> locations;
        locations.reserve(services.service_count + 1);
        for (const Orientation& client : services.orientations) {
            locations.push_back(client.entry);
        }
        locations.push_back(kind.first);
        for (const Location from : locations) {
            for (const Location to : locations) {
                alike.arc_costs.push_back(from == to ? infinity : kind.second * services.travel(from, to));
            }
        }
        classes.push_back(std::move(alike));
    }
    return classes;
}

ArcCosts::ArcCosts(const Clients& clients, const VehicleClass& vehicles, const Duals& duals,
                   std::span<const BarredEdge> barred, Layout layout)
    : stops_(clients.count() + 1U),
      by_tail_(layout == Layout::by_tail),
      matrix_(stops_ * stops_),
      at_tail_(stops_),
      at_head_(stops_) {
    for (Stop from = 0; from <= clients.depot(); ++from) {
        for (Stop to = 0; to <= clients.depot(); ++to) {
            matrix_[entry(from, to)] = vehicles.arc_costs[from * stops_ + to];
        }
        at_head_[from] = from == clients.depot() ? 0 : -duals.services[from];
    }
    for (const auto& [one, other] : barred) {
        matrix_[entry(one, other)] = infinity;
        matrix_[entry(other, one)] = infinity;
    }
    struct TermPricer final : RowPricer {
        std::vector<Weighted<SetTerm>> sets;
        std::vector<Weighted<ArcTerm>> arcs;

        /// starting_cost() charges for it.
        void per_route(std::size_t /*vehicle_type*/, double /*dual*/) override {}
        void per_indexed_arc(const CapacityIndexedRow& row, double dual) override {
            for (const SetTerm& set : row.sets()) {
                sets.push_back({&set, dual});
            }
            for (const ArcTerm& arc : row.arcs()) {
                arcs.push_back({&arc, dual});
            }
        }
    } terms;
    for (const auto& [row, dual] : duals.rows) {
        row->price(dual, terms);
    }
    sets_ = std::move(terms.sets);
    arcs_ = std::move(terms.arcs);
}

void ArcCosts::move_to(std::size_t index) {
    const auto step = [&](const ByIndex& coefficients) {
        return coefficients[index] - (index_ == no_index ? 0 : coefficients[index_]);
    };
    for (const auto& [set, dual] : sets_) {
        const int entering = step(set->entering);
        const int leaving = step(set->leaving);
        if (entering == 0 && leaving == 0) {
            continue;
        }
        const double within = dual * (entering + leaving);
        for (const Stop member : set->members) {
            at_head_[member] -= dual * entering;
            at_tail_[member] -= dual * leaving;
            Cost* const block = &matrix_[member * stops_];
            for (const Stop other : set->members) {
                block[other] += within;
            }
        }
    }
    for (const auto& [arc, dual] : arcs_) {
        matrix_[entry(arc->from, arc->to)] -= dual * step(arc->coefficients);
    }
    index_ = index;
}

}  // namespace routebench::robust

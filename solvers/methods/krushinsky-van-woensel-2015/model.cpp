#include "solvers/methods/krushinsky-van-woensel-2015/model.hpp"

#include <numeric>

namespace routebench::two_index {
namespace {

/// Ours and CLP's, with a few rows.
constexpr double bytes_for_a_variable = 400;

/// The largest demands, as long as the two smallest of them exceed the capacity together.
std::vector<ServiceId> conflicting_services(const Services& services) {
    std::vector<ServiceId> clique(services.service_count);
    std::iota(clique.begin(), clique.end(), ServiceId{0});
    std::ranges::stable_sort(clique, std::greater(),
                             [&](ServiceId service) { return services.demand(service); });
    std::size_t size = 1;
    while (size < clique.size() &&
           services.demand(clique[size - 1]) + services.demand(clique[size]) > services.capacity) {
        ++size;
    }
    clique.resize(size > 1 ? size : 0);
    return clique;
}

}  // namespace

Model::Model(const Instance& instance, const Services& services, const Context& context)
    : instance_(instance),
      services_(services),
      leaving_(instance.network().vertex_count()),
      entering_(leaving_.size()),
      load_unit_(std::max<std::size_t>(1, (services.capacity + most_load_units - 1) / most_load_units)),
      clique_(conflicting_services(services)) {
    for (EdgeId index = 0; index < instance.network().edges().size(); ++index) {
        const Edge& edge = instance.network().edge(index);
        const std::size_t demand = edge.required ? services.demand(index) : 0;
        total_demand_ += demand;
        arcs_.push_back({edge.from, edge.to, index, false, edge.cost, demand});
        if (!edge.one_way) {
            arcs_.push_back({edge.to, edge.from, index, true, edge.cost, demand});
        }
    }
    for (ArcId arc = 0; arc < arcs_.size(); ++arc) {
        leaving_[arcs_[arc].tail].push_back(arc);
        entering_[arcs_[arc].head].push_back(arc);
    }
    const std::size_t enough =
        std::clamp<std::size_t>(2 * total_demand_ / (services.capacity + 1), 1, services.service_count);
    for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
        const std::size_t count = std::min({enough, services.vehicles[type].count, services.most_routes});
        for (std::size_t rank = 0; rank < count; ++rank) {
            tours_.push_back({instance.vehicle_types()[type].depot, type, rank});
        }
    }
    context.require_memory(bytes_for_a_variable * static_cast<double>(y(tours_.size(), 0)),
                           "the model, with " + std::to_string(tours_.size()) + " tours,");
}

void Model::add_z(lp::Terms& terms, TourId tour, ArcId arc, double factor) const {
    terms.push_back({y(tour, arc), factor});
    if (arc < service_arc_count()) {
        terms.push_back({x(tour, arc), factor});
    }
}

void Model::add_inflow(lp::Terms& terms, TourId tour, const VertexSet& set, double factor) const {
    for (ArcId arc = 0; arc < arcs_.size(); ++arc) {
        if (set[arcs_[arc].head] && !set[arcs_[arc].tail]) {
            add_z(terms, tour, arc, factor);
        }
    }
}

CutGraph Model::support_of(Point point, TourId tour) const {
    CutGraph graph(vertex_count());
    for (ArcId arc = 0; arc < arcs_.size(); ++arc) {
        graph.add_edge(arcs_[arc].tail, arcs_[arc].head, z(point, tour, arc) / 2);
    }
    return graph;
}

std::vector<double> Model::service_values(Point point, TourId tour) const {
    std::vector<double> values(services_.service_count);
    for (ArcId arc = 0; arc < service_arc_count(); ++arc) {
        values[arcs_[arc].edge] += point[x(tour, arc)];
    }
    return values;
}

lp::MipModel Model::formulation() const {
    lp::MipModel model{.rows = std::vector<lp::Row>(services_.service_count, {.lower = 1, .upper = 1})};
    for (TourId tour = 0; tour < tours_.size(); ++tour) {
        // No cost is negative, so some optimal tour deadheads along simple paths, one more than its services.
        for (const Arc& arc : arcs_) {
            model.add_integer(arc.cost,
                              arc.tail == arc.head ? 0 : static_cast<double>(services_.service_count + 1));
        }
        lp::Row load{.upper = coarse(services_.capacity)};
        for (ArcId arc = 0; arc < service_arc_count(); ++arc) {
            const std::size_t serves = model.add_integer(services_.orientations[arc].cost, 1);
            model.rows[arcs_[arc].edge].terms.push_back({serves, 1});
            load.terms.push_back({serves, coarse(arcs_[arc].demand)});
        }
        model.rows.push_back(std::move(load));
    }
    for (TourId tour = 0; tour < tours_.size(); ++tour) {
        std::vector<lp::Row> balances(vertex_count(), {.lower = 0, .upper = 0});
        for (ArcId arc = 0; arc < arcs_.size(); ++arc) {
            add_z(balances[arcs_[arc].tail].terms, tour, arc, 1);
            add_z(balances[arcs_[arc].head].terms, tour, arc, -1);
        }
        model.rows.insert(model.rows.end(), balances.begin(), balances.end());
    }
    if (tours_.size() > services_.most_routes ||
        std::ranges::any_of(services_.vehicles,
                            [](const Vehicle& vehicle) { return vehicle.fixed_cost > 0; })) {
        add_use_variables(model);
    }
    add_clique_rows(model);
    return model;
}

void Model::add_clique_rows(lp::MipModel& model) const {
    const std::vector<std::size_t>& first = services_.first_orientation;
    for (TourId tour = 0; !clique_.empty() && tour < tours_.size(); ++tour) {
        lp::Row& row = model.rows.emplace_back(lp::Row{.upper = 1});
        for (std::size_t member = 0; member < clique_.size(); ++member) {
            for (ArcId arc = first[clique_[member]]; arc < first[clique_[member] + 1]; ++arc) {
                row.terms.push_back({x(tour, arc), 1});
                model.variables[x(tour, arc)].upper = tours_[tour].rank <= member ? 1 : 0;
            }
        }
    }
}

void Model::add_use_variables(lp::MipModel& model) const {
    lp::Terms fleet;
    for (TourId tour = 0; tour < tours_.size(); ++tour) {
        const std::size_t used =
            model.add_integer(services_.vehicles[tours_[tour].vehicle_type].fixed_cost, 1);
        fleet.push_back({used, 1});
        lp::Row& load = model.rows[services_.service_count + tour];
        load.terms.push_back({used, -load.upper});
        load.upper = 0;
        // A coarse demand may be 0, so the load alone does not force u to 1.
        lp::Row count{.terms = {{used, -static_cast<double>(services_.service_count)}}, .upper = 0};
        for (ArcId arc = 0; arc < service_arc_count(); ++arc) {
            count.terms.push_back({x(tour, arc), 1});
        }
        model.rows.push_back(std::move(count));
    }
    model.rows.push_back({fleet, static_cast<double>(tours_needed())});
    model.rows.push_back(
        {fleet, -infinity, static_cast<double>(std::min(tours_.size(), services_.most_routes))});
}

double activity(const lp::Terms& terms, Point point) {
    double sum = 0;
    for (const lp::Term& term : terms) {
        sum += term.value * point[term.index];
    }
    return sum;
}

double shortfall(const lp::Row& row, Point point) {
    const double sum = activity(row.terms, point);
    return std::max(row.lower - sum, sum - row.upper);
}

}  // namespace routebench::two_index

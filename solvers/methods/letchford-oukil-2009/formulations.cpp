#include "solvers/methods/letchford-oukil-2009/formulations.hpp"

#include <array>

#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

/// Collects the rows that each vertex has in every formulation.
class VertexRows {
public:
    explicit VertexRows(RouteModel& model)
        : model_(model), degree_(model.vertex_count), load_(model.vertex_count) {}

    /// A flow variable from `tail` to `head`, at most the sum of `limit`.
    void add_flow(Vertex tail, Vertex head, lp::Terms limit) {
        const std::size_t flow = model_.mip.add_continuous(0, model_.capacity);
        load_[tail].push_back({flow, 1});
        load_[head].push_back({flow, -1});
        limit.push_back({flow, -1});
        model_.mip.rows.push_back({.terms = std::move(limit), .lower = 0});
    }

    /// A binary variable for traversing from `tail` to `head`.
    std::size_t add_directed_traversal(Vertex tail, Vertex head, Cost cost) {
        const std::size_t traversed = model_.mip.add_integer(cost, 1);
        degree_[tail].push_back({traversed, 1});
        if (head != model_.depot) {
            degree_[head].push_back({traversed, -1});
        }
        return traversed;
    }

    /// A binary variable for serving. Section 4.1's second improvement fixes it to 0 if its dual is 0:
    /// deadheading the edge then costs the same and takes no capacity.
    std::size_t add_service(const Street& street) {
        const std::size_t served =
            model_.mip.add_integer(-street.prize, street.prize > tolerance::zero ? 1 : 0);
        demand_served_.push_back({served, street.demand});
        return served;
    }

    /// An undirected x_e <= y_e, which takes half of the demand off at each end (section 4.2).
    void add_undirected_service(Street& street) {
        if (street.service == no_index) {
            return;
        }
        street.served = {add_service(street)};
        add_terms(load_[street.from], street.served, street.demand / 2);
        add_terms(load_[street.to], street.served, street.demand / 2);
        lp::Row row{.terms = {{street.served[0], -1}}, .lower = 0};
        add_terms(row.terms, street.traversed, 1);
        model_.mip.rows.push_back(std::move(row));
    }

    lp::Terms& degree(Vertex vertex) { return degree_[vertex]; }
    lp::Terms& load(Vertex vertex) { return load_[vertex]; }

    /// Rows (4) to (6), with the first improvement of section 4.1 as the depot's degree row, and the knapsack
    /// row.
    void finish(double depot_degree) {
        for (Vertex vertex = 0; vertex < model_.vertex_count; ++vertex) {
            const bool is_depot = vertex == model_.depot;
            const double degree = is_depot ? depot_degree : 0;
            model_.mip.rows.push_back({std::move(degree_[vertex]), degree, degree});
            model_.mip.rows.push_back(
                {std::move(load_[vertex]), is_depot ? -infinity : 0, is_depot ? model_.capacity : 0});
        }
        model_.mip.rows.push_back({.terms = std::move(demand_served_), .upper = model_.capacity});
    }

private:
    RouteModel& model_;
    /// The left sides: y out less y in (or the parity row), and f out less f in plus the demand served.
    std::vector<lp::Terms> degree_;
    std::vector<lp::Terms> load_;
    lp::Terms demand_served_;
};

std::array<std::pair<Vertex, Vertex>, 2> directions(const Street& street) {
    return {{{street.from, street.to}, {street.to, street.from}}};
}

/// Section 4.1, rows (2) to (8).
void formulate_directed(RouteModel& model) {
    VertexRows rows(model);
    for (Street& street : model.streets) {
        for (const auto& [tail, head] : directions(street)) {
            const std::size_t traversed = rows.add_directed_traversal(tail, head, street.cost);
            street.traversed.push_back(traversed);
            lp::Terms flow_limit{{traversed, model.capacity}};
            if (street.service != no_index) {
                const std::size_t served = rows.add_service(street);
                street.served.push_back(served);
                model.mip.rows.push_back({.terms = {{traversed, 1}, {served, -1}}, .lower = 0});
                rows.load(tail).push_back({served, street.demand});
                flow_limit.push_back({served, -street.demand});
            }
            rows.add_flow(tail, head, std::move(flow_limit));
        }
        if (street.service != no_index) {
            model.mip.rows.push_back({.terms = {{street.served[0], 1}, {street.served[1], 1}}, .upper = 1});
        }
    }
    rows.finish(1);
}

/// Section 4.2.
void formulate_undirected(RouteModel& model) {
    VertexRows rows(model);
    for (Street& street : model.streets) {
        street.traversed = {model.mip.add_integer(street.cost, 2)};
        rows.add_undirected_service(street);
        for (const auto& [tail, head] : directions(street)) {
            add_terms(rows.degree(tail), street.traversed, 1);
            lp::Terms flow_limit{{street.traversed[0], model.capacity / 2}};
            add_terms(flow_limit, street.served, -street.demand / 2);
            rows.add_flow(tail, head, std::move(flow_limit));
        }
    }
    for (Vertex vertex = 0; vertex < model.vertex_count; ++vertex) {
        if (vertex != model.depot) {
            const auto most_passes = static_cast<double>(rows.degree(vertex).size());
            rows.degree(vertex).push_back({model.mip.add_integer(0, most_passes), -2});
        }
    }
    rows.finish(2);
}

/// The end of section 4.2.
void formulate_mixed(RouteModel& model) {
    VertexRows rows(model);
    for (Street& street : model.streets) {
        for (const auto& [tail, head] : directions(street)) {
            street.traversed.push_back(rows.add_directed_traversal(tail, head, street.cost));
            rows.add_flow(tail, head, {{street.traversed.back(), model.capacity}});
        }
        rows.add_undirected_service(street);
    }
    rows.finish(1);
}

}  // namespace

void formulate(RouteModel& model, Formulation formulation) {
    switch (formulation) {
        case Formulation::directed:
            return formulate_directed(model);
        case Formulation::undirected:
            return formulate_undirected(model);
        case Formulation::mixed:
            return formulate_mixed(model);
    }
}

}  // namespace routebench

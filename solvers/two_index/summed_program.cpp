#include "solvers/two_index/summed_program.hpp"

#include "solvers/tolerances.hpp"

namespace routebench::two_index {

Instance with_depots_merged(const Model& model) {
    const Instance& instance = model.instance();
    const std::vector<Vertex> depots = instance.depots();
    const auto merged = [&](Vertex vertex) {
        return std::ranges::count(depots, vertex) > 0 ? instance.depot() : vertex;
    };
    InstanceData data{
        .vertex_count = model.vertex_count(), .depot = instance.depot(), .capacity = instance.capacity()};
    for (const Edge& edge : instance.network().edges()) {
        data.edges.push_back({merged(edge.from), merged(edge.to), edge.cost, edge.demand, edge.required});
    }
    return Instance(std::move(data));
}

std::vector<double> summed_deadheads(const Model& model, Point point) {
    std::vector<double> deadheads(model.instance().network().edges().size());
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        for (ArcId arc = 0; arc < model.arcs().size(); ++arc) {
            deadheads[model.arcs()[arc].edge] += std::max(0.0, point[model.y(tour, arc)]);
        }
    }
    return deadheads;
}

lp::Row over_tours(const Model& model, const lp::Row& cut, std::size_t tours) {
    lp::Row row{.lower = cut.lower};
    for (const lp::Term& term : cut.terms) {
        const auto [first, end] =
            std::equal_range(model.arcs().begin(), model.arcs().end(), Arc{.edge = term.index},
                             [](const Arc& one, const Arc& other) { return one.edge < other.edge; });
        for (auto arc = first; arc != end; ++arc) {
            for (TourId tour = 0; tour < tours; ++tour) {
                row.terms.push_back(
                    {model.y(tour, static_cast<ArcId>(arc - model.arcs().begin())), term.value});
            }
        }
    }
    return row;
}

SummedProgram::SummedProgram(const Model& model, const Context& context)
    : model_(model), context_(context), merged_(with_depots_merged(model)) {
    const Services& services = model.services();
    std::vector<lp::Row> rows(model.vertex_count(), {.lower = 0, .upper = 0});
    rows.insert(rows.end(), services.service_count, {.lower = 1, .upper = 1});
    program_.add_rows(rows);
    std::vector<lp::Variable> variables(model.y(1, 0));
    for (ArcId index = 0; index < model.arcs().size(); ++index) {
        const Arc& arc = model.arcs()[index];
        variables[model.y(0, index)] = {arc.cost, 0, infinity, {{arc.tail, 1}, {arc.head, -1}}};
        if (index < model.service_arc_count()) {
            variables[model.x(0, index)] = {
                services.orientations[index].cost,
                0,
                1,
                {{arc.tail, 1}, {arc.head, -1}, {model.vertex_count() + arc.edge, 1}}};
        }
    }
    program_.add_variables(variables);
    for (const Vehicle& vehicle : services.vehicles) {
        fixed_cost_ = std::min(fixed_cost_, vehicle.fixed_cost * static_cast<double>(model.tours_needed()));
    }
}

Cost SummedProgram::solve(Separation separation, Cost enough) {
    DeadheadSeparator separator(merged_, separation, context_);
    while (program_.solve(context_.deadline)) {
        const Cost bound = fixed_cost_ + program_.objective();
        context_.progress.lower_bound(bound);
        std::vector<lp::Row> cuts =
            bound < enough ? separator.separate(summed_deadheads(model_, point())) : std::vector<lp::Row>();
        if (cuts.empty()) {
            return bound;
        }
        cuts_.insert(cuts_.end(), cuts.begin(), cuts.end());
        for (lp::Row& cut : cuts) {
            cut = over_tours(model_, cut, 1);
        }
        program_.add_rows(cuts);
    }
    return infinity;
}

std::vector<double> SummedProgram::point() const {
    std::vector<double> point(model_.y(model_.tours().size(), 0));
    std::ranges::copy(program_.values(), point.begin());
    return point;
}

std::vector<lp::Row> SummedProgram::tight_cuts() const {
    const std::vector<double> deadheads = summed_deadheads(model_, point());
    std::vector<lp::Row> rows;
    for (const lp::Row& cut : cuts_) {
        if (violation(cut, deadheads) > -tolerance::violation) {
            rows.push_back(over_tours(model_, cut, model_.tours().size()));
        }
    }
    return rows;
}

}  // namespace routebench::two_index

#include "solvers/methods/krushinsky-van-woensel-2015/summed_program.hpp"

#include <utility>

#include "solvers/cuts/deadheading/capacity_mip.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

constexpr double share_of_time_for_mips = 1.0 / 3;
/// CBC overlooks a solution that is better by less than this, so its bound is lowered by as much.
constexpr Cost cbc_precision = 1e-6;

}  // namespace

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
    if (const Services& services = model.services(); std::cmp_greater(data.capacity, most_load_units)) {
        data.capacity = std::max<Load>(1, static_cast<Load>(model.coarse(services.capacity)));
        for (ServiceId service = 0; service < services.service_count; ++service) {
            data.edges[service].demand = static_cast<Load>(model.coarse(services.demand(service)));
        }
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
    std::vector<lp::Row>& rows = formulation_.rows;
    rows.assign(model.vertex_count(), {.lower = 0, .upper = 0});
    rows.insert(rows.end(), services.service_count, {.lower = 1, .upper = 1});
    formulation_.variables.resize(model.y(1, 0));
    formulation_.is_integer.assign(model.y(1, 0), true);
    for (ArcId index = 0; index < model.arcs().size(); ++index) {
        const Arc& arc = model.arcs()[index];
        formulation_.variables[model.y(0, index)] = {arc.cost};
        model.add_z(rows[arc.tail].terms, 0, index);
        model.add_z(rows[arc.head].terms, 0, index, -1);
        if (index < model.service_arc_count()) {
            formulation_.variables[model.x(0, index)] = {services.orientations[index].cost, 0, 1};
            rows[model.vertex_count() + arc.edge].terms.push_back({model.x(0, index), 1});
        }
    }
    program_.add_variables(formulation_.variables);
    program_.add_rows(rows);
    for (const Vehicle& vehicle : services.vehicles) {
        fixed_cost_ = std::min(fixed_cost_, vehicle.fixed_cost * static_cast<double>(model.tours_needed()));
    }
}

Cost SummedProgram::solve(Separation separation, Cost enough) {
    // The heuristics always finish. The MIPs may not, and must leave time for the tree.
    const Context limited = with_share_of_time(separation == Separation::exact ? share_of_time_for_mips : 1);
    DeadheadSeparator separator(merged_, separation, limited);
    while (program_.solve(context_.deadline)) {
        const Cost bound = fixed_cost_ + program_.objective();
        context_.progress.lower_bound(bound);
        values_.assign(program_.values().begin(), program_.values().end());
        if (bound >= enough || !add_cuts(separator)) {
            return bound;
        }
    }
    return infinity;
}

Cost SummedProgram::solve_in_whole_numbers(const Incumbent& incumbent) {
    const Context limited = with_share_of_time(share_of_time_for_mips);
    DeadheadSeparator separator(merged_, Separation::exact, limited);
    Cost bound = -infinity;
    while (true) {
        // A flow need not keep to shortest paths, so its cost is no multiple of the incumbent's step.
        lp::MipResult result =
            lp::solve_mip(formulation_, {.cutoff = incumbent.cutoff() - fixed_cost_}, limited.deadline);
        // Finding nothing proves the cutoff. Without an incumbent that would be infeasibility, which is left
        // to the tree.
        if (result.status != lp::MipStatus::complete || (result.solutions.empty() && !incumbent.solution())) {
            return bound;
        }
        bound = result.solutions.empty() ? incumbent.cutoff() : fixed_cost_ + result.bound - cbc_precision;
        context_.progress.lower_bound(bound);
        if (result.solutions.empty()) {
            return bound;
        }
        values_ = std::move(result.solutions.front());
        if (!add_cuts(separator)) {
            return bound;
        }
    }
}

Context SummedProgram::with_share_of_time(double share) const {
    Context limited = context_;
    limited.deadline = Deadline(share * context_.deadline.seconds_left());
    return limited;
}

bool SummedProgram::add_cuts(DeadheadSeparator& separator) {
    std::vector<lp::Row> cuts;
    try {
        cuts = separator.separate(summed_deadheads(model_, point()));
    } catch (const DeadlineReached&) {
        context_.deadline.check();
    } catch (const DemandsTooLarge&) {
        // The bound holds without that cut.
        return false;
    }
    cuts_.insert(cuts_.end(), cuts.begin(), cuts.end());
    for (lp::Row& cut : cuts) {
        cut = over_tours(model_, cut, 1);
    }
    program_.add_rows(cuts);
    formulation_.rows.insert(formulation_.rows.end(), cuts.begin(), cuts.end());
    return !cuts.empty();
}

std::vector<double> SummedProgram::point() const {
    std::vector<double> point = values_;
    point.resize(model_.y(model_.tours().size(), 0));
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

#include "solvers/methods/krushinsky-van-woensel-2015/branching.hpp"

#include <cmath>

#include "solvers/tolerances.hpp"

namespace routebench::two_index {
namespace {

/// A sum that is nearly whole would hardly move the point.
constexpr double least_fraction_of_a_sum = 0.01;

double fraction_of(double value) {
    const double distance = std::abs(value - std::round(value));
    return distance > tolerance::integrality ? distance : 0;
}

/// The sum with the highest positive score.
struct Choice {
    double score = 0;
    lp::Terms terms{};
    /// Variables that are 0 in every solution in which the sum is.
    lp::Terms dependent{};

    void offer(double other_score, lp::Terms other_terms) {
        if (other_score > score) {
            score = other_score;
            terms = std::move(other_terms);
        }
    }
};

/// Arcs that cost nothing stay eligible.
double weight_of(const Arc& arc, bool weighted) {
    return weighted ? arc.cost + 1e-3 : 1;
}

Choice most_fractional(const Model& model, Point point, bool weighted) {
    Choice choice;
    const std::size_t block = model.y(1, 0);
    for (std::size_t variable = 0; variable < block * model.tours().size(); ++variable) {
        const double score = fraction_of(point[variable]) *
                             weight_of(model.arcs()[variable % block % model.arcs().size()], weighted);
        if (score > choice.score) {
            choice = {score, {{variable, 1}}};
        }
    }
    return choice;
}

/// Over the x of each service, and if those are whole over the fractional parts of the y of each arc.
Choice highest_entropy(const Model& model, Point point, bool weighted) {
    Choice choice;
    const auto consider = [&](ArcId first, ArcId end,
                              std::size_t (Model::*variable_of)(TourId, ArcId) const) {
        double entropy = 0;
        std::pair<double, std::size_t> most{0, 0};
        for (TourId tour = 0; tour < model.tours().size(); ++tour) {
            for (ArcId arc = first; arc < end; ++arc) {
                const std::size_t variable = (model.*variable_of)(tour, arc);
                if (const double distance = fraction_of(point[variable]); distance > 0) {
                    const double part = point[variable] - std::floor(point[variable]);
                    entropy -= part * std::log(part);
                    most = distance > most.first ? std::pair(distance, variable) : most;
                }
            }
        }
        choice.offer(entropy * weight_of(model.arcs()[first], weighted), {{most.second, 1}});
    };
    const std::vector<std::size_t>& first = model.services().first_orientation;
    for (ServiceId service = 0; service < model.services().service_count; ++service) {
        consider(first[service], first[service + 1], &Model::x);
    }
    for (ArcId arc = choice.terms.empty() ? 0 : no_index; arc < model.arcs().size(); ++arc) {
        consider(arc, arc + 1, &Model::y);
    }
    return choice;
}

lp::Terms services_from(const Model& model, TourId tour, const VertexSet& far) {
    lp::Terms terms;
    for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
        if (far[model.arcs()[arc].tail]) {
            terms.push_back({model.x(tour, arc), 1});
        }
    }
    return terms;
}

/// The flow of a tour into a vertex, or across a minimum cut between a vertex and its depot if that is
/// below 1.
Choice most_fractional_flow(const Model& model, Point point, bool on_cuts) {
    Choice choice{least_fraction_of_a_sum};
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        CutGraph graph = model.support_of(point, tour);
        for (Vertex vertex = 0; vertex < model.vertex_count(); ++vertex) {
            lp::Terms terms;
            VertexSet far(model.vertex_count());
            if (!on_cuts) {
                for (const ArcId arc : model.leaving(vertex)) {
                    model.add_z(terms, tour, arc);
                }
            } else if (vertex != model.tours()[tour].depot) {
                far = graph.minimum_cut(vertex, model.tours()[tour].depot).side;
                model.add_inflow(terms, tour, far);
            }
            const double flow = activity(terms, point);
            if (fraction_of(flow) > choice.score && !(on_cuts && flow > 1)) {
                choice = {fraction_of(flow), std::move(terms), services_from(model, tour, far)};
            }
        }
    }
    return choice;
}

Choice choose_variable(const Model& model, Point point, Branching rule) {
    Choice choice;
    if (rule == Branching::entropy || rule == Branching::weighted_entropy) {
        choice = highest_entropy(model, point, rule == Branching::weighted_entropy);
    }
    return !choice.terms.empty() ? choice
                                 : most_fractional(model, point, rule == Branching::weighted_fractional);
}

/// The same choice among the x and z.
Choice choose_traversal(const Model& model, Point point, Branching rule) {
    std::vector<double> with_z(point.begin(), point.end());
    for (TourId tour = 0; tour < model.tours().size(); ++tour) {
        for (ArcId arc = 0; arc < model.service_arc_count(); ++arc) {
            with_z[model.y(tour, arc)] = model.z(point, tour, arc);
        }
    }
    Choice choice = choose_variable(model, with_z, rule);
    if (!choice.terms.empty()) {
        const std::size_t variable = choice.terms.front().index;
        if (const ArcId arc = variable % model.y(1, 0); arc < model.service_arc_count()) {
            choice.terms.push_back({model.x(variable / model.y(1, 0), arc), 1});
        }
    }
    return choice;
}

}  // namespace

std::optional<std::array<lp::Row, 2>> branch(const Model& model, Point point, Branching rule,
                                             bool on_traversals) {
    Choice choice;
    // Whether a tour is used at all comes first.
    for (std::size_t used = model.y(model.tours().size(), 0); used < point.size(); ++used) {
        choice.offer(fraction_of(point[used]), {{used, 1}});
    }
    if (choice.terms.empty() && (rule == Branching::vertex_flows || rule == Branching::cuts)) {
        choice = most_fractional_flow(model, point, rule == Branching::cuts);
    }
    if (choice.terms.empty() && on_traversals) {
        choice = choose_traversal(model, point, rule);
    }
    if (choice.terms.empty()) {
        choice = choose_variable(model, point, rule);
    }
    if (choice.terms.empty()) {
        return std::nullopt;
    }
    const double below = std::floor(activity(choice.terms, point));
    std::array sides{lp::Row{choice.terms, below + 1}, lp::Row{choice.terms, -infinity, below}};
    // Only a flow below 1 has dependent variables, so `below` is 0 and holds them all at 0.
    sides[1].terms.insert(sides[1].terms.end(), choice.dependent.begin(), choice.dependent.end());
    return sides;
}

}  // namespace routebench::two_index

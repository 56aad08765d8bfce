#include "solvers/pricing/labelling/bidirectional_labelling.hpp"

#include <algorithm>

#include "solvers/pricing/labelling/label_join.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

constexpr Cost threshold = -tolerance::reduced_cost;
/// The exact search may stop at a route with this share of the least reduced cost that is still possible.
constexpr double good_enough = 0.3;

}  // namespace

LabellingResult BidirectionalLabelling::search(const Services& services, std::span<const double> duals,
                                               const Neighbourhoods& neighbourhoods, std::size_t beam,
                                               const Context& context) {
    if (std::ranges::count(services.orientations, 0, &Orientation::demand) > 0) {
        throw std::invalid_argument("labelling by levels of load needs positive demands");
    }
    context.require_memory(static_cast<double>(services.capacity) *
                               static_cast<double>(services.location_count) * 3 * sizeof(Cost),
                           "the labelling's tables, with a row for each unit of the capacity,");
    costs_.clear();
    for (const Orientation& orientation : services.orientations) {
        costs_.push_back(orientation.cost - duals[orientation.visit.service]);
    }
    mirror_ = services.is_symmetric() ? std::nullopt : std::optional(services.mirrored());
    outward_bounds_.compute(mirror_ ? *mirror_ : services, costs_, context.deadline);
    if (mirror_) {
        homeward_bounds_.compute(services, costs_, context.deadline);
    }
    if (beam == 0) {
        return search_exactly(services, neighbourhoods, context);
    }
    return search_once(
        {services, costs_, neighbourhoods, outward_bounds_, services.capacity / 2, threshold, beam}, context);
}

LabellingResult BidirectionalLabelling::search_exactly(const Services& services,
                                                       const Neighbourhoods& neighbourhoods,
                                                       const Context& context) {
    Neighbourhoods relaxed(services.service_count);
    NgCompletionBounds ng_bounds;
    LabelSearch::Input input{services, costs_, relaxed, outward_bounds_, services.capacity, threshold};
    std::size_t most_labels = 0;
    std::size_t labels_at_last_beam = 0;
    while (true) {
        LabellingResult result = search_once(input, context);
        const std::size_t labels = result.labels;
        most_labels = std::max(most_labels, labels);
        result.labels = most_labels;
        if (result.routes.empty()) {
            return result;
        }
        const Cost least = result.routes.front().reduced_cost;
        std::erase_if(result.routes, [&](const PricedRoute& route) {
            return relaxed.forbid_shortest_cycle(route.visits, neighbourhoods);
        });
        if (!result.routes.empty() && result.routes.front().reduced_cost <= good_enough * least) {
            return result;
        }
        (mirror_ ? homeward_ : outward_).offer_as(ng_bounds);
        input.ways_home = &ng_bounds;

        // Led by such sharp bounds, a beam of about half the labels finds most of the routes that there are.
        if (2 * labels > 3 * labels_at_last_beam) {
            labels_at_last_beam = labels;
            const std::size_t beam =
                std::max<std::size_t>(1, labels / (2 * services.capacity * services.location_count));
            NgCompletionBounds used_up = ng_bounds;
            result.routes = search_once({services, costs_, neighbourhoods, outward_bounds_, services.capacity,
                                         threshold, beam, &used_up},
                                        context)
                                .routes;
            if (!result.routes.empty()) {
                return result;
            }
        }
    }
}

LabellingResult BidirectionalLabelling::search_once(const LabelSearch::Input& input, const Context& context) {
    outward_.run(input, context);
    if (mirror_) {
        const bool whole_routes = input.most_load == input.services.capacity;
        NgCompletionBounds backward_bounds;
        if (whole_routes) {
            outward_.offer_as(backward_bounds);
        }
        homeward_.run({*mirror_, costs_, input.neighbourhoods, homeward_bounds_, input.most_load, threshold,
                       input.beam, whole_routes ? &backward_bounds : nullptr},
                      context);
    }
    LabellingResult result{.labels = outward_.label_count() + (mirror_ ? homeward_.label_count() : 0)};
    result.routes = join_labels(input, outward_, mirror_ ? homeward_ : outward_, context.deadline);

    // A route within the labels' load is an arrival back at the depot. Any other carries more.
    if (!result.routes.empty()) {
        result.least_cost_per_load =
            result.routes.front().reduced_cost / static_cast<double>(input.most_load + 1);
    }
    for (std::size_t load = 1; load <= input.most_load; ++load) {
        result.least_cost_per_load = std::min(
            result.least_cost_per_load, outward_.cheapest(Services::depot, load) / static_cast<double>(load));
    }
    return result;
}

}  // namespace routebench

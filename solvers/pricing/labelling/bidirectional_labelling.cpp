#include "solvers/pricing/labelling/bidirectional_labelling.hpp"

#include <algorithm>
#include <deque>
#include <stdexcept>

#include "solvers/pricing/labelling/bucket_labelling.hpp"

namespace routebench {
namespace {

/// The exact search may stop at a route with this share of the least reduced cost that is still possible.
constexpr double good_enough = 0.05;

/// One call's searches.
class RelaxedSearch {
public:
    RelaxedSearch(const Services& services, std::span<const double> duals, const Context& context)
        : services_(services), symmetric_(services.is_symmetric()), labelling_(true, work_, context) {
        std::vector<Cost> costs;
        costs.reserve(services.orientations.size());
        for (const Orientation& way : services.orientations) {
            costs.push_back(way.cost - duals[way.visit.service]);
        }
        graphs_.forward = bucket::graph_of(services, costs);
        if (!symmetric_) {
            graphs_.backward = graphs_.forward.mirrored(graphs_.forward.limits);
        }
        // With a bucket for each load, no cycle is too light.
        labelling_.set_buckets(services.capacity + 1);
    }

    LabellingResult search(const Neighbourhoods& neighbourhoods, std::size_t beam) {
        return result_of(
            labelling_.search(graphs_, memory_of(neighbourhoods), 0, beam, services_.service_count));
    }

    LabellingResult refine(const Neighbourhoods& neighbourhoods, std::size_t beam) {
        return result_of(labelling_.refine(memory_of(neighbourhoods), beam, services_.service_count));
    }

private:
    const bucket::RouteMemory& memory_of(const Neighbourhoods& neighbourhoods) {
        return memories_.emplace_back(neighbourhoods, services_.service_count,
                                      std::vector<bucket::PenalisedCut>());
    }

    [[nodiscard]] LabellingResult result_of(const bucket::Paths& paths) const {
        LabellingResult result{.least_cost_per_load = paths.least_cost_per_load,
                               .labels = labelling_.label_count()};
        for (const bucket::Path& path : paths.best) {
            result.routes.push_back({path.cost, bucket::visits_of(path, services_, symmetric_)});
        }
        return result;
    }

    const Services& services_;
    bool symmetric_;
    bucket::RouteGraphs graphs_;
    bucket::Work work_;
    std::deque<bucket::RouteMemory> memories_;
    bucket::BucketLabelling labelling_;
};

}  // namespace

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): release 0.2 has it as a member
LabellingResult BidirectionalLabelling::search(const Services& services, std::span<const double> duals,
                                               const Neighbourhoods& neighbourhoods, std::size_t beam,
                                               const Context& context) {
    if (std::ranges::count(services.orientations, 0, &Orientation::demand) > 0) {
        throw std::invalid_argument("labelling by levels of load needs positive demands");
    }
    context.require_memory(static_cast<double>(services.capacity) *
                               static_cast<double>(services.location_count + services.orientations.size()) *
                               3 * sizeof(Cost),
                           "the labelling's tables, with a row for each unit of the capacity,");
    RelaxedSearch search(services, duals, context);
    Neighbourhoods relaxed = beam > 0 ? neighbourhoods : Neighbourhoods(services.service_count);
    LabellingResult result = search.search(relaxed, beam);
    std::size_t most_labels = 0;
    std::size_t labels_at_last_beam = 0;
    for (bool is_first = true; beam == 0 && !result.routes.empty(); is_first = false) {
        const std::size_t labels = result.labels;
        result.labels = most_labels = std::max(most_labels, labels);
        const Cost least = result.routes.front().reduced_cost;
        std::erase_if(result.routes, [&](const PricedRoute& route) {
            return relaxed.forbid_shortest_cycle(route.visits, neighbourhoods);
        });
        if (!result.routes.empty() && result.routes.front().reduced_cost <= good_enough * least) {
            return result;
        }
        // Led by such sharp bounds, a beam about as large finds most of the routes that there are.
        if (!is_first && 2 * labels > 3 * labels_at_last_beam) {
            labels_at_last_beam = labels;
            const std::size_t cells = services.capacity * services.orientations.size();
            result.routes =
                search.refine(neighbourhoods, std::max<std::size_t>(1, 3 * labels / (cells + 1))).routes;
            if (!result.routes.empty()) {
                return result;
            }
        }
        result = search.refine(relaxed, 0);
    }
    result.labels = std::max(most_labels, result.labels);
    return result;
}

}  // namespace routebench

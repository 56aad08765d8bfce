#include "solvers/pricing/walks/complete_pricer.hpp"

#include <algorithm>

#include "solvers/core/graph/min_plus.hpp"

namespace routebench {
namespace {

WalkPricer::Shape shape_of(const Services& services) {
    WalkPricer::Shape shape{.states = services.orientations.size() + 1, .capacity = services.capacity};
    for (std::size_t forward = 0; forward < services.orientations.size(); forward += 2) {
        shape.crossings.push_back({forward, forward + 1, services.orientations[forward].demand});
    }
    return shape;
}

}  // namespace

CompletePricer::CompletePricer(RoadServices roads, const WalkSettings& settings, const Context& context)
    : WalkPricer(roads.network(), shape_of(roads.services()), settings, context),
      roads_(std::move(roads)),
      service_costs_(shape().states - 1),
      just_served_(shape().states - 1) {
    context.require_memory(static_cast<double>(shape().states * shape().states) * sizeof(Cost),
                           "the complete graph of the services");
    build_travel();
}

Location CompletePricer::location_of(std::size_t state) const {
    const std::vector<Orientation>& orientations = roads_.services().orientations;
    return state < orientations.size() ? orientations[state].entry : Services::depot;
}

void CompletePricer::build_travel() {
    travel_into_.clear();
    for (std::size_t state = 0; state < shape().states; ++state) {
        for (const Orientation& before : roads_.services().orientations) {
            travel_into_.push_back(roads_.services().travel(before.exit, location_of(state)));
        }
    }
}

void CompletePricer::collect_just_served(std::size_t load) {
    const std::vector<Orientation>& orientations = roads_.services().orientations;
    const Cost* const best = level(load).data();
    for (std::size_t done = 0; done < orientations.size(); ++done) {
        just_served_[done] =
            *(best - orientations[done].demand * shape().states + done) + service_costs_[done];
    }
}

std::vector<WalkPricer::Ending> CompletePricer::fill(const Duals& duals) {
    if (roads_.set_deadhead_costs(duals.deadhead_costs(network()))) {
        build_travel();
    }
    const Services& services = roads_.services();
    const std::size_t count = services.orientations.size();
    for (std::size_t state = 0; state < count; ++state) {
        const Orientation& orientation = services.orientations[state];
        service_costs_[state] = orientation.cost - duals.services[orientation.visit.service];
    }
    for (std::size_t state = 0; state <= count; ++state) {
        level(0)[state] = services.travel(Services::depot, location_of(state));
    }
    for (std::size_t load = 1; load <= services.capacity; ++load) {
        check_deadline(load);
        collect_just_served(load);
        const std::span<Cost> best = level(load);
        for (std::size_t state = 0; state <= count; ++state) {
            best[state] = min_plus::least_sum(just_served_, std::span(travel_into_).subspan(state * count));
        }
    }
    return {{count, 0}};
}

Walk CompletePricer::retrace(std::size_t state, std::size_t load) {
    const std::vector<Orientation>& orientations = roads_.services().orientations;
    Walk walk;
    while (load > 0) {
        collect_just_served(load);
        const Cost best = level(load)[state];
        std::size_t done = 0;
        while (just_served_[done] + travel_into_[state * orientations.size() + done] != best) {
            ++done;
        }
        roads_.append_path(orientations[done].exit, location_of(state), walk.deadheads);
        walk.visits.push_back(orientations[done].visit);
        load -= orientations[done].demand;
        state = done;
    }
    roads_.append_path(Services::depot, location_of(state), walk.deadheads);
    return walk;
}

}  // namespace routebench

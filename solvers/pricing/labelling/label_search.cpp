#include "solvers/pricing/labelling/label_search.hpp"

#include <algorithm>

#include "solvers/pricing/labelling/label_sweep.hpp"

namespace routebench {

void LabelSearch::run(const Input& input, const Context& context) {
    const Services& services = input.services;
    bucket::RouteGraph graph = bucket::graph_of(services, input.costs);
    graph.most_buckets = services.capacity + 1;
    const bucket::RouteMemory memory(input.neighbourhoods, services.service_count, {});
    bucket::Work work;
    bucket::LabelSweep sweep;
    sweep.begin(graph, memory, input.most_load, input.beam, work, context);
    labels_ = sweep.labels();
    words_ = memory.words();
    locations_ = services.location_count;
    relevant_at_.assign(locations_ * words_, 0);
    for (const Orientation& way : services.orientations) {
        for (std::size_t word = 0; word < words_; ++word) {
            relevant_at_[way.entry * words_ + word] |= memory.kept_by(way.visit.service)[word];
        }
    }
    std::vector<ParetoFront> fronts(locations_);
    for (ParetoFront& front : fronts) {
        front.reset(words_);
    }
    arrivals_.clear();
    cheapest_.clear();
    first_arrival_ = {0};
    for (std::size_t load = 0; load <= input.most_load; ++load) {
        context.deadline.check();
        for (Location location = 0; location < locations_; ++location) {
            add_arrivals(services, load, location, fronts[location]);
        }
    }
}

void LabelSearch::add_arrivals(const Services& services, std::size_t load, Location location,
                               ParetoFront& front) {
    std::vector<Arrival> candidates;
    for (const bucket::Labels::Entry& entry : labels_.buckets()[load].entries) {
        if (const Cost cost = entry.cost + services.travel(entry.place, location); cost < front.threshold()) {
            candidates.push_back({cost, entry.label});
        }
    }
    std::ranges::sort(candidates, {}, &Arrival::cost);
    Cost least = load == 0 ? infinity : cheapest(location, load - 1);
    for (const Arrival& arrival : candidates) {
        if (front.offer(arrival.cost, memory_at(arrival.label, location).data())) {
            arrivals_.push_back(arrival);
            least = std::min(least, arrival.cost);
        }
    }
    first_arrival_.push_back(arrivals_.size());
    cheapest_.push_back(least);
}

std::vector<Word> LabelSearch::memory_at(LabelId label, Location location) const {
    std::vector<Word> remembered(words_);
    for (std::size_t word = 0; word < words_; ++word) {
        remembered[word] = memory(label)[word] & relevant_at_[location * words_ + word];
    }
    return remembered;
}

void LabelSearch::offer_as(NgCompletionBounds& ng_bounds) const {
    ng_bounds.reset(locations_, words_);
    for (Location location = 0; location < locations_; ++location) {
        std::vector<std::pair<Arrival, std::size_t>> paths;
        for (std::size_t load = 0; load < cheapest_.size() / locations_; ++load) {
            for (const Arrival& arrival : arrivals(location, load)) {
                paths.emplace_back(arrival, load);
            }
        }
        std::ranges::sort(paths, {}, [](const auto& entry) { return entry.first.cost; });
        // An arrival stands for those it dominated only in the memory on which they were compared.
        for (const auto& [arrival, load] : paths) {
            ng_bounds.append(location, arrival.cost, load, memory_at(arrival.label, location).data());
        }
    }
}

std::vector<std::size_t> LabelSearch::path(LabelId label) const {
    const std::vector<std::uint32_t> steps = labels_.steps_of(label);
    return {steps.begin(), steps.end()};
}

}  // namespace routebench

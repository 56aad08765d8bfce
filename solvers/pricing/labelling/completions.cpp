#include "solvers/pricing/labelling/completions.hpp"

#include <algorithm>

#include "solvers/core/graph/min_plus.hpp"

namespace routebench::bucket {

Completions::Completions(const RouteGraph& graph, const RouteMemory& memory, const Labels& labels,
                         std::size_t most_load, Work& work)
    : memory_(memory),
      labels_(labels),
      work_(work),
      places_(graph.places),
      checks_resources_(graph.has_windows() || labels.width() > 1),
      moves_(graph.moves_into()) {
    std::vector<Cost> costs = graph.costs;
    for (std::size_t move = 0; move < costs.size(); ++move) {
        if (graph.limits[move] == closed_move) {
            costs[move] = infinity;
        }
    }
    std::vector<Cost> cheapest(places_, infinity);
    std::vector<Cost> bounds = cheapest;
    for (const Labels::Bucket& bucket : std::span(labels.buckets()).first(bucket_of(most_load) + 1)) {
        for (const Labels::Entry& entry : bucket.entries) {
            if (entry.cost < cheapest[entry.place]) {
                cheapest[entry.place] = entry.cost;
                min_plus::relax(bounds, std::span(costs).subspan(entry.place * places_, places_), entry.cost);
            }
        }
        cheapest_.insert(cheapest_.end(), cheapest.begin(), cheapest.end());
        bounds_.insert(bounds_.end(), bounds.begin(), bounds.end());
    }
    last_cells_.resize(cheapest_.size());
    for (Place place = 0; place < places_; ++place) {
        cells_.emplace_back();
        for (std::size_t index = 0; index <= bucket_of(most_load); ++index) {
            const Labels::Bucket& bucket = labels.buckets()[index];
            if (!bucket.entries.empty() && !bucket.at(place).empty()) {
                const auto first = static_cast<std::uint32_t>(entries_.size());
                for (const Labels::Entry& entry : bucket.at(place)) {
                    const Word* const bits = labels.bits(entry.label);
                    entries_.push_back({entry.cost, entry.label});
                    bits_.insert(bits_.end(), bits, bits + memory.words());
                }
                cells_.push_back(
                    {cheapest_[index * places_ + place], first, static_cast<std::uint32_t>(entries_.size())});
            }
            last_cells_[index * places_ + place] = static_cast<std::uint32_t>(cells_.size() - 1);
        }
    }
}

bool Completions::finish(const Half& half, Place place, Wanted wanted, Found& found) const {
    const Cost* const cheapest = &cheapest_[bucket_of(half.room) * places_];
    bool improved = false;
    work_.done += static_cast<double>(moves_[place].size());
    for (const Move& move : moves_[place]) {
        if (half.cost + move.cost + cheapest[move.place] < found.cost &&
            finish_by(half, move, wanted, found)) {
            if (wanted == Wanted::any) {
                return true;
            }
            improved = true;
        }
    }
    return improved;
}

bool Completions::finish_by(const Half& half, const Move& move, Wanted wanted, Found& found) const {
    const Cost so_far = half.cost + move.cost;
    const std::size_t words = memory_.words();
    bool improved = false;
    std::size_t looks = 1;
    for (const Cell* cell = &cells_[last_cells_[bucket_of(half.room) * places_ + move.place]];
         so_far + cell->cheapest < found.cost && !(improved && wanted == Wanted::any); --cell, ++looks) {
        for (std::size_t index = cell->first; index < cell->end && so_far + entries_[index].cost < found.cost;
             ++index) {
            const Entry& entry = entries_[index];
            const Cost budget = found.cost - so_far - entry.cost;
            const Cost due = memory_.joining(half.reflected, &bits_[index * words], budget);
            ++looks;
            if (due < budget &&
                !(checks_resources_ && (labels_[entry.label].load > half.room ||
                                        half.time + move.time + labels_[entry.label].time > 0))) {
                found = {so_far + entry.cost + due, entry.label};
                improved = true;
            }
        }
    }
    work_.done += 5 * static_cast<double>(looks);
    return improved;
}

}  // namespace routebench::bucket

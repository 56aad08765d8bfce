#include "solvers/pricing/labelling/completions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/core/graph/min_plus.hpp"

namespace routebench::bucket {

Completions::Completions(const RouteGraph& graph, const RouteMemory& memory, const Labels& labels,
                         std::size_t most_level, Work& work)
    : graph_(graph),
      memory_(memory),
      labels_(labels),
      work_(work),
      places_(graph.places),
      most_level_(most_level),
      costs_into_(graph.costs_into()),
      promising_(graph.places) {
    const std::size_t last_bucket = labels.bucket_of(most_level);
    std::vector<Cost> costs = graph.costs;
    for (std::size_t move = 0; move < costs.size(); ++move) {
        if (graph.limits[move] == closed_move) {
            costs[move] = infinity;
        }
    }
    std::vector<Cost> cheapest(places_, infinity);
    std::vector<Cost> bounds = cheapest;
    for (const Labels::Bucket& bucket : std::span(labels.buckets()).first(last_bucket + 1)) {
        for (const Labels::Entry& entry : bucket.entries) {
            if (entry.cost < cheapest[entry.place]) {
                cheapest[entry.place] = entry.cost;
                min_plus::relax(bounds, std::span(costs).subspan(entry.place * places_, places_), entry.cost);
            }
        }
        cheapest_.insert(cheapest_.end(), cheapest.begin(), cheapest.end());
        bounds_.insert(bounds_.end(), bounds.begin(), bounds.end());
    }
    fill_cells(last_bucket);
    work.done += static_cast<double>(4 * places_ * places_ + 4 * cheapest_.size() + 15 * entries_.size());
}

void Completions::fill_cells(std::size_t last_bucket) {
    const std::size_t count = graph_.steps.size() + 1;
    const std::span<const Labels::Bucket> buckets = std::span(labels_.buckets()).first(last_bucket + 1);
    const auto chain_of = [&](LabelId label) {
        return std::min<std::size_t>(labels_[label].step, count - 1);
    };
    // A counting sort by chain keeps the order of the buckets, and in each that of the costs.
    std::vector<std::uint32_t> next(count + 1);
    for (const Labels::Bucket& bucket : buckets) {
        for (const Labels::Entry& entry : bucket.entries) {
            ++next[chain_of(entry.label) + 1];
        }
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    const std::vector<std::uint32_t> first = next;
    const std::size_t words = memory_.words();
    entries_.resize(next.back());
    bits_.resize(entries_.size() * words);
    last_cells_.resize(buckets.size() * count);
    for (std::size_t index = 0; index < buckets.size(); ++index) {
        for (const Labels::Entry& entry : buckets[index].entries) {
            const std::uint32_t at = next[chain_of(entry.label)]++;
            entries_[at] = {entry.cost, labels_[entry.label].time, labels_[entry.label].load, entry.label};
            std::copy_n(labels_.bits(entry.label), words, &bits_[at * words]);
        }
        std::copy_n(next.begin(), count, &last_cells_[index * count]);
    }
    chains_.resize(places_);
    for (std::size_t chain = 0; chain < count; ++chain) {
        const bool is_step = chain + 1 < count;
        chains_[is_step ? graph_.steps[chain].exit : graph_.depot].push_back(
            {is_step ? graph_.steps[chain].service : no_index, chain});
        cells_.push_back({.end = first[chain]});
        for (std::size_t index = 0; index < buckets.size(); ++index) {
            // Until here it holds the end of the chain's entries in the bucket.
            std::uint32_t& last = last_cells_[index * count + chain];
            if (const Cell before = cells_.back(); last > before.end) {
                cells_.push_back({std::min(before.cheapest, entries_[before.end].cost), before.end, last});
            }
            last = static_cast<std::uint32_t>(cells_.size() - 1);
        }
    }
}

const std::vector<Move>& Completions::moves_at(Place place) const {
    if (moves_.empty()) {
        moves_ = graph_.moves_into();
    }
    return moves_[place];
}

std::span<const Place> Completions::promising_places(const Half& half, Place place, Cost cost) const {
    const std::size_t bucket = labels_.bucket_of(level_left(half.room, half.time));
    work_.done += 10 + std::floor(static_cast<double>(places_) / 8);
    return min_plus::list_below(std::span(cheapest_).subspan(bucket * places_, places_),
                                std::span(costs_into_).subspan(place * places_, places_), cost - half.cost,
                                promising_);
}

template <typename Take>
void Completions::scan(const Half& half, Place place, const Move& move, const Cost& cost,
                       const Take& take) const {
    const Cost so_far = half.cost + move.cost;
    const double time = half.time + move.time;
    const std::size_t words = memory_.words();
    const Word* const kept = memory_.kept_across(move.place, place);
    const std::uint32_t* const last_cells =
        &last_cells_[labels_.bucket_of(level_left(half.room, time)) * (graph_.steps.size() + 1)];
    std::size_t looks = 2;
    bool goes_on = true;
    for (const Chain& chain : chains_[move.place]) {
        if (chain.service != no_index && holds(half.reflected, chain.service)) {
            continue;
        }
        for (const Cell* cell = &cells_[last_cells[chain.number]]; goes_on && so_far + cell->cheapest < cost;
             --cell, ++looks) {
            for (std::size_t index = cell->first;
                 goes_on && index < cell->end && so_far + entries_[index].cost < cost; ++index, ++looks) {
                const Entry& entry = entries_[index];
                const Cost budget = cost - so_far - entry.cost;
                const Cost due = memory_.joining(half.reflected, kept, &bits_[index * words], budget);
                if (due < budget && entry.load <= half.room && time + entry.time <= 0) {
                    goes_on = take(Found{so_far + entry.cost + due, entry.label});
                }
            }
        }
    }
    work_.done += 4 * static_cast<double>(looks);
}

bool Completions::finish(const Half& half, Place place, Wanted wanted, Found& found) const {
    bool improved = false;
    for (const Place from : promising_places(half, place, found.cost)) {
        if (finish_by(half, place, move_from(from, place), wanted, found)) {
            if (wanted == Wanted::any) {
                return true;
            }
            improved = true;
        }
    }
    return improved;
}

bool Completions::finish_by(const Half& half, Place place, const Move& move, Wanted wanted,
                            Found& found) const {
    bool improved = false;
    scan(half, place, move, found.cost, [&](const Found& better) {
        found = better;
        improved = true;
        return wanted == Wanted::best;
    });
    return improved;
}

void Completions::list(const Half& half, Place place, Cost cost, std::vector<Found>& all) const {
    for (const Place from : promising_places(half, place, cost)) {
        scan(half, place, move_from(from, place), cost, [&](const Found& found) {
            all.push_back(found);
            return true;
        });
    }
}

}  // namespace routebench::bucket

#include "solvers/pricing/labelling/label_search.hpp"

#include <algorithm>

namespace routebench {
namespace {

/// A beam looks at this many candidates for each that it may keep, since some will prove dominated.
constexpr std::size_t candidates_per_kept = 3;

}  // namespace

void LabelSearch::run(const Input& input, const Context& context) {
    prepare(input);
    for (std::size_t load = 0; load <= input.most_load; ++load) {
        settle_labels(input, load);
        for (Location location = 0; location < locations_; ++location) {
            gather_arrivals(input, load, location);
            settle_arrivals(input, load, location);
            if (input.beam == 0 && !candidates_.empty()) {
                context.deadline.check();
            }
        }
        context.deadline.check();
        context.require_memory(static_cast<double>(labels_.size() * (sizeof(Label) + words_ * sizeof(Word)) +
                                                   arrivals_.size() * sizeof(Arrival)),
                               "the labels");
    }
}

/// A lower bound on the routes that complete a label whose memory is in scratch_; infinity if none is of use.
Cost LabelSearch::completed_cost(const Input& input, Location location, std::size_t load, Cost cost) const {
    if (input.ways_home == nullptr) {
        return cost;
    }
    return cost + input.ways_home->cheapest(location, input.services.capacity - load, input.threshold - cost,
                                            scratch_.data());
}

/// Calls `keep` on the items that are neither cut off by a completion bound nor dominated; with a beam, on
/// those with the best completed_cost(). `remember` puts an item's memory in scratch_.
template <typename Item, typename Remember, typename Keep>
void LabelSearch::select(const Input& input, Location location, std::size_t load, ParetoFront& front,
                         std::vector<Item>& items, const Remember& remember, const Keep& keep) {
    ranking_.clear();
    for (std::size_t index = 0; index < items.size(); ++index) {
        Cost rank = items[index].cost;
        if (input.ways_home != nullptr) {
            remember(items[index]);
            rank = completed_cost(input, location, load, rank);
        }
        if (rank < infinity) {
            ranking_.emplace_back(input.beam == 0 ? items[index].cost : rank, index);
        }
    }
    std::ranges::sort(ranking_);
    std::size_t kept = 0;
    for (const auto& [rank, index] : ranking_) {
        remember(items[index]);
        if (front.offer(items[index].cost, scratch_.data())) {
            keep(items[index]);
            if (++kept == input.beam) {
                break;
            }
        }
    }
}

void LabelSearch::offer_as(NgCompletionBounds& ng_bounds) const {
    ng_bounds.reset(locations_, words_);
    std::vector<std::pair<Arrival, std::size_t>> paths;
    std::vector<Word> remembered(words_);
    for (Location location = 0; location < locations_; ++location) {
        paths.clear();
        for (std::size_t load = 0; load < waiting_.size(); ++load) {
            for (const Arrival& arrival : arrivals(location, load)) {
                paths.emplace_back(arrival, load);
            }
        }
        std::ranges::sort(paths, {}, [](const auto& entry) { return entry.first.cost; });
        for (const auto& [arrival, load] : paths) {
            // An arrival stands for those it dominated only in the memory on which they were compared.
            for (std::size_t word = 0; word < words_; ++word) {
                remembered[word] = memory(arrival.label)[word] & relevant_at_[location * words_ + word];
            }
            ng_bounds.append(location, arrival.cost, load, remembered.data());
        }
    }
}

void LabelSearch::prepare(const Input& input) {
    words_ = input.neighbourhoods.words();
    locations_ = input.services.location_count;
    labels_.assign(1, {});
    memories_.assign(words_, 0);
    arrivals_.clear();
    first_arrival_.assign(1, 0);
    cheapest_.clear();
    scratch_.resize(words_);
    by_exit_.resize(locations_);
    waiting_.resize(input.most_load + 1);
    for (std::vector<Label>& level : waiting_) {
        level.clear();
    }
    for (std::vector<ParetoFront>* fronts : {&exit_fronts_, &arrival_fronts_}) {
        fronts->resize(locations_);
        for (ParetoFront& front : *fronts) {
            front.reset(words_);
        }
    }
    starting_at_.assign(locations_, {});
    relevant_at_.assign(locations_ * words_, 0);
    for (std::uint32_t index = 0; index < input.costs.size(); ++index) {
        const Orientation& orientation = input.services.orientations[index];
        starting_at_[orientation.entry].push_back(index);
        const Word* const neighbours = input.neighbourhoods.of(orientation.visit.service);
        for (std::size_t word = 0; word < words_; ++word) {
            relevant_at_[orientation.entry * words_ + word] |= neighbours[word];
        }
    }
}

/// Turns the undominated extensions that end on this level into labels.
void LabelSearch::settle_labels(const Input& input, std::size_t load) {
    departures_.clear();
    if (load == 0) {
        departures_.push_back({Services::depot, 0, 1});
        return;
    }
    for (const Label& label : waiting_[load]) {
        by_exit_[input.services.orientations[label.orientation].exit].push_back(label);
    }
    waiting_[load].clear();
    for (Location exit = 0; exit < locations_; ++exit) {
        const auto first = static_cast<LabelId>(labels_.size());
        const auto remember = [&](const Label& label) {
            const ServiceId service = input.services.orientations[label.orientation].visit.service;
            for (std::size_t word = 0; word < words_; ++word) {
                scratch_[word] = memory(label.parent)[word] & input.neighbourhoods.of(service)[word];
            }
            insert(scratch_.data(), service);
        };
        kept_.clear();
        select(input, exit, load, exit_fronts_[exit], by_exit_[exit], remember,
               [&](const Label& label) { kept_.push_back(label); });
        std::ranges::sort(kept_, {}, &Label::cost);
        for (const Label& label : kept_) {
            remember(label);
            labels_.push_back(label);
            memories_.insert(memories_.end(), scratch_.begin(), scratch_.end());
        }
        by_exit_[exit].clear();
        if (labels_.size() > first) {
            departures_.push_back({exit, first, static_cast<LabelId>(labels_.size())});
        }
    }
}

/// Collects the level's labels that may be worth having at `location`.
void LabelSearch::gather_arrivals(const Input& input, std::size_t load, Location location) {
    const Word* const relevant = &relevant_at_[location * words_];
    const Cost completion = input.bounds.with_room(input.services.capacity - load)[location];
    Cost limit = std::min(input.threshold - completion, arrival_fronts_[location].threshold());
    const std::size_t looked_at = candidates_per_kept * input.beam;
    candidates_.clear();
    for (const Departures& departures : departures_) {
        const Cost travel = input.services.travel(departures.exit, location);
        for (LabelId label = departures.first; label < departures.end && labels_[label].cost + travel < limit;
             ++label) {
            candidates_.push_back({labels_[label].cost + travel, label});
            if (are_disjoint(memory(label), relevant, words_)) {
                limit = candidates_.back().cost;
            }
        }
        if (input.beam > 0 && candidates_.size() > 2 * looked_at) {
            const auto last = candidates_.begin() + static_cast<std::ptrdiff_t>(looked_at - 1);
            std::ranges::nth_element(candidates_, last, {}, &Arrival::cost);
            limit = std::min(limit, last->cost);
            candidates_.resize(looked_at);
        }
    }
    std::erase_if(candidates_, [&](const Arrival& arrival) { return arrival.cost > limit; });
}

void LabelSearch::settle_arrivals(const Input& input, std::size_t load, Location location) {
    const std::size_t first = arrivals_.size();
    const auto remember = [&](const Arrival& arrival) {
        for (std::size_t word = 0; word < words_; ++word) {
            scratch_[word] = memory(arrival.label)[word] & relevant_at_[location * words_ + word];
        }
    };
    select(input, location, load, arrival_fronts_[location], candidates_, remember,
           [&](const Arrival& arrival) {
               arrivals_.push_back(arrival);
               extend(input, arrival, load, location);
           });
    std::ranges::sort(std::span(arrivals_).subspan(first), {}, &Arrival::cost);
    first_arrival_.push_back(arrivals_.size());
    const Cost lighter = load == 0 ? infinity : cheapest(location, load - 1);
    cheapest_.push_back(arrivals_.size() > first ? std::min(lighter, arrivals_[first].cost) : lighter);
}

void LabelSearch::extend(const Input& input, const Arrival& arrival, std::size_t load, Location location) {
    for (const std::uint32_t index : starting_at_[location]) {
        const Orientation& orientation = input.services.orientations[index];
        const std::size_t new_load = load + orientation.demand;
        if (new_load > input.most_load || holds(memory(arrival.label), orientation.visit.service)) {
            continue;
        }
        const Cost cost = arrival.cost + input.costs[index];
        if (cost + input.bounds.with_room(input.services.capacity - new_load)[orientation.exit] <
            input.threshold) {
            waiting_[new_load].push_back({cost, arrival.label, index});
        }
    }
}

std::vector<std::size_t> LabelSearch::path(LabelId label) const {
    std::vector<std::size_t> orientations;
    for (; label != 0; label = labels_[label].parent) {
        orientations.push_back(labels_[label].orientation);
    }
    return orientations;
}

}  // namespace routebench

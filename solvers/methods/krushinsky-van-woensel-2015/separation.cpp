#include "solvers/methods/krushinsky-van-woensel-2015/separation.hpp"

#include <cmath>

#include "solvers/methods/krushinsky-van-woensel-2015/least_load_cuts.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/separation_mips.hpp"
#include "solvers/methods/krushinsky-van-woensel-2015/subtour_cuts.hpp"

namespace routebench::two_index {
namespace {

/// The paper gives no limit at a node for (22) and CI3, and has no odd cuts.
constexpr std::size_t most_other_cuts = 50;

}  // namespace

Separator::Separator(const Model& model, const CutSettings& settings, const Context& context)
    : model_(model), settings_(settings), context_(context), random_(context.seed), sets_(model, context) {}

void Separator::enter_node(std::size_t depth) {
    whole_subtours_.left = no_index;
    subtours_.left = settings_.subtour_cuts;
    aggregated_.left = depth < settings_.aggregated_levels ? no_index : 0;
    odd_.left = settings_.summed && std::ranges::any_of(model_.arcs(), &Arc::reversed) ? most_other_cuts : 0;
    tour_subsets_.left = settings_.tour_subsets ? most_other_cuts : 0;
    least_loads_.left = least_load(model_) > 0 ? settings_.least_load_cuts : 0;
    tour_capacities_.left = settings_.tour_capacity ? most_other_cuts : 0;
}

std::vector<lp::Row> Separator::separate(Point point, bool whole) {
    Cuts cuts;
    if (whole) {
        cuts = overload_cuts(model_, point);
        take(subtours(point, true), point, whole_subtours_, cuts);
        if (!settings_.ci1_first) {
            return cuts;
        }
    }
    if (!settings_.ci1_first && subtours_.left > 0) {
        take(subtours(point, false), point, subtours_, cuts);
    }
    if (aggregated_.left > 0) {
        take(aggregated(point), point, aggregated_, cuts);
    }
    if (odd_.left > 0) {
        take(sets_.odd_cuts(point), point, odd_, cuts);
    }
    // CI1 moves the bound most, so the limited families wait for it.
    if (whole || (settings_.ci1_first && !cuts.empty())) {
        return cuts;
    }
    if (settings_.ci1_first && subtours_.left > 0) {
        take(subtours(point, false), point, subtours_, cuts);
    }
    if (tour_subsets_.left > 0) {
        take(tour_subsets(point), point, tour_subsets_, cuts);
    }
    if (least_loads_.left > 0) {
        take(least_loads(point), point, least_loads_, cuts);
    }
    if (tour_capacities_.left > 0) {
        take(tour_capacities(point), point, tour_capacities_, cuts);
    }
    return cuts;
}

void Separator::take(Cuts candidates, Point point, Tally& tally, Cuts& taken) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t index = 0; index < candidates.size(); ++index) {
        if (const double violation = shortfall(candidates[index], point); violation > least_violation) {
            // Among equally violated cuts the sparse ones keep the LP quick.
            ranked.emplace_back(
                violation / std::sqrt(1 + static_cast<double>(candidates[index].terms.size())), index);
        }
    }
    std::ranges::sort(ranked, std::greater());
    ranked.resize(
        std::min({ranked.size(), tally.left, settings_.round_cuts > 0 ? settings_.round_cuts : no_index}));
    for (const auto& entry : ranked) {
        taken.push_back(std::move(candidates[entry.second]));
    }
    tally.left -= ranked.size();
    tally.found += ranked.size();
    context_.progress.stats({{tally.name, static_cast<double>(tally.found)}});
}

Separator::Cuts Separator::subtours(Point point, bool whole) {
    Cuts cuts;
    for (TourId tour = 0; tour < model_.tours().size(); ++tour) {
        context_.deadline.check();
        for (const VertexSet& far : settings_.by_mip && !whole
                                        ? std::vector<VertexSet>{subtour_set_by_mip(
                                              model_, point, tour, context_.deadline, settings_.strengthened)}
                                        : subtour_sets(model_, point, tour)) {
            if (settings_.strengthened) {
                cuts.push_back(heaviest_subtour_cut(model_, point, tour, far));
            } else {
                // A subtour gets (19) for each of its arcs, and the MILP B.1 chooses one.
                std::ranges::move(printed_subtour_cuts(model_, point, tour, far, whole ? no_index : 1),
                                  std::back_inserter(cuts));
            }
        }
    }
    return cuts;
}

Separator::Cuts Separator::aggregated(Point point) {
    const std::vector<VertexSet> sets = settings_.by_mip ? sets_.find_by_mip(point) : sets_.find(point);
    Cuts cuts(sets.size());
    std::ranges::transform(sets, cuts.begin(),
                           [&](const VertexSet& far) { return aggregated_capacity_cut(model_, far); });
    return cuts;
}

Separator::Cuts Separator::tour_subsets(Point point) {
    Cuts cuts(sets_.known().size());
    std::ranges::transform(sets_.known(), cuts.begin(),
                           [&](const VertexSet& far) { return tour_subset_cut(model_, point, far); });
    return cuts;
}

Separator::Cuts Separator::least_loads(Point point) {
    Cuts cuts;
    for (TourId tour = 0; tour < model_.tours().size(); ++tour) {
        if (settings_.by_mip && !settings_.ci2_by_contraction) {
            cuts.push_back(least_load_cut(model_, point, tour,
                                          least_load_set_by_mip(model_, point, tour, context_.deadline)));
        } else if (std::optional<lp::Row> cut = separate_least_load_cut(model_, point, tour, random_)) {
            cuts.push_back(std::move(*cut));
        }
    }
    return cuts;
}

Separator::Cuts Separator::tour_capacities(Point point) {
    Cuts cuts(model_.tours().size());
    for (TourId tour = 0; tour < cuts.size(); ++tour) {
        cuts[tour] = tour_capacity_cut(model_, tour,
                                       settings_.by_mip
                                           ? tour_capacity_set_by_mip(model_, point, tour, context_.deadline)
                                           : tour_capacity_set(model_, point, tour));
    }
    return cuts;
}

}  // namespace routebench::two_index

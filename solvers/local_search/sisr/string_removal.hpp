#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "solvers/local_search/neighbours.hpp"
#include "solvers/local_search/sisr/plan.hpp"
#include "solvers/local_search/sisr/quick_random.hpp"

namespace routebench::sisr {

/// The first two are those of Christiaens and Vanden Berghe (2020).
inline constexpr double longest_string = 10;
inline constexpr double chance_of_a_split_string = 0.5;
inline constexpr double chance_to_end_a_split = 0.1;
/// A tour may lose one string for so many stops.
inline constexpr std::size_t stops_for_a_string = 15;

/// For each service that a string has taken out, the stops on either side of the gap.
using Gaps = std::vector<std::array<Index, 2>>;

/// The ruin of Christiaens and Vanden Berghe (2020): strings of consecutive stops leave the tours around a
/// seed. A long tour passes the same place several times, so here it may lose several.
template <typename Ring>
class StringRemoval {
public:
    /// The references must outlive this object.
    StringRemoval(Plan<Ring>& plan, const Neighbours& neighbours, QuickRandom& random)
        : plan_(plan), neighbours_(neighbours), random_(random), gaps_(plan.model().count(), {none, none}) {}

    [[nodiscard]] const Gaps& gaps() const { return gaps_; }

    void apply(Index seed, double mean_removed) {
        const double longest = std::min({longest_string, plan_.mean_tour(), mean_removed});
        const auto strings =
            static_cast<std::size_t>(1 + random_.fraction() * (4 * mean_removed / (1 + longest) - 1));
        // Half the time the strings must come from different tours.
        const bool may_repeat = random_.below(2) == 0 || plan_.route_count() < strings;
        ruined_.clear();
        const auto ruin_at = [&](Index service) {
            const Index tour = plan_.tour_of(service);
            if (tour == none) {
                return;
            }
            const auto taken = static_cast<std::size_t>(std::ranges::count(ruined_, tour));
            if (taken == 0 || (may_repeat && (taken + 1) * stops_for_a_string <= plan_.tours()[tour].size)) {
                ruined_.push_back(tour);
                remove_string(service, longest);
            }
        };
        ruin_at(seed);
        for (const Index neighbour : neighbours_.of(seed)) {
            if (ruined_.size() >= strings) {
                break;
            }
            ruin_at(neighbour);
        }
    }

private:
    void remove_string(Index service, double longest) {
        const Ring& stops = plan_.stops();
        const Index size = plan_.tours()[plan_.tour_of(service)].size;
        const auto removed = static_cast<Index>(1 + random_.fraction() * std::min<double>(longest, size));
        Index spared = 0;
        if (removed > 1 && random_.chance(chance_of_a_split_string)) {
            while (removed + spared < size && (spared == 0 || !random_.chance(chance_to_end_a_split))) {
                ++spared;
            }
        }
        // The string lies between `first` and `last`. What the depot cuts off at one end is added at the
        // other.
        Index first = stops[service].previous;
        Index last = stops[service].next;
        Index missing = std::min(removed + spared, size) - 1;
        for (Index back = random_.below(missing + 1); back > 0 && !stops.is_depot(first); --back, --missing) {
            first = stops[first].previous;
        }
        for (; missing > 0 && !stops.is_depot(last); --missing) {
            last = stops[last].next;
        }
        for (; missing > 0; --missing) {
            first = stops[first].previous;
        }
        if (spared > 0) {
            const Index first_spared = plan_.ahead(first, 2 + random_.below(removed - 1));
            cut(first, first_spared);
            first = plan_.ahead(first_spared, spared - 1);
        }
        cut(first, last);
    }

    void cut(Index first, Index last) {
        const std::size_t before = plan_.left_out().size();
        plan_.cut(first, last);
        for (const Index service : std::span(plan_.left_out()).subspan(before)) {
            gaps_[service] = {first, last};
        }
    }

    Plan<Ring>& plan_;
    const Neighbours& neighbours_;
    QuickRandom& random_;
    Gaps gaps_;
    std::vector<Index> ruined_;
};

}  // namespace routebench::sisr

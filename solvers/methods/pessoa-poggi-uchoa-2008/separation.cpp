#include "solvers/methods/pessoa-poggi-uchoa-2008/separation.hpp"

#include <numeric>
#include <set>

#include "solvers/cuts/arc_flows/candidate_sets.hpp"
#include "solvers/cuts/arc_flows/strengthened_combs.hpp"
#include "solvers/cuts/arc_flows/triangle_cliques.hpp"

namespace routebench::robust {
namespace {

constexpr double least_violation = 0.01;
constexpr std::size_t most_cuts_of_a_family = 30;
constexpr std::size_t most_pooled_cuts = 1500;
/// Unless it tries them all, a round draws so many multipliers, with numerators up to this:
/// larger ones make cuts of many small steps, which are seldom violated and slow in the pricing.
constexpr std::size_t multipliers_in_a_round = 192;
constexpr std::size_t largest_numerator = 8;
constexpr std::size_t most_steps = 200;
/// A connected set that is entered this much more often than it must be is not looked at. The large sets all
/// are: with small vehicles in the fleet, those have the best cuts.
constexpr double most_slack = 1;
constexpr std::size_t small_sets = 4;
/// Two cuts of a round share no more than this part of the clients that either has.
constexpr double most_overlap = 0.7;

std::pair<std::size_t, std::size_t> in_lowest_terms(std::size_t numerator, std::size_t denominator) {
    const std::size_t divisor = std::gcd(numerator, denominator);
    return {numerator / divisor, denominator / divisor};
}

/// The best sets for one family.
class Shortlist {
public:
    struct Entry {
        double score = 0;
        ClientSet set{};
        Multiplier multiplier{};
    };

    [[nodiscard]] double threshold() const { return threshold_; }
    [[nodiscard]] std::size_t size() const { return entries_.size(); }

    void offer(double score, const GrowingSet& set, Multiplier multiplier = {}) {
        constexpr std::size_t kept = 1000;
        if (score > threshold_) {
            entries_.push_back({score, set.sorted(), multiplier});
        }
        if (entries_.size() > 2 * kept) {
            std::ranges::stable_sort(entries_, std::greater(), &Entry::score);
            entries_.resize(kept);
            threshold_ = entries_.back().score;
        }
    }

    /// The best that differ enough.
    std::vector<Entry> take() {
        std::ranges::stable_sort(entries_, std::greater(), &Entry::score);
        std::vector<Entry> chosen;
        for (Entry& entry : entries_) {
            const auto resembles = [&](const Entry& other) {
                const auto shared = static_cast<double>(std::ranges::count_if(
                    entry.set, [&](Stop client) { return std::ranges::binary_search(other.set, client); }));
                return shared >
                       most_overlap * (static_cast<double>(entry.set.size() + other.set.size()) - shared);
            };
            if (chosen.size() < most_cuts_of_a_family && std::ranges::none_of(chosen, resembles)) {
                chosen.push_back(std::move(entry));
            }
        }
        return chosen;
    }

private:
    std::vector<Entry> entries_;
    double threshold_ = least_violation;
};

}  // namespace

Separator::Separator(const Clients& clients, const CutFamilies& families, const Context& context)
    : clients_(clients), families_(families), context_(context), random_(context.seed) {}

void Separator::retire(Cut cut) {
    pool_.push_back(std::move(cut));
    if (pool_.size() > most_pooled_cuts) {
        pool_.pop_front();
    }
}

std::vector<SharedRow> Separator::separate(const std::vector<RouteValue>& support, bool thorough) {
    const ArcFlows flows(clients_, support);
    std::vector<Cut> cuts = over_sets(flows, thorough);
    const auto append = [&](const std::vector<Cut>& more) {
        cuts.insert(cuts.end(), more.begin(), more.end());
    };
    if (families_.triangle_cliques) {
        append(separate_triangle_cliques(flows, least_violation, most_cuts_of_a_family));
    }
    if (families_.combs) {
        append(separate_combs(flows, least_violation, most_cuts_of_a_family / 2, context_.deadline));
    }
    // The searches work with rounded sums, so the cut itself has the last word.
    std::erase_if(cuts, [&](const Cut& cut) { return cut->violation_by(support) < least_violation / 2; });
    for (const Cut& cut : cuts) {
        ++found_.at(static_cast<std::size_t>(cut->family()));
    }
    append(from_pool(support));
    return {cuts.begin(), cuts.end()};
}

std::vector<Cut> Separator::from_pool(const std::vector<RouteValue>& support) {
    std::vector<std::pair<double, std::size_t>> violated;
    for (std::size_t index = 0; index < pool_.size(); ++index) {
        if (const double violation = pool_[index]->violation_by(support); violation > least_violation) {
            violated.emplace_back(violation / std::sqrt(pool_[index]->side()), index);
        }
    }
    std::ranges::sort(violated, std::greater());
    violated.resize(std::min(violated.size(), most_cuts_of_a_family));
    std::vector<Cut> cuts(violated.size());
    std::ranges::transform(violated, cuts.begin(),
                           [&](const auto& found) { return std::move(pool_[found.second]); });
    std::erase(pool_, nullptr);
    return cuts;
}

/// As r grows, the left side of (25) rises only just beyond a fraction n / d for which an arc with index d
/// has flow, and the right side never falls. So those fractions give the largest violation of all the 0.3 C^2
/// multipliers. r = 1 gives (23) itself.
std::vector<Multiplier> Separator::all_multipliers(const ArcFlows& flows) const {
    std::set<std::size_t> indices{0};
    double arcs = 0;
    for (Stop client = 0; client < clients_.count(); ++client) {
        for (const ArcFlows::Arc& arc : flows.arcs_at(client)) {
            indices.insert(arc.index);
            ++arcs;
        }
    }
    // The search keeps a vector over the multipliers for each arc, index and demand of a set.
    const double most = std::accumulate(indices.begin(), indices.end(), 0.0);
    context_.require_memory(most * (sizeof(Multiplier) * 4 + sizeof(std::uint16_t) * 2 * arcs),
                            "the search among all multipliers");
    std::vector<Multiplier> multipliers;
    for (std::size_t denominator = 2; denominator <= *indices.rbegin(); ++denominator) {
        context_.deadline.check();
        if (std::ranges::none_of(indices,
                                 [&](std::size_t index) { return index > 0 && index % denominator == 0; })) {
            continue;
        }
        for (std::size_t numerator = 1; numerator < denominator; ++numerator) {
            if (std::gcd(numerator, denominator) == 1) {
                multipliers.push_back({numerator, denominator});
            }
        }
    }
    return multipliers;
}

std::vector<Multiplier> Separator::drawn_multipliers() {
    std::set<std::pair<std::size_t, std::size_t>> drawn;
    for (std::size_t draw = 0; draw < 4 * multipliers_in_a_round && drawn.size() < multipliers_in_a_round;
         ++draw) {
        const std::size_t numerator = 1 + random_.below(1 + random_.below(largest_numerator));
        const std::size_t denominator = 1 + random_.below(clients_.capacity);
        if (numerator < denominator && numerator * clients_.capacity <= most_steps * denominator) {
            drawn.insert(in_lowest_terms(numerator, denominator));
        }
    }
    std::vector<Multiplier> multipliers(drawn.size());
    std::ranges::transform(drawn, multipliers.begin(), [](const auto& pair) {
        return Multiplier{pair.first, pair.second};
    });
    return multipliers;
}

std::vector<Cut> Separator::over_sets(const ArcFlows& flows, bool thorough) {
    RoundingSearch rounding(flows, !families_.homogeneous      ? std::vector<Multiplier>()
                                   : families_.all_multipliers ? all_multipliers(flows)
                                                               : drawn_multipliers());
    Shortlist capacity;
    Shortlist homogeneous;
    const SetVisitor inspect = [&](const GrowingSet& set) {
        if (families_.strengthened_capacity) {
            // Each visit to the set gives the cut at least k(S), so it can only be violated below this slack.
            const double vehicles = set.inflow() - set.slack();
            if (vehicles * (1 - set.slack()) > capacity.threshold() * (vehicles + 1)) {
                capacity.offer(strengthened_violation(flows, set), set);
            }
        } else if (families_.rounded_capacity) {
            capacity.offer(-set.slack(), set);
        }
        if (families_.homogeneous) {
            const RoundingSearch::Found found = rounding.best_for(set, homogeneous.threshold());
            homogeneous.offer(found.score, set, found.multiplier);
        }
    };
    const auto inspect_connected = [&](std::size_t least_size, std::size_t most_size) {
        for_each_connected_set(flows, most_size, context_.deadline, [&](const GrowingSet& set) {
            if ((families_.all_connected_sets || set.slack() < most_slack) &&
                set.members().size() >= least_size) {
                inspect(set);
            }
        });
    };
    if (families_.rounded_capacity || families_.strengthened_capacity || families_.homogeneous) {
        for_each_capacity_set(flows, random_, context_.deadline, inspect);
        inspect_connected(1, std::min(small_sets, families_.most_clients));
    }
    if ((families_.strengthened_capacity || families_.homogeneous) && families_.most_clients > small_sets &&
        (thorough || families_.all_connected_sets ||
         capacity.size() + homogeneous.size() < most_cuts_of_a_family)) {
        inspect_connected(small_sets + 1, families_.most_clients);
    }
    std::vector<Cut> cuts;
    for (Shortlist::Entry& entry : capacity.take()) {
        cuts.push_back((families_.strengthened_capacity ? strengthened_capacity_cut : rounded_capacity_cut)(
            clients_, std::move(entry.set)));
    }
    for (Shortlist::Entry& entry : homogeneous.take()) {
        cuts.push_back(homogeneous_cut(clients_, std::move(entry.set), entry.multiplier));
    }
    return cuts;
}

}  // namespace routebench::robust

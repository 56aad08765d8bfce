#include "solvers/cuts/rank_one/rank_one_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "solvers/cuts/rank_one/rank_one_memory.hpp"
#include "solvers/tolerances.hpp"

namespace routebench {
namespace {

using Members = std::vector<RankOneCut::Member>;

/// The multipliers of a cut, in any order of its rows.
struct Pattern {
    std::vector<unsigned> weights{};
    unsigned denominator = 2;
};

const std::array<Pattern, 8> searched_patterns{{{{2, 1, 1, 1}, 3},
                                                {{1, 1, 1, 1, 1}, 3},
                                                {{2, 2, 1, 1, 1}, 4},
                                                {{3, 1, 1, 1, 1}, 4},
                                                {{3, 2, 2, 1, 1}, 5},
                                                {{1, 1, 1, 1, 1}, 2},
                                                {{2, 2, 2, 1, 1}, 3},
                                                {{3, 3, 2, 2, 1}, 4}}};
constexpr double least_rank_one_violation = 0.02;
/// The local search looks among so many services that share routes with its first.
constexpr std::size_t partners_searched = 20;
/// Memories are worked out for so many candidates for each cut wanted.
constexpr std::size_t candidates_for_a_cut = 6;
/// Each service in a cut's memory lowers its score by about this share, and each move by half of it.
constexpr double price_of_memory = 0.03;
/// A service is a member of at most so many times its even share of a round's cuts.
constexpr double most_times_its_share = 2;

/// The fractional routes, and the left side of a cut as its members change.
class Support {
public:
    Support(const std::vector<RouteValue>& solution, std::size_t service_count)
        : count_(service_count), routes_of_(service_count), together_(service_count * service_count) {
        for (const RouteValue& route : solution) {
            if (route.value < tolerance::integrality || route.value > 1 - tolerance::integrality) {
                continue;
            }
            std::map<ServiceId, unsigned> times;
            for (const Visit& visit : route.column->visits) {
                ++times[visit.service];
            }
            for (const auto& [service, own] : times) {
                routes_of_[service].push_back({route.value, static_cast<unsigned>(solution_.size()), own});
                for (const auto& other : times) {
                    together_[service * count_ + other.first] += route.value;
                }
            }
            solution_.push_back(route);
        }
        sums_.resize(solution_.size());
    }

    [[nodiscard]] const std::vector<RouteValue>& solution() const { return solution_; }
    [[nodiscard]] double together(ServiceId one, ServiceId other) const {
        return together_[one * count_ + other];
    }

    /// The cut must have no members.
    void set_denominator(unsigned denominator) {
        for (unsigned sum = 0; sum < quotients_.size(); ++sum) {
            quotients_[sum] = std::floor(static_cast<double>(sum) / denominator);
        }
    }
    /// By how much the left side would grow with this member.
    [[nodiscard]] double gain(const RankOneCut::Member& member) const {
        double sum = 0;
        for (const Use& use : routes_of_[member.service]) {
            const unsigned before = sums_[use.route];
            sum += use.value * (quotient(before + use.times * member.weight) - quotient(before));
        }
        return sum;
    }
    void add(const RankOneCut::Member& member) {
        for (const Use& use : routes_of_[member.service]) {
            sums_[use.route] += use.times * member.weight;
        }
    }
    void remove(const RankOneCut::Member& member) {
        for (const Use& use : routes_of_[member.service]) {
            sums_[use.route] -= use.times * member.weight;
        }
    }

private:
    struct Use {
        double value = 0;
        unsigned route = 0;
        unsigned times = 0;
    };

    [[nodiscard]] double quotient(unsigned sum) const { return quotients_[sum % quotients_.size()]; }

    std::size_t count_;
    std::vector<RouteValue> solution_;
    std::vector<std::vector<Use>> routes_of_;
    std::vector<double> together_;
    std::vector<unsigned> sums_;
    std::array<double, 256> quotients_{};
};

/// Violated cuts without a memory, with their scores.
class Candidates {
public:
    Candidates(Support& support, std::size_t service_count) : support_(support), count_(service_count) {}

    std::map<std::pair<Members, unsigned>, double> found;

    void find_small_ones() {
        support_.set_denominator(2);
        for (ServiceId first = 0; first < count_; ++first) {
            const double alone = support_.gain({first});
            note({{first}}, 2, alone);
            support_.add({first});
            for (ServiceId second = first + 1; second < count_; ++second) {
                if (support_.together(first, second) == 0) {
                    continue;
                }
                const double pair = alone + support_.gain({second});
                support_.add({second});
                for (ServiceId third = second + 1; third < count_; ++third) {
                    if (pair + support_.together(first, third) + support_.together(second, third) >
                        1 + least_rank_one_violation) {
                        note({{first}, {second}, {third}}, 2, pair + support_.gain({third}));
                    }
                }
                support_.remove({second});
            }
            support_.remove({first});
        }
    }

    void search_from(ServiceId seed, std::size_t most_rows, const Services& services, Random& random) {
        const Orientation& own = services.orientations[services.first_orientation[seed]];
        std::vector<ServiceId> partners;
        for (ServiceId other = 0; other < count_; ++other) {
            if (support_.together(seed, other) > 0) {
                partners.push_back(other);
            }
        }
        std::ranges::stable_sort(partners, {}, [&](ServiceId other) {
            const Orientation& way = services.orientations[services.first_orientation[other]];
            return services.travel(own.exit, way.entry) + services.travel(way.exit, own.entry);
        });
        partners.resize(std::min(partners.size(), partners_searched));
        for (const Pattern& pattern : searched_patterns) {
            if (pattern.weights.size() <= std::min(most_rows, partners.size())) {
                random.shuffle(partners);
                climb(pattern, partners);
            }
        }
    }

private:
    /// Replaces one member after another by the best partner, until none gains.
    void climb(const Pattern& pattern, const std::vector<ServiceId>& partners) {
        support_.set_denominator(pattern.denominator);
        Members members;
        double left = 0;
        for (const unsigned weight : pattern.weights) {
            members.push_back({partners[members.size()], weight});
            left += support_.gain(members.back());
            support_.add(members.back());
        }
        for (std::size_t turn = 0, idle = 0; idle < members.size(); ++turn, ++idle) {
            RankOneCut::Member& member = members[turn % members.size()];
            support_.remove(member);
            const double own = support_.gain(member);
            double best = own;
            for (const ServiceId partner : partners) {
                const double gain = support_.gain({partner, member.weight});
                if (gain > best + tolerance::violation &&
                    std::ranges::count(members, partner, &RankOneCut::Member::service) == 0) {
                    best = gain;
                    member.service = partner;
                    idle = 0;
                }
            }
            left += best - own;
            support_.add(member);
        }
        for (const RankOneCut::Member& member : members) {
            support_.remove(member);
        }
        std::ranges::sort(members);
        note(members, pattern.denominator, left);
    }

    void note(const Members& members, unsigned denominator, double left) {
        unsigned sum = 0;
        for (const RankOneCut::Member& member : members) {
            sum += member.weight;
        }
        const double side = std::floor(static_cast<double>(sum) / denominator);
        if (left > side + least_rank_one_violation) {
            found[{members, denominator}] = (left - side) / std::sqrt(std::max(side, 1.0));
        }
    }

    Support& support_;
    std::size_t count_;
};

}  // namespace

std::vector<SharedRow> separate_rank_one_cuts(const Services& services,
                                              const std::vector<RouteValue>& solution,
                                              const std::vector<SharedRow>& rows,
                                              const RankOneSettings& settings, Random& random) {
    const std::size_t count = services.service_count;
    Support support(solution, count);
    Candidates candidates(support, count);
    candidates.find_small_ones();
    for (ServiceId seed = 0; seed < count && settings.most_rows > 3; ++seed) {
        candidates.search_from(seed, settings.most_rows, services, random);
    }
    std::map<std::pair<Members, unsigned>, const RankOneCut*> known_cuts;
    for (const SharedRow& row : rows) {
        if (const RankOneCut* const known = rank_one_cut_of(*row)) {
            known_cuts[{known->members, known->denominator}] = known;
        }
    }
    std::vector<std::pair<double, RankOneCut>> ranked;
    ranked.reserve(candidates.found.size());
    for (const auto& [key, score] : candidates.found) {
        ranked.emplace_back(score, RankOneCut{key.first, key.second});
    }
    random.shuffle(ranked);
    const auto rank = [&] {
        std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    };
    const double most_uses = std::max(
        2.0, most_times_its_share * 4 * static_cast<double>(settings.most_cuts) / static_cast<double>(count));
    // Keeps the best, but no more than `times` the limits.
    const auto thin_out = [&](std::size_t times) {
        rank();
        std::vector<double> uses(count);
        std::size_t kept = 0;
        std::erase_if(ranked, [&](const auto& entry) {
            const Members& members = entry.second.members;
            if (kept == times * settings.most_cuts || std::ranges::any_of(members, [&](const auto& member) {
                    return uses[member.service] >= static_cast<double>(times) * most_uses;
                })) {
                return true;
            }
            for (const RankOneCut::Member& member : members) {
                ++uses[member.service];
            }
            ++kept;
            return false;
        });
    };
    thin_out(candidates_for_a_cut);
    for (auto& [score, cut] : ranked) {
        if (const auto known = known_cuts.find({cut.members, cut.denominator}); known != known_cuts.end()) {
            cut = *known->second;
        } else if (settings.arc_memory) {
            cut.moves.emplace();
        }
        if (!settings.full_memory) {
            const auto gained = static_cast<double>(remember_routes(cut, services, support.solution()));
            score /= 1 + price_of_memory * (cut.moves ? gained / 2 : gained);
        }
    }
    thin_out(1);
    std::vector<SharedRow> cuts;
    cuts.reserve(ranked.size());
    for (auto& entry : ranked) {
        cuts.push_back(settings.full_memory
                           ? with_full_memory(std::move(entry.second), count)
                           : std::make_shared<RankOneRow>(std::move(entry.second), services));
    }
    return cuts;
}

}  // namespace routebench

#include "solvers/methods/bcp/branching.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/core/tree/strong_branching.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

using Kind = Candidate::Kind;

/// A count of routes or a degree is branched on only if it is clearly fractional. Following alone is
/// complete.
constexpr double least_fraction = 0.05;
/// Following is considered too if no other candidate is this fractional.
constexpr double good_fraction = 0.2;
/// A gain counts as at least this share of the gap, so that a side that gains nothing does not void the
/// other.
constexpr double least_gain = 1e-3;

double distance_from_whole(const Candidate& candidate) {
    return std::min(candidate.fraction, 1 - candidate.fraction);
}

/// The moves across a set, and the streets to serve with one end in it.
template <typename IsInside>
std::pair<double, double> border_of(const Services& services,
                                    const std::map<std::pair<Location, Location>, double>& moves,
                                    const IsInside& is_inside) {
    std::pair<double, double> border;
    for (const auto& [ends, flow] : moves) {
        border.first += is_inside(ends.first) != is_inside(ends.second) ? flow : 0;
    }
    for (ServiceId service = 0; service < services.service_count; ++service) {
        const Orientation& way = services.orientations[services.first_orientation[service]];
        border.second += is_inside(way.entry) != is_inside(way.exit) ? 1 : 0;
    }
    return border;
}

/// For each edge.
std::vector<double> deadheading_of(const Services& services, const DeadheadPaths& paths,
                                   const std::vector<RouteValue>& solution) {
    std::vector<double> flows(paths.edge_count());
    for (const RouteValue& route : std::span(solution).first(flows.empty() ? 0 : solution.size())) {
        for_each_move(services, *route.column, [&](Location from, Location to) {
            for (const EdgeId edge : paths.between(from, to)) {
                flows[edge] += route.value;
            }
        });
    }
    return flows;
}

}  // namespace

std::vector<Candidate> branching_candidates(const Services& services, const DeadheadPaths& paths,
                                            const std::vector<RouteValue>& solution,
                                            std::span<const LocationSet> clusters) {
    std::vector<double> routes(services.vehicles.size() + 1);
    std::map<std::pair<Location, Location>, double> moves;
    std::map<std::pair<ServiceId, ServiceId>, double> follows;
    for (const auto& [column, value] : solution) {
        routes[column->vehicle_type] += value;
        routes.back() += value;
        for_each_move(services, *column, [&, flow = value](Location from, Location to) {
            moves[{from, to}] += flow;
        });
        for (std::size_t next = 1; next < column->visits.size(); ++next) {
            follows[std::minmax(column->visits[next - 1].service, column->visits[next].service)] += value;
        }
    }
    std::vector<Candidate> candidates;
    const auto consider = [&](Candidate candidate, double steps, double least) {
        candidate.fraction = steps - std::floor(steps);
        if (distance_from_whole(candidate) > least) {
            candidates.push_back(candidate);
        }
    };
    const auto consider_border = [&](Kind kind, std::size_t index, const auto& is_inside) {
        const auto [crossings, streets] = border_of(services, moves, is_inside);
        const double passes = (crossings + streets) / 2;
        if (kind == Kind::cluster || streets > 0) {
            consider({kind, index, 0, 2 * std::floor(passes) - streets}, passes, least_fraction);
        }
    };
    for (Location location = 0; location < services.location_count; ++location) {
        consider_border(Kind::degree, location, [&](Location other) { return other == location; });
    }
    const std::vector<double> deadheading = deadheading_of(services, paths, solution);
    for (EdgeId edge = 0; edge < deadheading.size(); ++edge) {
        consider({Kind::deadheading, edge, 0, std::floor(deadheading[edge])}, deadheading[edge],
                 least_fraction);
    }
    const bool needs_following = std::ranges::none_of(candidates, [](const Candidate& candidate) {
        return distance_from_whole(candidate) >= good_fraction;
    });
    for (const auto& [pair, value] : follows) {
        if (needs_following && value < 1) {
            consider({Kind::follow, pair.first, pair.second}, value, tolerance::integrality);
        }
    }
    for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
        consider_border(Kind::cluster, cluster,
                        [&](Location other) { return clusters[cluster][other] != 0; });
    }
    consider({Kind::routes, FleetRow::all_types, 0, std::floor(routes.back())}, routes.back(),
             least_fraction);
    for (std::size_t type = 0; type < services.vehicles.size() && services.vehicles.size() > 1; ++type) {
        consider({Kind::routes, type, 0, std::floor(routes[type])}, routes[type], least_fraction);
    }
    return candidates;
}

std::array<SharedRow, 2> sides_of(const Services& services, const DeadheadPaths& paths,
                                  const Candidate& candidate, std::span<const LocationSet> clusters) {
    using Sense = RouteRow::Sense;
    if (candidate.kind == Kind::routes) {
        const auto below = static_cast<std::size_t>(candidate.below);
        return {std::make_shared<FleetRow>(Sense::at_most, below, candidate.first),
                std::make_shared<FleetRow>(Sense::at_least, below + 1, candidate.first)};
    }
    if (candidate.kind == Kind::degree || candidate.kind == Kind::cluster) {
        LocationSet set(services.location_count);
        if (candidate.kind == Kind::degree) {
            set[candidate.first] = 1;
        } else {
            set = clusters[candidate.first];
        }
        return {std::make_shared<CrossingRow>(services, set, Sense::at_most, candidate.below),
                std::make_shared<CrossingRow>(services, set, Sense::at_least, candidate.below + 2)};
    }
    if (candidate.kind == Kind::deadheading) {
        return {
            std::make_shared<DeadheadRow>(services, paths, candidate.first, Sense::at_most, candidate.below),
            std::make_shared<DeadheadRow>(services, paths, candidate.first, Sense::at_least,
                                          candidate.below + 1)};
    }
    return {std::make_shared<FollowRow>(candidate.first, candidate.second, false),
            std::make_shared<FollowRow>(candidate.first, candidate.second, true)};
}

void StrongBranching::shortlist(std::vector<Candidate>& candidates, std::size_t count) const {
    const auto predicted_score = [&](const Candidate& candidate) {
        const auto known = pseudo_costs_.find({candidate.kind, candidate.first, candidate.second});
        return known == pseudo_costs_.end() ? 0
                                            : known->second.gains[0] * known->second.gains[1] *
                                                  candidate.fraction * (1 - candidate.fraction);
    };
    std::ranges::stable_sort(candidates, std::greater(), predicted_score);
    const std::ptrdiff_t by_pseudo_cost = std::min(std::ranges::count_if(candidates, predicted_score),
                                                   static_cast<std::ptrdiff_t>((count + 1) / 2));
    // The counts of routes are few, and often decisive. A cluster goes before its equals.
    std::ranges::stable_sort(candidates.begin() + by_pseudo_cost, candidates.end(), std::greater(),
                             [](const Candidate& candidate) {
                                 return distance_from_whole(candidate) +
                                        (candidate.kind == Kind::routes ? 1 : 0) +
                                        (candidate.kind == Kind::cluster ? least_fraction : 0);
                             });
    candidates.resize(std::min(candidates.size(), count));
}

std::array<SharedRow, 2> StrongBranching::choose(std::vector<Candidate> candidates, Cost gap,
                                                 const Effort& effort, const Estimate& quick,
                                                 const Estimate& careful) {
    shortlist(candidates, effort.quick);
    if (candidates.size() == 1) {
        return sides_of(services_, paths_, candidates.front(), clusters_);
    }
    std::vector<BranchTrial<SharedRow>> trials;
    trials.reserve(candidates.size());
    for (const Candidate& candidate : candidates) {
        trials.push_back({sides_of(services_, paths_, candidate, clusters_), trials.size()});
    }
    const auto rank = [&](const Estimate& estimate) {
        rank_by_gains(
            trials, [&](const SharedRow& side) { return std::clamp(estimate(side), least_gain * gap, gap); });
    };
    rank(quick);
    for (const BranchTrial<SharedRow>& trial : trials) {
        const Candidate& candidate = candidates[trial.candidate];
        PseudoCost& known = pseudo_costs_[{candidate.kind, candidate.first, candidate.second}];
        const std::array distances{candidate.fraction, 1 - candidate.fraction};
        ++known.count;
        for (std::size_t side = 0; side < 2; ++side) {
            known.gains[side] +=
                (trial.gains[side] / std::max(distances[side], least_fraction) - known.gains[side]) /
                known.count;
        }
    }
    trials.resize(std::min(trials.size(), effort.careful));
    if (trials.size() > 1) {
        rank(careful);
    }
    BranchTrial<SharedRow>& best = trials.front();
    if (best.gains[1] < best.gains[0]) {
        std::swap(best.sides[0], best.sides[1]);
    }
    return best.sides;
}

}  // namespace routebench::bcp

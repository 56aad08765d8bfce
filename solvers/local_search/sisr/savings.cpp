#include "solvers/local_search/sisr/savings.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

namespace routebench::sisr {
namespace {

constexpr std::size_t neighbours_merged = 40;

/// Routes as paths through the ends of services. End 2 s + e is end[e] of service s, so a way has the number
/// of the end at which it enters.
class SavingsRoutes {
public:
    explicit SavingsRoutes(const Model& model)
        : model_(model),
          is_reversible_(model.travel.is_symmetric() && std::ranges::all_of(model.service,
                                                                            [](const Service& service) {
                                                                                return service.is_two_way ||
                                                                                       service.end[0] ==
                                                                                           service.end[1];
                                                                            })),
          linked_(2 * std::size_t{model.count()}, none) {
        for (Index service = 0; service < model.count(); ++service) {
            const auto rank = [&](const Type& type) {
                return std::tuple(type.capacity < model.service[service].demand,
                                  model.round_trip(type.depot, service), -type.capacity);
            };
            const auto type = std::ranges::min_element(model.types, {}, rank);
            const Path alone{.type = static_cast<Index>(type - model.types.begin()),
                             .load = model.service[service].demand,
                             .duration = model.services.pace * model.round_trip(type->depot, service) +
                                         model.service[service].duration};
            for (const Index end : {2 * service, 2 * service + 1}) {
                paths_.push_back(alone);
                paths_.back().far_end = end ^ 1U;
                out_.push_back(model.travel.into(model.entry(end), type->depot));
                home_.push_back(model.travel(model.entry(end), type->depot));
            }
        }
    }

    void merge_all(const Neighbours& neighbours) {
        for (const auto& [loss, from, to] : ranked_links(neighbours)) {
            merge(free_end(from), free_end(to), -loss);
        }
    }

    [[nodiscard]] Solution solution() const {
        std::vector<std::pair<Load, Index>> starts;
        for (Index end = 0; end < linked_.size(); ++end) {
            if (linked_[end] == none && (is_reversible_ ? end < paths_[end].far_end : end % 2 == 0)) {
                starts.emplace_back(-paths_[end].load, end);
            }
        }
        std::ranges::sort(starts);
        Solution solution;
        for (const auto& [load, start] : starts) {
            Route& route = solution.routes.emplace_back(Route{.vehicle_type = paths_[start].type});
            for (Way way = start; way != none; way = linked_[way ^ 1U]) {
                route.visits.push_back({way / 2, way % 2 == 1 && model_.service[way / 2].is_two_way});
            }
        }
        return solution;
    }

private:
    /// Kept at a route's two free ends.
    struct Path {
        Index far_end = 0;
        Index type = 0;
        Load load = 0;
        double duration = 0;
    };
    /// Minus the saving, and the ends that it leaves and enters.
    using Merge = std::tuple<Cost, Index, Index>;

    [[nodiscard]] bool has_like_ends(Index service) const {
        return is_reversible_ && model_.service[service].end[0] == model_.service[service].end[1];
    }
    [[nodiscard]] Index free_end(Index end) const {
        return linked_[end] != none && has_like_ends(end / 2) ? end ^ 1U : end;
    }

    [[nodiscard]] std::vector<Merge> ranked_links(const Neighbours& neighbours) const {
        const auto choices = [&](Index service) {
            return is_reversible_ && !has_like_ends(service) ? 2U : 1U;
        };
        std::vector<Merge> links;
        for (Index service = 0; service < model_.count(); ++service) {
            for (const Index other : neighbours.nearest(service, neighbours_merged / choices(service))) {
                for (Index pair = 0; pair < choices(service) * choices(other); ++pair) {
                    const Index from = 2 * service + 1 - pair / choices(other);
                    const Index to = 2 * other + pair % choices(other);
                    const Cost saving =
                        home_[from] + out_[to] - model_.travel(model_.entry(from), model_.entry(to));
                    if (saving >= 0 && saving < infinity && paths_[from].type == paths_[to].type) {
                        links.emplace_back(-saving, from, to);
                    }
                }
            }
        }
        std::ranges::sort(links);
        return links;
    }

    void merge(Index from, Index to, Cost saving) {
        if (linked_[from] != none || linked_[to] != none || paths_[from].far_end == to) {
            return;
        }
        const Path one = paths_[from];
        const Path other = paths_[to];
        Path merged{other.far_end, one.type, one.load + other.load,
                    one.duration + other.duration - model_.services.pace * saving};
        if (merged.load > model_.types[one.type].capacity ||
            merged.duration > model_.types[one.type].duration) {
            return;
        }
        linked_[from] = to;
        linked_[to] = from;
        paths_[one.far_end] = merged;
        merged.far_end = one.far_end;
        paths_[other.far_end] = merged;
    }

    const Model& model_;
    /// Otherwise every service keeps its first direction.
    bool is_reversible_;
    /// For each end, the end of another service that it is linked to.
    std::vector<Index> linked_;
    std::vector<Path> paths_;
    /// The travel from the depot to each end, and back.
    std::vector<Cost> out_;
    std::vector<Cost> home_;
};

}  // namespace

Solution savings_routes(const Model& model, const Neighbours& neighbours) {
    SavingsRoutes routes(model);
    routes.merge_all(neighbours);
    return routes.solution();
}

}  // namespace routebench::sisr

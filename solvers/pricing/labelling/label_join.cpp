#include "solvers/pricing/labelling/label_join.hpp"

#include <algorithm>
#include <optional>

namespace routebench {
namespace {

class Joiner {
public:
    Joiner(const LabelSearch::Input& input, const LabelSearch& outward, const LabelSearch& homeward)
        : input_(input), outward_(outward), homeward_(homeward), forbidden_(input.neighbourhoods.words()) {}

    std::optional<PricedRoute> best_across(std::size_t index) {
        const Orientation& middle = input_.services.orientations[index];
        const ServiceId service = middle.visit.service;
        const std::size_t room = input_.services.capacity - middle.demand;
        best_ = input_.threshold;
        for (std::size_t load = std::min(room, input_.most_load) + 1; load-- > 0;) {
            const std::size_t most_home = std::min(room - load, input_.most_load);
            const Cost cheapest_home = homeward_.cheapest(middle.exit, most_home);
            for (const Arrival& arrival : outward_.arrivals(middle.entry, load)) {
                const Cost cost = arrival.cost + input_.costs[index];
                if (cost + cheapest_home >= best_) {
                    break;
                }
                if (holds(outward_.memory(arrival.label), service)) {
                    continue;
                }
                for (std::size_t word = 0; word < forbidden_.size(); ++word) {
                    forbidden_[word] =
                        outward_.memory(arrival.label)[word] & input_.neighbourhoods.of(service)[word];
                }
                insert(forbidden_.data(), service);
                complete({cost, arrival.label}, middle.exit, most_home);
            }
        }
        return best_ < input_.threshold ? std::optional(route_across(middle)) : std::nullopt;
    }

private:
    void complete(const Arrival& out, Location location, std::size_t most_load) {
        for (std::size_t load = most_load + 1; load-- > 0;) {
            if (out.cost + homeward_.cheapest(location, load) >= best_) {
                return;
            }
            for (const Arrival& home : homeward_.arrivals(location, load)) {
                if (out.cost + home.cost >= best_) {
                    break;
                }
                if (are_disjoint(forbidden_.data(), homeward_.memory(home.label), forbidden_.size())) {
                    best_ = out.cost + home.cost;
                    best_out_ = out.label;
                    best_home_ = home.label;
                }
            }
        }
    }

    [[nodiscard]] PricedRoute route_across(const Orientation& middle) const {
        const std::vector<Orientation>& orientations = input_.services.orientations;
        PricedRoute route{best_};
        for (const std::size_t index : outward_.path(best_out_)) {
            route.visits.push_back(orientations[index].visit);
        }
        std::ranges::reverse(route.visits);
        route.visits.push_back(middle.visit);
        // Where the outward search stands in for the homeward one, its services are done the other way round.
        for (const std::size_t index : homeward_.path(best_home_)) {
            route.visits.push_back(&homeward_ == &outward_ ? orientations[index].visit.turned()
                                                           : orientations[index].visit);
        }
        return route;
    }

    const LabelSearch::Input& input_;
    const LabelSearch& outward_;
    const LabelSearch& homeward_;
    std::vector<Word> forbidden_;
    Cost best_ = 0;
    LabelId best_out_ = 0;
    LabelId best_home_ = 0;
};

}  // namespace

std::vector<PricedRoute> join_labels(const LabelSearch::Input& input, const LabelSearch& outward,
                                     const LabelSearch& homeward, const Deadline& deadline) {
    Joiner joiner(input, outward, homeward);
    std::vector<PricedRoute> routes;
    // A route across a service's second orientation is then one across its first, driven backwards.
    const std::size_t step = &outward == &homeward ? 2 : 1;
    for (std::size_t index = 0; index < input.costs.size(); index += step) {
        deadline.check();
        if (std::optional<PricedRoute> route = joiner.best_across(index)) {
            routes.push_back(std::move(*route));
        }
    }
    std::ranges::stable_sort(routes, {}, &PricedRoute::reduced_cost);
    return routes;
}

}  // namespace routebench

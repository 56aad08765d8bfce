#include "solvers/local_search/travel/near_services.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "solvers/local_search/travel/road_search.hpp"

namespace routebench {
namespace {

class AllServices final : public NearServices {
public:
    explicit AllServices(std::size_t count) : count_(count) {}

    void find(ServiceId /*service*/, std::size_t /*count*/, std::vector<std::uint32_t>& found) override {
        for (std::uint32_t other = 0; other < count_; ++other) {
            found.push_back(other);
        }
    }

private:
    std::size_t count_;
};

class NearStreets final : public NearServices {
public:
    explicit NearStreets(const RoadNetwork& network) : network_(network), search_(network) {}

    void find(ServiceId service, std::size_t count, std::vector<std::uint32_t>& found) override {
        for (const Vertex end : {network_.edge(service).from, network_.edge(service).to}) {
            // Each street may be found from both its ends.
            const std::size_t enough = found.size() + 2 * (count + 1);
            search_.run(end, RoadSearch::Along::streets_both_ways, [&](Vertex vertex, Cost /*distance*/) {
                for (const Link& link : network_.links(vertex)) {
                    if (found.size() == enough) {
                        return RoadSearch::Next::prune;
                    }
                    if (link.edge < network_.required_edges().size()) {
                        found.push_back(static_cast<std::uint32_t>(link.edge));
                    }
                }
                return RoadSearch::Next::expand;
            });
        }
    }

private:
    const RoadNetwork& network_;
    RoadSearch search_;
};

/// A subtree is a range of `tree_`. Its first entry is the vantage point, the first half of the rest lies
/// within that entry's radius of it, and the second half does not.
class NearCustomers final : public NearServices {
public:
    explicit NearCustomers(const Instance& instance) : instance_(instance) {
        for (std::uint32_t service = 0; service < instance.service_count(); ++service) {
            tree_.emplace_back(0, service);
        }
        build(tree_);
    }

    void find(ServiceId service, std::size_t count, std::vector<std::uint32_t>& found) override {
        nearest_.clear();
        reach_ = infinity;
        search(tree_, service, count + 1);
        for (const Entry& entry : nearest_) {
            found.push_back(entry.second);
        }
    }

private:
    /// A distance or radius, and a service.
    using Entry = std::pair<Cost, std::uint32_t>;

    [[nodiscard]] Cost distance(ServiceId one, ServiceId other) const {
        return instance_.data().distances.between(instance_.customers()[one], instance_.customers()[other]);
    }

    void build(std::span<Entry> subtree) {
        if (subtree.size() < 2) {
            return;
        }
        // The farthest from the parent's vantage point lies at the rim, where it splits best.
        std::iter_swap(subtree.begin(), std::ranges::max_element(subtree));
        const std::span rest = subtree.subspan(1);
        for (Entry& entry : rest) {
            entry.first = distance(subtree[0].second, entry.second);
        }
        // A full sort leaves an order that is the same with every standard library.
        std::ranges::sort(rest);
        subtree[0].first = rest[rest.size() / 2].first;
        build(rest.first(rest.size() / 2));
        build(rest.subspan(rest.size() / 2));
    }

    void search(std::span<const Entry> subtree, ServiceId service, std::size_t count) {
        if (subtree.empty()) {
            return;
        }
        const auto [radius, vantage] = subtree[0];
        const Cost away = distance(service, vantage);
        if (away < reach_) {
            nearest_.emplace_back(away, vantage);
        }
        if (nearest_.size() == count + count / 2 + 1) {
            std::nth_element(nearest_.begin(), nearest_.begin() + static_cast<std::ptrdiff_t>(count - 1),
                             nearest_.end());
            nearest_.resize(count);
            reach_ = nearest_.back().first;
        }
        const std::span rest = subtree.subspan(1);
        const std::span inside = rest.first(rest.size() / 2);
        const std::span outside = rest.subspan(rest.size() / 2);
        search(away < radius ? inside : outside, service, count);
        if (std::abs(away - radius) < reach_) {
            search(away < radius ? outside : inside, service, count);
        }
    }

    const Instance& instance_;
    std::vector<Entry> tree_;
    std::vector<Entry> nearest_;
    /// The query has found enough within this distance.
    Cost reach_ = infinity;
};

}  // namespace

std::unique_ptr<NearServices> near_services(const Services& services, const Travel& travel) {
    if (!services.travel_matrix.empty()) {
        return std::make_unique<AllServices>(services.service_count);
    }
    if (travel.instance()->has(Feature::roads)) {
        return std::make_unique<NearStreets>(travel.instance()->network());
    }
    return std::make_unique<NearCustomers>(*travel.instance());
}

}  // namespace routebench

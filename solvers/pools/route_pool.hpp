#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problems/model/solution.hpp"

namespace routebench {

/// A visit in a pool: twice its service, plus 1 if it is reversed.
using PackedVisit = std::uint16_t;
inline constexpr std::size_t most_pooled_services = 1U << 15U;

constexpr PackedVisit packed(const Visit& visit) {
    return static_cast<PackedVisit>(2 * visit.service + (visit.reversed ? 1 : 0));
}
constexpr ServiceId service_of(PackedVisit visit) {
    return visit / 2U;
}

/// Millions of elementary routes, at two bytes a visit and eight a route.
///
/// Routes of one length and vehicle type lie together, so that they need no offsets and a pass over them has
/// no unpredictable branch. They are numbered group by group.
class RoutePool {
public:
    struct Group {
        std::size_t vehicle_type = 0;
        std::size_t length = 0;
        std::vector<PackedVisit> visits{};
        std::vector<Cost> costs{};

        [[nodiscard]] std::span<const PackedVisit> route(std::size_t index) const {
            return {visits.data() + index * length, length};
        }
    };
    struct Entry {
        std::span<const PackedVisit> visits{};
        std::size_t vehicle_type = 0;
        Cost cost = 0;

        [[nodiscard]] Route route() const;
    };

    explicit RoutePool(std::vector<Group> groups = {});

    [[nodiscard]] std::size_t size() const { return first_.back(); }
    [[nodiscard]] std::size_t visit_count() const;
    [[nodiscard]] Entry operator[](std::size_t index) const;
    /// Calls visit(index, entry) on every route, in order.
    template <typename Visitor>
    void for_each(const Visitor& visit) const {
        std::size_t index = 0;
        for (const Group& group : groups_) {
            for (std::size_t member = 0; member < group.costs.size(); ++member) {
                visit(index++, Entry{group.route(member), group.vehicle_type, group.costs[member]});
            }
        }
    }

    /// Each route's cost, less the dual of each of its services and of its vehicle type.
    void price(std::span<const double> service_duals, std::span<const double> type_duals,
               std::vector<Cost>& reduced_costs) const;
    /// Drops the other routes. Those that stay keep their order.
    void keep_only(const std::vector<bool>& kept);

private:
    void number_groups();

    std::vector<Group> groups_;
    /// For each group, and then the end.
    std::vector<std::size_t> first_;
};

/// Collects routes, and keeps the cheapest for each set of services and vehicle type.
class RouteCollector {
public:
    /// Throws MemoryLimitReached if there are more than most_pooled_services.
    explicit RouteCollector(std::size_t service_count);

    void offer(std::span<const PackedVisit> visits, std::size_t vehicle_type, Cost cost);
    void offer(const Route& route, Cost cost);

    [[nodiscard]] std::size_t size() const { return size_; }
    /// What it has allocated, and what its largest table will add when it next grows.
    [[nodiscard]] double bytes() const;
    [[nodiscard]] RoutePool pool() const&;
    [[nodiscard]] RoutePool pool() &&;

private:
    /// An open-addressing table of positions in the group, plus 1.
    struct Index {
        RoutePool::Group group{};
        std::vector<std::uint32_t> slots{};
    };

    [[nodiscard]] std::uint64_t hash_of(std::span<const PackedVisit> visits) const;
    void grow(Index& index) const;

    /// By vehicle type, then length.
    std::vector<std::vector<Index>> indices_;
    std::vector<std::uint64_t> service_hashes_;
    /// The services of the route on offer hold `offers_`.
    std::vector<std::uint64_t> marks_;
    std::uint64_t offers_ = 0;
    std::size_t size_ = 0;
};

}  // namespace routebench

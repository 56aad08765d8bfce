#include "solvers/pools/route_pool.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "solvers/context.hpp"
#include "support/random.hpp"

namespace routebench {
namespace {

/// A length that the compiler knows lets it unroll the sum. 0 stands for any.
template <std::size_t known_length>
void price_group(const RoutePool::Group& group, double type_dual, std::span<const double> by_visit,
                 Cost* reduced_costs) {
    const std::size_t length = known_length > 0 ? known_length : group.length;
    const PackedVisit* visits = group.visits.data();
    for (const Cost cost : group.costs) {
        double duals = type_dual;
        for (std::size_t position = 0; position < length; ++position) {
            duals += by_visit[visits[position]];
        }
        *reduced_costs++ = cost - duals;
        visits += length;
    }
}

using GroupPricer = decltype(&price_group<0>);
constexpr auto group_pricers = []<std::size_t... length>(std::index_sequence<length...>) {
    return std::array{&price_group<length>...};
}
(std::make_index_sequence<16>());

}  // namespace

Route RoutePool::Entry::route() const {
    Route unpacked{.vehicle_type = vehicle_type};
    unpacked.visits.reserve(visits.size());
    for (const PackedVisit visit : visits) {
        unpacked.visits.push_back({service_of(visit), visit % 2U == 1});
    }
    return unpacked;
}

RoutePool::RoutePool(std::vector<Group> groups) : groups_(std::move(groups)) {
    number_groups();
}

void RoutePool::number_groups() {
    std::erase_if(groups_, [](const Group& group) { return group.costs.empty(); });
    first_.assign(1, 0);
    for (const Group& group : groups_) {
        first_.push_back(first_.back() + group.costs.size());
    }
}

std::size_t RoutePool::visit_count() const {
    std::size_t count = 0;
    for (const Group& group : groups_) {
        count += group.visits.size();
    }
    return count;
}

RoutePool::Entry RoutePool::operator[](std::size_t index) const {
    const auto position =
        static_cast<std::size_t>(std::ranges::upper_bound(first_, index) - first_.begin()) - 1;
    const Group& group = groups_[position];
    return {group.route(index - first_[position]), group.vehicle_type, group.costs[index - first_[position]]};
}

void RoutePool::price(std::span<const double> service_duals, std::span<const double> type_duals,
                      std::vector<Cost>& reduced_costs) const {
    std::vector<double> by_visit(2 * service_duals.size());
    for (std::size_t visit = 0; visit < by_visit.size(); ++visit) {
        by_visit[visit] = service_duals[visit / 2];
    }
    reduced_costs.resize(size());
    for (std::size_t position = 0; position < groups_.size(); ++position) {
        const Group& group = groups_[position];
        const GroupPricer pricer = group_pricers.at(group.length < group_pricers.size() ? group.length : 0);
        pricer(group, type_duals[group.vehicle_type], by_visit, &reduced_costs[first_[position]]);
    }
}

void RoutePool::keep_only(const std::vector<bool>& kept) {
    std::size_t index = 0;
    for (Group& group : groups_) {
        Group rest{group.vehicle_type, group.length};
        for (std::size_t member = 0; member < group.costs.size(); ++member) {
            if (kept[index++]) {
                rest.visits.insert(rest.visits.end(), group.route(member).begin(), group.route(member).end());
                rest.costs.push_back(group.costs[member]);
            }
        }
        group = std::move(rest);
    }
    number_groups();
}

RouteCollector::RouteCollector(std::size_t service_count) : marks_(service_count) {
    if (service_count > most_pooled_services) {
        throw MemoryLimitReached("a pool of routes cannot hold more than 32768 services");
    }
    for (ServiceId service = 0; service < service_count; ++service) {
        service_hashes_.push_back(scramble(service));
    }
}

std::uint64_t RouteCollector::hash_of(std::span<const PackedVisit> visits) const {
    std::uint64_t hash = 0;
    for (const PackedVisit visit : visits) {
        hash ^= service_hashes_[service_of(visit)];
    }
    return hash;
}

void RouteCollector::grow(Index& index) const {
    constexpr std::size_t fewest_slots = 16;
    const std::size_t count = std::max(fewest_slots, 2 * index.slots.size());
    index.slots = {};
    index.slots.assign(count, 0);
    for (std::uint32_t member = 0; member < index.group.costs.size(); ++member) {
        std::size_t slot = hash_of(index.group.route(member)) & (count - 1);
        while (index.slots[slot] != 0) {
            slot = (slot + 1) & (count - 1);
        }
        index.slots[slot] = member + 1;
    }
    index.group.costs.reserve(count / 2);
    index.group.visits.reserve(count / 2 * index.group.length);
}

void RouteCollector::offer(std::span<const PackedVisit> visits, std::size_t vehicle_type, Cost cost) {
    indices_.resize(std::max(indices_.size(), vehicle_type + 1));
    std::vector<Index>& by_length = indices_[vehicle_type];
    while (by_length.size() <= visits.size()) {
        by_length.push_back({{vehicle_type, by_length.size()}});
    }
    Index& index = by_length[visits.size()];
    RoutePool::Group& group = index.group;
    if (2 * group.costs.size() >= index.slots.size()) {
        grow(index);
    }
    ++offers_;
    for (const PackedVisit visit : visits) {
        marks_[service_of(visit)] = offers_;
    }
    const std::size_t mask = index.slots.size() - 1;
    std::size_t slot = hash_of(visits) & mask;
    for (; index.slots[slot] != 0; slot = (slot + 1) & mask) {
        const std::size_t member = index.slots[slot] - 1;
        if (std::ranges::all_of(group.route(member),
                                [&](PackedVisit visit) { return marks_[service_of(visit)] == offers_; })) {
            if (cost < group.costs[member]) {
                group.costs[member] = cost;
                std::ranges::copy(visits, &group.visits[member * group.length]);
            }
            return;
        }
    }
    group.visits.insert(group.visits.end(), visits.begin(), visits.end());
    group.costs.push_back(cost);
    index.slots[slot] = static_cast<std::uint32_t>(group.costs.size());
    ++size_;
}

void RouteCollector::offer(const Route& route, Cost cost) {
    std::vector<PackedVisit> visits(route.visits.size());
    std::ranges::transform(route.visits, visits.begin(), packed);
    offer(visits, route.vehicle_type, cost);
}

double RouteCollector::bytes() const {
    std::size_t total = 0;
    std::size_t largest = 0;
    for (const std::vector<Index>& by_length : indices_) {
        for (const auto& [group, slots] : by_length) {
            const std::size_t routes =
                group.visits.capacity() * sizeof(PackedVisit) + group.costs.capacity() * sizeof(Cost);
            total += routes + slots.size() * sizeof(std::uint32_t);
            // A table that is far from full does not grow soon.
            largest = std::max(largest, 20 * group.costs.size() > 9 * slots.size() ? 2 * routes : 0);
        }
    }
    return static_cast<double>(total + largest);
}

RoutePool RouteCollector::pool() const& {
    return RouteCollector(*this).pool();
}

RoutePool RouteCollector::pool() && {
    std::vector<RoutePool::Group> groups;
    for (std::vector<Index>& by_length : indices_) {
        for (Index& index : by_length) {
            groups.push_back(std::move(index.group));
        }
    }
    indices_.clear();
    size_ = 0;
    return RoutePool(std::move(groups));
}

}  // namespace routebench

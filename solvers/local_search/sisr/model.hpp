#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solvers/local_search/sisr/journal.hpp"
#include "solvers/local_search/travel/travel.hpp"

namespace routebench::sisr {

/// A service in one direction: twice its number, plus 1 if it is reversed.
using Way = std::uint32_t;

constexpr Visit visit_of(Way way) {
    return {way / 2, way % 2 == 1};
}

constexpr Way way_of(const Visit& visit) {
    return static_cast<Way>(2 * visit.service + (visit.reversed ? 1 : 0));
}

struct Service {
    /// Where it starts and ends, unless it is reversed.
    std::array<Index, 2> end{};
    bool is_two_way = false;
    Load demand = 0;
    double duration = 0;
};

struct Type {
    Load capacity = 0;
    Cost fixed_cost = 0;
    Cost unit_cost = 1;
    /// The limit on a route's duration. With windows it is infinite, since the shift is then one of them.
    double duration = infinity;
    Index depot = 0;
    /// The other types at its depot.
    std::vector<Index> alternatives{};
};

/// The constant data of a search, laid out for its inner loops.
///
/// The search counts a route's length without the cost of serving, which is the same in every solution.
struct Model {
    /// The references must outlive this object.
    Model(const Services& all_services, const Travel& all_travel);

    [[nodiscard]] Index count() const { return static_cast<Index>(service.size()); }
    [[nodiscard]] Index entry(Way way) const { return service[way / 2].end[way % 2]; }
    [[nodiscard]] Index exit(Way way) const { return service[way / 2].end[1 - way % 2]; }
    /// The same service the other way round, if it may be served so.
    [[nodiscard]] Way turned(Way way) const { return service[way / 2].is_two_way ? way ^ 1U : way; }
    /// The length of a route from this depot that does only this service.
    [[nodiscard]] Cost round_trip(Index depot, Index index) const;

    const Services& services;
    const Travel& travel;
    std::vector<Service> service;
    std::vector<Type> types;
    bool has_windows = false;
    bool has_duration_limit = false;
    bool has_two_way_services = false;
    /// Of all services.
    Cost serving_cost = 0;
    double mean_demand = 0;
};

}  // namespace routebench::sisr

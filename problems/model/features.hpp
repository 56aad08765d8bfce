#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace routebench {

/// What an instance can have. A solver, a format or a family of cuts declares those that it handles.
enum class Feature {
    roads,   ///< The services lie on a network, and vehicles drive shortest paths between them.
    points,  ///< The services are customers, with a distance between each two.
    one_way_links,
    service_costs,  ///< Serving a street does not cost what driving along it does.
    required_vertices,
    asymmetric_distances,
    windows,
    duration_limit,
    uncertain_demand,
    open_routes,
    several_types,  ///< Vehicles differ in capacity, or have a cost for each unit of distance.
    several_depots,
    limited_fleet,
    fixed_costs,
};

/// A set of features.
class Features {
public:
    constexpr Features() = default;
    constexpr Features(std::initializer_list<Feature> features) {
        for (const Feature feature : features) {
            bits_ |= 1U << static_cast<unsigned>(feature);
        }
    }

    [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
    [[nodiscard]] constexpr bool has(Feature feature) const { return includes({feature}); }
    [[nodiscard]] constexpr bool includes(Features others) const { return (others - *this).empty(); }
    /// In the order of Feature.
    [[nodiscard]] std::vector<Feature> list() const;

    friend constexpr Features operator|(Features one, Features other) {
        one.bits_ |= other.bits_;
        return one;
    }
    friend constexpr Features operator-(Features one, Features other) {
        one.bits_ &= ~other.bits_;
        return one;
    }
    constexpr bool operator==(const Features&) const = default;

private:
    std::uint32_t bits_ = 0;
};

/// As configs spell it: "duration-limit".
std::string_view to_string(Feature feature);
/// Throws InputError, with the nearest name, if no feature is spelt so.
Feature parse_feature(std::string_view name);
/// Every spelling, in the order of Feature.
std::vector<std::string_view> feature_names();

/// As a message names them: "time windows or a limit on a route's duration".
std::string describe(Features features, std::string_view conjunction = "or");

}  // namespace routebench

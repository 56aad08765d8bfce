#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "problems/model/solution.hpp"

// A proof of a lower bound, as data. docs/certificates.md has the file and the argument.
//
// A route *moves* from its depot to its first service, between services, and back. An open route has a last
// move too, which is free.

namespace routebench::certificate {

/// A whole number of 1 / Certificate::scale of the instance's unit of cost.
using Units = std::int64_t;

/// No cost, dual or weight is larger, so each is exact in a double and in JSON.
inline constexpr Units most_units = Units{1} << 52;

/// The routes with this type of vehicle, or with any if it is no_index.
struct Routes {
    std::size_t vehicle_type = no_index;
    auto operator<=>(const Routes&) const = default;
};

/// The moves with exactly one end among the vertices.
struct Crossings {
    std::vector<Vertex> vertices{};
    auto operator<=>(const Crossings&) const = default;
};

/// The moves from the first vertex of a pair to its second, or back.
struct Moves {
    std::vector<std::pair<Vertex, Vertex>> pairs{};
    auto operator<=>(const Moves&) const = default;
};

/// The moves from one of two services straight to the other.
struct Successions {
    ServiceId one = 0;
    ServiceId other = 0;
    auto operator<=>(const Successions&) const = default;
};

/// The left side of a limited-memory rank-1 cut (Pecin, Pessoa, Poggi and Uchoa 2017). Each longest stretch
/// of a route within the members and the memory counts floor(the weights of its members / denominator).
struct RankOne {
    /// Each with its weight.
    std::vector<std::pair<ServiceId, std::int64_t>> members{};
    std::int64_t denominator = 2;
    std::vector<ServiceId> memory{};
    auto operator<=>(const RankOne&) const = default;
};

/// A whole number that each route has, and a solution as the sum over its routes. A certificate states no
/// right-hand sides: the verifier derives each count's range from the instance and the branches.
using Count = std::variant<Routes, Crossings, Moves, Successions, RankOne>;

/// For each service, those that a route still remembers after it (Baldacci, Mingozzi and Roberti 2011).
using NgSets = std::vector<std::vector<ServiceId>>;

/// Its first subtree has the solutions in which a count is at most so much, and its second all others.
struct Branch {
    std::size_t count = 0;
    std::int64_t at_most = 0;
};

struct Leaf {
    std::vector<Units> service_duals{};
    /// Positions in Certificate::counts, with their duals.
    std::vector<std::pair<std::size_t, Units>> count_duals{};
    /// A position in Certificate::ng_sets. Without one, routes may repeat services at will.
    std::optional<std::size_t> ng_sets{};
};

using Node = std::variant<Branch, Leaf>;

/// The LPs of Letchford and Oukil (2009): LB_NE, LB_E and LB_A.
enum class Relaxation { non_elementary, elementary, one_index };

struct WeightedRoute {
    std::vector<Visit> visits{};
    std::int64_t weight = 0;
};

/// The further claim that the lower bound holds for an LP.
struct LpClaim {
    Relaxation relaxation = Relaxation::non_elementary;
    /// None, or a multiple of a solution of the LP, which bounds its value from above.
    std::vector<WeightedRoute> routes{};
};

/// The instance that a certificate is about.
struct Subject {
    std::string name{};
    /// Of the file's bytes, before any options.
    std::string sha256{};
    std::map<std::string, std::string> options{};
};

}  // namespace routebench::certificate

namespace routebench {

struct Certificate {
    std::optional<certificate::Subject> subject{};
    /// Infinite for the claim that there is no solution.
    Cost lower_bound = 0;
    std::optional<Solution> solution{};
    /// The units in a cost of 1.
    double scale = 1;
    std::vector<certificate::Count> counts{};
    std::vector<certificate::NgSets> ng_sets{};
    /// Each branch is followed by its first subtree and then its second.
    std::vector<certificate::Node> tree{};
    std::optional<certificate::LpClaim> lp{};
};

}  // namespace routebench

#include "problems/formats/conventions.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include <fmt/format.h>

#include "problems/checking/checker.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr std::array<std::string_view, 3> roundings{"none", "nearest", "one-decimal"};

bool is_whole_number(double value) {
    return value == std::floor(value);
}

/// CEIL_2D, GEO and ATT give whole numbers whatever the option says.
bool rounds_by_itself(Metric metric) {
    return metric == Metric::ceiling || metric == Metric::geographic || metric == Metric::pseudo_euclidean;
}

std::string describe_costs(const Instance& instance) {
    const NodeDistances& distances = instance.data().distances;
    if (instance.has(Feature::roads)) {
        return "costs as the file gives them";
    }
    if (rounds_by_itself(distances.metric)) {
        return fmt::format("distances rounded as TSPLIB defines {}",
                           metric_names.at(static_cast<std::size_t>(distances.metric)));
    }
    return fmt::format("{} (rounding={})",
                       distances.truncated ? "distances cut to one decimal"
                       : distances.rounded ? "distances rounded to whole numbers"
                                           : "distances not rounded",
                       rounding_name(distances));
}

std::string describe_fleet(const Instance& instance, bool with_numbers) {
    if (instance.most_routes() == unlimited) {
        const auto is_counted = [](const VehicleType& type) { return type.count != unlimited; };
        return std::ranges::any_of(instance.vehicle_types(), is_counted)
                   ? "a limited number of vehicles of some types"
                   : "any number of vehicles (fleet=free)";
    }
    const FleetRule rule = instance.data().fleet;
    const std::string count = with_numbers ? std::to_string(instance.most_routes()) : "the given number of";
    return fmt::format("{} {} vehicle{} ({})", rule == FleetRule::exact ? "exactly" : "at most", count,
                       count == "1" ? "" : "s",
                       rule == FleetRule::free
                           ? "a count for each type or depot"
                           : fmt::format("fleet={}", fleet_rule_names.at(static_cast<std::size_t>(rule))));
}

/// A number with decimals that stands alone, or follows a word such as "optimal".
std::optional<double> decimal_value_in(const std::string& comment) {
    constexpr std::array<std::string_view, 9> cues{"VALUE", "OPTIMAL", "OPTIMUM", "BEST",    "KNOWN",
                                                   "BKS",   "UB",      "COST",    "SOLUTION"};
    const std::string upper = upper_case(comment);
    for (const std::string_view line : split(upper, "\n")) {
        const std::vector<std::string_view> words = split(line, " \t:=,;()\"_");
        for (std::size_t at = 0; at < words.size(); ++at) {
            const std::optional<double> value = parse_number(words[at]);
            if (value && !is_whole_number(*value) &&
                (words.size() == 1 || (at > 0 && std::ranges::count(cues, words[at - 1]) > 0))) {
                return value;
            }
        }
    }
    return std::nullopt;
}

/// How much rounding changes the distances from each node to the depot and to the next node, as a share of
/// them. It is 1 if all become 0.
double rounding_error(const Instance& instance) {
    const NodeDistances& rounded = instance.data().distances;
    const NodeDistances exact{
        .metric = rounded.metric, .points = rounded.points, .node_count = rounded.node_count};
    double error = 0;
    double total = 0;
    for (Vertex node = 0; node < exact.node_count; ++node) {
        for (const Vertex other : {instance.depot(), (node + 1) % exact.node_count}) {
            error += std::abs(rounded.between(node, other) - exact.between(node, other));
            total += exact.between(node, other);
        }
    }
    return total > 0 ? error / total : 0;
}

/// The diagonal of the points' bounding box, which no distance exceeds.
Cost extent(const NodeDistances& distances) {
    const auto [west, east] = std::ranges::minmax(distances.points, {}, &Coordinates::x);
    const auto [south, north] = std::ranges::minmax(distances.points, {}, &Coordinates::y);
    return NodeDistances{.metric = distances.metric, .points = {{west.x, south.y}, {east.x, north.y}}}
        .between(0, 1);
}

std::optional<std::string> doubt_rounding(const Instance& instance, const std::string& comment) {
    constexpr double tolerable_error = 0.1;
    constexpr double most_degrees = 180;
    const NodeDistances& distances = instance.data().distances;
    if (!distances.rounded || distances.metric == Metric::matrix || rounds_by_itself(distances.metric)) {
        return std::nullopt;
    }
    const bool has_decimals = std::ranges::any_of(distances.points, [](const Coordinates& point) {
        return !is_whole_number(point.x) || !is_whole_number(point.y);
    });
    if (const double error = rounding_error(instance); error > tolerable_error) {
        const bool may_be_degrees =
            has_decimals && std::ranges::all_of(distances.points, [&](const Coordinates& point) {
                return std::max(std::abs(point.x), std::abs(point.y)) <= most_degrees;
            });
        return fmt::format(
            "the points lie so close that rounding {}; the option rounding=none keeps the decimals{}",
            extent(distances) < 0.5 ? "makes every distance 0"
                                    : fmt::format("changes the distances by about {:.0f}%", 100 * error),
            may_be_degrees ? ", and EDGE_WEIGHT_TYPE GREAT_CIRCLE takes latitudes and longitudes" : "");
    }
    const bool whole_costs = std::ranges::all_of(instance.vehicle_types(), [](const VehicleType& type) {
        return is_whole_number(type.fixed_cost) && is_whole_number(type.unit_cost);
    });
    if (const std::optional<double> value = decimal_value_in(comment); value && whole_costs) {
        return fmt::format(
            "the file's comment states {}, but rounded distances give only whole costs; the option "
            "rounding=none "
            "keeps the decimals",
            in_full(*value));
    }
    if (instance.has(Feature::windows)) {
        return "distances are rounded to whole numbers, but results with time windows are usually published "
               "for "
               "the option rounding=one-decimal or rounding=none";
    }
    if (has_decimals) {
        return "the coordinates have decimals, but distances are rounded to whole numbers; the option "
               "rounding=none keeps the decimals";
    }
    return std::nullopt;
}

std::optional<std::string> doubt_minutes(const NodeDistances& distances) {
    constexpr double sixty_minutes = 0.6 - 1e-9;
    for (Vertex node = 0; distances.metric == Metric::geographic && node < distances.points.size(); ++node) {
        for (const double angle : {distances.points[node].x, distances.points[node].y}) {
            if (std::abs(angle - std::trunc(angle)) >= sixty_minutes) {
                return fmt::format(
                    "GEO means degrees and minutes, but the coordinate {} would have 60 minutes or more; "
                    "EDGE_WEIGHT_TYPE GREAT_CIRCLE takes decimal degrees",
                    angle);
            }
        }
    }
    return std::nullopt;
}

/// The 5 of "A-n32-k5", or 0.
std::size_t vehicles_in_name(const std::string& name) {
    const std::string upper = upper_case(name);
    for (const std::string_view part : split(upper, "-_. ")) {
        const double count = part.starts_with('K') && part.size() < upper.size()
                                 ? parse_number(part.substr(1)).value_or(0)
                                 : 0;
        if (count >= 1 && count <= max_vehicles && is_whole_number(count)) {
            return static_cast<std::size_t>(count);
        }
    }
    return 0;
}

std::optional<std::string> doubt_fleet(const Instance& instance) {
    if (instance.has(Feature::limited_fleet) || !instance.has(Feature::points)) {
        return std::nullopt;
    }
    if (const std::size_t trucks = instance.data().vehicles; trucks > 0) {
        return fmt::format(
            "the file's {} trucks are not applied, so any number may be used; the option fleet=exact or "
            "fleet=at-most applies them",
            trucks);
    }
    if (const std::size_t trucks = vehicles_in_name(instance.name()); trucks > 0) {
        return fmt::format(
            "the name suggests {0} trucks, but any number may be used; the option vehicles={0} allows no "
            "more, "
            "and with fleet=exact no fewer",
            trucks);
    }
    return std::nullopt;
}

/// The power of ten by which the cost exceeds the claim, if it is one.
std::optional<double> scale_between(Cost cost, Cost claimed) {
    constexpr double agreement = 1e-5;
    if (!(cost > 0 && claimed > 0 && cost < infinity)) {
        return std::nullopt;
    }
    const double scale = std::pow(10.0, std::round(std::log10(cost / claimed)));
    return scale != 1 && std::abs(cost - scale * claimed) <= agreement * cost ? std::optional(scale)
                                                                              : std::nullopt;
}

}  // namespace

std::string_view rounding_name(const NodeDistances& distances) {
    return roundings.at(distances.truncated ? 2 : distances.rounded ? 1 : 0);
}

std::string describe_convention(const Instance& instance, bool with_numbers) {
    std::string text = describe_costs(instance) + "; " + describe_fleet(instance, with_numbers);
    if (instance.has(Feature::duration_limit)) {
        text += fmt::format("; a route takes at most {}, service included",
                            with_numbers ? in_full(instance.data().max_duration) : "the given time");
    }
    return text;
}

std::vector<std::string> convention_warnings(const Instance& instance, const std::string& comment,
                                             const InstanceOptions& chosen) {
    const bool chose_fleet = chosen.contains("fleet") || chosen.contains("vehicles");
    std::vector<std::string> warnings;
    for (const std::optional<std::string>& warning :
         {chosen.contains("rounding") ? std::nullopt : doubt_rounding(instance, comment),
          doubt_minutes(instance.data().distances), chose_fleet ? std::nullopt : doubt_fleet(instance)}) {
        if (warning) {
            warnings.push_back(*warning);
        }
    }
    return warnings;
}

std::optional<std::string> fitting_convention(const Instance& instance, const Solution& solution,
                                              std::optional<Cost> claimed_cost) {
    std::optional<std::string> scaled;
    for (const std::string_view rounding : roundings) {
        const bool is_current = rounding == rounding_name(instance.data().distances);
        if (!is_current && !instance.has(Feature::points)) {
            continue;
        }
        const Verdict verdict = check_solution(
            is_current ? instance : derive_instance(instance, {{"rounding", std::string(rounding)}}),
            solution);
        if (!verdict.accepted()) {
            continue;
        }
        const std::string routes_cost = fmt::format(
            "{}the routes cost {}", is_current ? "" : fmt::format("with the option rounding={} ", rounding),
            in_full(verdict.cost));
        if (!is_current && matches_claim(verdict.cost, claimed_cost.value_or(verdict.cost))) {
            return routes_cost + (claimed_cost ? ", as claimed" : ", and are feasible");
        }
        if (const std::optional<double> scale = scale_between(verdict.cost, claimed_cost.value_or(0))) {
            scaled = fmt::format("{}, which is {} times the claim: one of the files may be scaled",
                                 routes_cost, in_full(*scale));
        }
    }
    return scaled;
}

}  // namespace routebench

#include "harness/programs/placeholders.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "solvers/parameters.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// Beyond those of a packing, so that a search which fixes the number of routes has room to move.
constexpr std::size_t spare_vehicles = 2;

const std::string& named_value(const std::string& name, const PlaceholderValues& values,
                               std::set<std::string>& used) {
    if (!values.contains(name)) {
        std::vector<std::string> names(values.size());
        std::ranges::transform(values, names.begin(), &PlaceholderValues::value_type::first);
        throw InputError(unknown_name("placeholder", name, names) + " (write {{ and }} for braces)");
    }
    used.insert(name);
    return values.at(name);
}

std::string placeholder_value(const std::string& inside, const PlaceholderValues& values,
                              std::set<std::string>& used) {
    const std::vector<std::string_view> factors = split(inside, "*");
    if (values.contains(inside) || factors.size() < 2) {
        return named_value(inside, values, used);
    }
    double product = 1;
    for (const std::string_view factor : factors) {
        const std::string word(trim(factor));
        const std::string& text = parse_number(word) ? word : named_value(word, values, used);
        const std::optional<double> number = parse_number(text);
        if (!number) {
            throw InputError(
                fmt::format("{{{}}} is a product, but {} is no number", inside, in_quotes(text)));
        }
        product *= *number;
    }
    return fmt::format("{:.0f}", std::round(product));
}

/// How many vehicles best-fit decreasing fills, without regard to time.
std::size_t packed_vehicles(const Instance& instance) {
    std::vector<Load> demands(instance.service_count());
    for (ServiceId service = 0; service < demands.size(); ++service) {
        demands[service] = instance.demand(service);
    }
    std::ranges::sort(demands, std::greater());
    std::multiset<Load> rooms;
    for (const Load demand : demands) {
        const auto tightest = rooms.lower_bound(demand);
        rooms.insert((tightest == rooms.end() ? instance.capacity() : rooms.extract(tightest).value()) -
                     demand);
    }
    return rooms.size();
}

}  // namespace

const std::vector<std::string>& reserved_placeholders() {
    static const std::vector<std::string> names{"instance", "solution", "seed", "time_limit", "memory_limit"};
    return names;
}

const std::vector<std::string>& replaceable_placeholders() {
    static const std::vector<std::string> names{"name",     "vehicles", "ample_vehicles", "capacity",
                                                "rounding", "scratch",  "certificate"};
    return names;
}

std::string filled_in(std::string_view text, const PlaceholderValues& values, std::set<std::string>& used) {
    std::string filled;
    while (!text.empty()) {
        const std::size_t close = text.front() == '{' ? text.find('}') : std::string_view::npos;
        const bool doubled = text.starts_with("{{") || text.starts_with("}}");
        if (doubled || close == std::string_view::npos) {
            filled += text.front();
            text.remove_prefix(doubled ? 2 : 1);
        } else {
            filled += placeholder_value(std::string(text.substr(1, close - 1)), values, used);
            text.remove_prefix(close + 1);
        }
    }
    return filled;
}

std::string filled_in(std::string_view text, const PlaceholderValues& values) {
    std::set<std::string> used;
    return filled_in(text, values, used);
}

PlaceholderValues values_of(const RunIdentity& run) {
    // A name may become part of a path.
    PlaceholderValues values{{"name", replace_all(run.instance.name, "/", "_")},
                             {"seed", std::to_string(run.seed)},
                             {"time_limit", fmt::format("{}", run.limits.seconds)},
                             {"memory_limit", fmt::format("{:.0f}", run.limits.memory_mb)}};
    for (const std::string name : {"capacity", "vehicles"}) {
        if (const auto fact = run.instance.facts.find(name); fact != run.instance.facts.end()) {
            values[name] = fmt::format("{:.0f}", fact->second);
        }
    }
    for (const auto& [name, value] : run.solver.parameters) {
        values[name] = to_string(value);
    }
    return values;
}

PlaceholderValues values_of(const Instance& instance) {
    const std::size_t services = instance.service_count();
    const bool limited = instance.has(Feature::limited_fleet);
    const std::size_t vehicles = limited ? instance.most_routes() : services;
    const std::size_t ample = limited || instance.is_timed() || instance.has(Feature::several_types)
                                  ? vehicles
                                  : std::min(services, packed_vehicles(instance) + spare_vehicles);
    return {{"vehicles", std::to_string(vehicles)},
            {"ample_vehicles", std::to_string(ample)},
            {"capacity", std::to_string(instance.capacity())},
            {"rounding", rounding_word(instance)}};
}

std::string rounding_word(const Instance& instance) {
    const NodeDistances& distances = instance.data().distances;
    return distances.truncated ? "one-decimal" : distances.rounded ? "nearest" : "none";
}

}  // namespace routebench

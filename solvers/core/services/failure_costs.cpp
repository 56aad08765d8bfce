#include "solvers/core/services/failure_costs.hpp"

#include <cmath>
#include <unordered_map>

#include <boost/math/special_functions/gamma.hpp>

#include "solvers/core/services/route_loads.hpp"

namespace routebench {
namespace {

constexpr double negligible_failures = 1e-16;

/// P(N(t) >= units). Plain doubles are accurate enough, and several times as fast as Boost's default.
double chance_of_at_least(double units, double load) {
    using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    return load <= 0 ? 0 : boost::math::gamma_p(units, load, Policy());
}

/// F(t), and its integral from 0 to t.
struct Failures {
    double count = 0;
    double integral = 0;
};

Failures failures_until(double load, Load capacity, bool with_integral) {
    Failures sum;
    for (Load units = capacity + 1;; units += capacity) {
        const auto needed = static_cast<double>(units);
        const double chance = chance_of_at_least(needed, load);
        sum.count += chance;
        sum.integral += with_integral ? load * chance - needed * chance_of_at_least(needed + 1, load) : 0;
        if (chance <= negligible_failures) {
            return sum;
        }
    }
}

/// The least load, in the services' units, at which failures matter.
std::size_t first_load_with_failures(const RouteLoads& loads, Load capacity) {
    std::size_t low = 0;
    std::size_t high = loads.capacity;
    while (low < high) {
        const std::size_t middle = (low + high) / 2;
        if (expected_failures(static_cast<double>(loads.real(middle)), capacity) < negligible_failures) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

}  // namespace

double expected_failures(double load, Load capacity) {
    return failures_until(load, capacity, false).count;
}

ServedStreet served_street(const Instance& instance, const Services& services, std::size_t orientation) {
    const Orientation& way = services.orientations[orientation];
    return {way.cost, instance.demand(way.visit.service), services.travel(way.entry, Services::depot),
            services.travel(way.exit, Services::depot)};
}

LoadCosts tabulate_failure_costs(const Instance& instance, const Services& services, const Context& context,
                                 const std::function<Cost(const ServedStreet&, Load)>& cost_of) {
    const RouteLoads loads(instance);
    const std::size_t first_load = first_load_with_failures(loads, instance.capacity());
    const std::size_t count = services.orientations.size();
    context.require_memory(
        static_cast<double>(count) * static_cast<double>(loads.capacity - first_load) * sizeof(Cost),
        "the table of failure costs");
    LoadCosts table(count, first_load, loads.capacity);
    for (std::size_t orientation = 0; orientation < count; ++orientation) {
        context.deadline.check();
        const ServedStreet street = served_street(instance, services, orientation);
        const std::size_t least = std::max(first_load, services.orientations[orientation].demand);
        for (std::size_t load = least; street.demand > 0 && load <= loads.capacity; ++load) {
            table.set(orientation, load, cost_of(street, loads.real(load)));
        }
    }
    return table;
}

LoadCosts exact_failure_costs(const Instance& instance, const Services& services, const Context& context) {
    std::unordered_map<Load, Failures> at_whole_loads;
    const auto until = [&](double load) {
        if (load != std::floor(load)) {
            return failures_until(load, instance.capacity(), true);
        }
        const auto [entry, is_new] = at_whole_loads.try_emplace(static_cast<Load>(load));
        return is_new ? entry->second = failures_until(load, instance.capacity(), true) : entry->second;
    };
    return tabulate_failure_costs(
        instance, services, context, [&](const ServedStreet& street, Load load_after) {
            const auto demand = static_cast<double>(street.demand);
            const double start = static_cast<double>(load_after) - demand;
            // Up to this share of the street the way back is through its entry.
            const double turn =
                street.length > 0
                    ? std::clamp((street.length + street.home_from_exit - street.home_from_entry) /
                                     (2 * street.length),
                                 0.0, 1.0)
                    : 0;
            const Failures before = until(start);
            const Failures after = until(start + demand);
            const double bends = 2 * until(start + turn * demand).integral - before.integral - after.integral;
            return std::max(0.0,
                            2 * (street.home_from_exit * after.count - street.home_from_entry * before.count -
                                 street.length / demand * bends));
        });
}

}  // namespace routebench

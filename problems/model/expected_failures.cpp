#include "problems/model/expected_failures.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/distributions/poisson.hpp>
#include <boost/math/quadrature/gauss.hpp>

namespace routebench {
namespace {

constexpr unsigned quadrature_points = 20;
/// Further below the capacity than this many standard deviations, the density is under 1e-30.
constexpr double deviations_that_matter = 12;

/// Failures for each unit of expected load: a vehicle fails when a unit arrives while it has collected
/// exactly Q, 2 Q, 3 Q, and so on.
double failure_density(double expected_load, double capacity) {
    // Plain doubles are accurate enough, and many times as fast as Boost's default.
    using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    const boost::math::poisson_distribution<double, InDoubles> collected(expected_load);
    double density = 0;
    for (double full_loads = 1;; ++full_loads) {
        const double chance = boost::math::pdf(collected, full_loads * capacity);
        density += chance;
        if (chance <= 1e-17 * density) {
            return density;
        }
    }
}

}  // namespace

Cost RandomStreet::recourse(double share) const {
    return 2 * std::min(share * length + home_from_entry, (1 - share) * length + home_from_exit);
}

Cost expected_failure_cost(const RandomStreet& street, Load load_before, Load capacity) {
    const auto full = static_cast<double>(capacity);
    const auto start = static_cast<double>(load_before);
    const auto demand = static_cast<double>(street.mean_demand);
    const double deviation = std::sqrt(full);
    const auto integrand = [&](double load) {
        return street.recourse((load - start) / demand) * failure_density(load, full);
    };
    // The integrand is smooth on each side of the point where the cheaper end changes, and over one
    // standard deviation.
    const double turn =
        street.length > 0 ? (1 + (street.home_from_exit - street.home_from_entry) / street.length) / 2 : 0;
    const double kink = start + std::clamp(turn, 0.0, 1.0) * demand;
    Cost cost = 0;
    for (double from = std::max(start, full - deviations_that_matter * deviation); from < start + demand;) {
        const double to = std::min(from + deviation, from < kink ? kink : start + demand);
        if (to > 0x1p-500) {
            cost += boost::math::quadrature::gauss<double, quadrature_points>::integrate(integrand, from, to);
        }
        from = to;
    }
    return cost;
}

}  // namespace routebench

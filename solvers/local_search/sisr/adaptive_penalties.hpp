#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/local_search/sisr/plan.hpp"

namespace routebench::sisr {

/// In a round of s steps, the logarithm of a violated tour's penalty rises by penalty_rise / sqrt(s) in each,
/// but by no more than `fastest_rise`. A penalty that rises fast forces an expensive repair before the search
/// has found a cheap one, and so heats the plan up however low the temperature is.
inline constexpr double penalty_rise = 0.9;
inline constexpr double fastest_rise = 0.1;
/// The fall is such that this share of the tours is violated at first, or that many tours if they are more.
inline constexpr double violated_share = 0.025;
inline constexpr double violated_tours = 0.5;
/// As a share of the first.
inline constexpr double least_penalty = 0.01;

/// Gives each tour penalties of its own, which rise while it is violated and fall slowly while it is not, as
/// in the breakout method (Morris 1993). So an overload is passed from tour to tour until it finds room, and
/// a tour far from the depot comes to charge more for its capacity than one nearby.
template <typename Ring>
class AdaptivePenalties {
public:
    /// `plan` must outlive this object.
    AdaptivePenalties(Plan<Ring>& plan, const Penalties& first) : plan_(plan), first_(first), usual_(first) {}

    /// Makes every violation a last resort, until restore().
    void prohibit() { set_all({range * first_.load, range * first_.time}); }
    void restore() { set_all(usual_); }

    /// One step, in time linear in the tours. `tolerance` goes from 1 down to 0, where the whole plan is to
    /// be feasible half the time.
    void adapt(double tolerance, double steps_in_the_round) {
        const double pace = std::min(fastest_rise, penalty_rise / std::sqrt(steps_in_the_round));
        const auto routes = static_cast<double>(std::max<std::size_t>(1, plan_.route_count()));
        const double share = std::max(violated_tours / routes, tolerance * violated_share);
        // The steps grow while the plan stays infeasible for longer than it should.
        const int violations = plan_.total().overloaded + plan_.total().overlong;
        overdue_ = violations > 2 * share * routes - 1 && violations > 0 ? overdue_ + 1 : 0;
        const double rise = std::exp(std::min(hastiest_rise, pace * (1 + overdue_ / steps_for_haste)));
        const double fall = std::exp(-pace * share / (1 - share));
        Penalties log_sum;
        for (Index index = 0; index < plan_.tours_used(); ++index) {
            if (const Tour& tour = plan_.tours()[index]; tour.size > 0) {
                const Value value = plan_.value_of(tour);
                const Penalties next{
                    bounded(tour.penalties.load * (value.overloaded > 0 ? rise : fall), first_.load),
                    bounded(tour.penalties.time * (value.overlong > 0 ? rise : fall), first_.time)};
                plan_.set_penalties(index, next);
                log_sum.load += std::log(next.load / first_.load);
                log_sum.time += plan_.model().has_duration_limit ? std::log(next.time / first_.time) : 0;
            }
        }
        usual_ = {first_.load * std::exp(log_sum.load / routes),
                  first_.time * std::exp(log_sum.time / routes)};
        plan_.set_usual_penalties(usual_);
    }

private:
    static constexpr double range = 1e12;
    static constexpr double steps_for_haste = 20;
    static constexpr double hastiest_rise = 0.5;

    [[nodiscard]] static Cost bounded(Cost penalty, Cost first) {
        return std::clamp(penalty, least_penalty * first, range * first);
    }

    void set_all(const Penalties& penalties) {
        plan_.set_usual_penalties(penalties);
        for (Index tour = 0; tour < plan_.tours_used(); ++tour) {
            plan_.set_penalties(tour, penalties);
        }
    }

    Plan<Ring>& plan_;
    Penalties first_;
    /// The geometric mean over the tours.
    Penalties usual_;
    double overdue_ = 0;
};

}  // namespace routebench::sisr

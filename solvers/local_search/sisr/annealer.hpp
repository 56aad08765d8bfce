#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "solvers/core/services/resources.hpp"
#include "solvers/local_search/recombination.hpp"
#include "solvers/local_search/search.hpp"
#include "solvers/local_search/sisr/adaptive_penalties.hpp"
#include "solvers/local_search/sisr/best_plan.hpp"
#include "solvers/local_search/sisr/greedy_insertion.hpp"
#include "solvers/local_search/sisr/joins.hpp"
#include "solvers/local_search/sisr/savings.hpp"
#include "solvers/local_search/sisr/sweep.hpp"

namespace routebench::sisr {

/// In typical steps between services.
inline constexpr double first_temperature = 1.5;
inline constexpr double last_temperature = 0.07;
/// Tours with more stops on average start hotter, by this power of the ratio: their shapes settle first.
inline constexpr double usual_tour = 15;
inline constexpr double heat_of_long_tours = 0.8;
/// Windows bar most short steps, so the temperatures are higher by this factor.
inline constexpr double heat_of_windows = 2;
/// In this last part of a round, the temperature falls on to 0.
inline constexpr double quenched_part = 0.1;
inline constexpr double usual_services_removed = 6;
/// With windows, fewer of the services removed have another place to go to.
inline constexpr double services_removed_with_windows = 10;
/// An iteration removes strings if so many joins are not promising.
inline constexpr std::size_t joins_tried = 6;
/// So many routes of a round are offered for recombination, as whole plans at even intervals.
inline constexpr double routes_pooled = 150000;

/// Simulated annealing over a plan. An iteration joins two services or removes strings, inserts what is left
/// out, and keeps the result if
///
///     change in cost + change in penalties < -T ln U,   U uniform in (0, 1].
///
/// The right side is drawn first, so that a hopeless iteration is given up early. While services are left out
/// or routes are missing, their number comes before the cost.
template <typename Ring>
class Annealer final : public LocalSearch {
public:
    Annealer(Model model, const Context& context, Listener listener, Recombination* recombination)
        : model_(std::move(model)),
          context_(context),
          listener_(std::move(listener)),
          recombination_(recombination) {}

    void anneal(const Solution& start, const Annealing::Round& round, Cost good_enough) override {
        const Stopwatch watch;
        start_from(start.routes.empty() && !Ring::has_windows ? savings_routes(model_, neighbours_) : start);
        report();
        const std::size_t stage = std::max<std::size_t>(shortest_stage, model_.count() / 2);
        const double hottest =
            std::max(last_temperature,
                     round.heat * first_temperature *
                         std::pow(std::max(1.0, plan_.mean_tour() / usual_tour), heat_of_long_tours));
        // The typical step may be one of a few huge costs that forbid links, and that no good solution pays.
        const Cost unit =
            (Ring::has_windows ? heat_of_windows : 1) *
            (best_.cost() > 0 ? std::min(typical_step_, 2 * best_.cost() / model_.count()) : typical_step_);
        progress_ = 0;
        last_feasible_ = 0;
        next_pooling_ = pooled_from;
        for (std::size_t done = 0;
             progress_ < 1 && best_.cost() > good_enough && !context_.deadline.passed();) {
            temperature_ = unit * hottest * std::pow(last_temperature / hottest, progress_) *
                           std::min(1.0, (1 - progress_) / quenched_part);
            const std::size_t count = std::min(stage, round.iterations - done);
            // The clock may end the round before its iterations do.
            const double expected_iterations =
                progress_ > 0 ? static_cast<double>(done) / progress_ : static_cast<double>(round.iterations);
            run_stage(count, expected_iterations / static_cast<double>(stage));
            pool_tours();
            done += count;
            const double before = std::exchange(
                progress_, done == round.iterations
                               ? 1
                               : std::max(static_cast<double>(done) / static_cast<double>(round.iterations),
                                          watch.seconds() / round.seconds));
            if (std::floor(reports_in_a_round * progress_) > std::floor(reports_in_a_round * before)) {
                report();
            }
        }
        report();
    }

    [[nodiscard]] Counts counts() const override { return counts_; }

private:
    /// The temperature and the penalties change, and the clock is read, between stages.
    static constexpr std::size_t shortest_stage = 64;
    static constexpr double mean_services_removed =
        Ring::has_windows ? services_removed_with_windows : usual_services_removed;
    static constexpr double reports_in_a_round = 10;
    /// From this part of a round on, the plan should often be feasible, and some seeds are on violated tours.
    /// If it has not been by that part, the penalties become prohibitive.
    static constexpr double feasible_from = 0.9;
    static constexpr double urgent_from = 0.97;
    static constexpr double chance_to_repair = 0.2;
    /// Routes are pooled from this part of a round on.
    static constexpr double pooled_from = 0.4;
    static constexpr double chance_of_another_vehicle = 0.1;
    static constexpr std::size_t tours_probed_for_a_vehicle = 20;

    void start_from(const Solution& start) {
        plan_.load(start);
        if (!penalties_) {
            choose_scales();
        }
        penalties_->prohibit();
        insertion_.complete();
        penalties_->restore();
        plan_.add_up_total();
        for (Index tour = 0; tour < plan_.tours().size(); ++tour) {
            note_change(tour);
        }
        best_.forget();
        best_.update();
    }

    /// Fits the temperatures and the first penalties to the costs of short steps.
    void choose_scales() {
        const Cost unit_cost = std::ranges::max(model_.types, {}, &Type::unit_cost).unit_cost;
        const Cost fixed_cost = std::ranges::max(model_.types, {}, &Type::fixed_cost).fixed_cost;
        const Cost step = neighbours_.typical_step();
        typical_step_ = std::max(step * unit_cost, 1e-3 * fixed_cost);
        typical_step_ = typical_step_ > 0 ? typical_step_ : 1;
        const double time = model_.services.pace * step;
        penalties_.emplace(
            plan_, Penalties{(typical_step_ + plan_.total().cost / model_.count()) / model_.mean_demand,
                             typical_step_ / (time > 0 ? time : 1)});
    }

    void run_stage(std::size_t iterations, double stages_in_the_round) {
        const bool is_urgent = progress_ >= urgent_from && last_feasible_ < feasible_from;
        if (is_urgent) {
            penalties_->prohibit();
        }
        for (std::size_t iteration = 0; iteration < iterations; ++iteration) {
            iterate(next_seed());
        }
        plan_.add_up_total();
        if (!is_urgent) {
            penalties_->adapt(std::max(0.0, 1 - progress_ / feasible_from), stages_in_the_round);
            last_feasible_ = plan_.total().is_violated() ? last_feasible_ : progress_;
        }
        counts_.iterations += iterations;
    }

    Index next_seed() {
        if (const std::vector<Index>& absent = plan_.left_out(); !absent.empty() && random_.below(2) == 0) {
            return absent[random_.below(absent.size())];
        }
        if (const std::vector<Index>& tours = violated_.members();
            progress_ >= feasible_from && !tours.empty() && random_.chance(chance_to_repair)) {
            const Index tour = tours[random_.below(tours.size())];
            return plan_.ahead(plan_.depot_of(tour), 1 + random_.below(plan_.tours()[tour].size));
        }
        return sweep_.next(random_);
    }

    void iterate(Index seed) {
        const Cost margin = -temperature_ * std::log(1 - random_.fraction());
        const double shortfall_before = plan_.is_complete() ? 0 : shortfall(true);
        const Index locked = ruin(seed, margin);
        plan_.drop_late();
        if (!plan_.left_out().empty() &&
            !insertion_.apply(shortfall_before > 0 ? infinity : margin, locked)) {
            plan_.undo();
            return;
        }
        const Value change = plan_.change();
        const double shortfall_after = shortfall(false);
        Value total = plan_.total();
        total.add(change, 1);
        const bool is_accepted =
            shortfall_after == shortfall_before
                ? change.penalised() < margin ||
                      (!total.is_violated() && best_.is_beaten_by(total.cost) && shortfall_after == 0)
                : shortfall_after < shortfall_before;
        if (!is_accepted || !std::isfinite(change.cost)) {
            plan_.undo();
            return;
        }
        counts_.accepted += std::abs(change.penalised()) > 1e-9 * typical_step_ ? 1U : 0U;
        for (const auto& old : plan_.tours().saved()) {
            note_change(old.index);
        }
        plan_.commit();
        best_.update();
    }

    /// What keeps the plan from being complete. A service weighs more the longer it has been left out, so
    /// that it is exchanged for one that is easier to place (Christiaens and Vanden Berghe 2020).
    double shortfall(bool counts_absences) {
        double sum = static_cast<double>(plan_.missing_routes()) *
                     static_cast<double>(counts_.iterations + shortest_stage);
        for (const Index service : plan_.left_out()) {
            absences_[service] += counts_absences ? 1 : 0;
            sum += 1 + absences_[service];
        }
        return sum;
    }

    /// Returns the tour whose type it has set and that should keep it for now, or `none`.
    Index ruin(Index seed, Cost margin) {
        const Index tour = plan_.tour_of(seed);
        if (model_.types.size() > 1 && tour != none && random_.chance(chance_of_another_vehicle)) {
            change_vehicle(tour);
            removal_.apply(seed, 2 * mean_services_removed);
            return tour;
        }
        auto result = Joins<Ring>::Result::nothing;
        for (std::size_t tried = 0; tried < joins_tried && result == Joins<Ring>::Result::nothing; ++tried) {
            result = joins_.apply(seed, margin);
        }
        if (result != Joins<Ring>::Result::joined) {
            removal_.apply(seed, mean_services_removed);
        }
        return none;
    }

    /// If the new type has no vehicle to spare, one of its tours takes the old type.
    void change_vehicle(Index tour) {
        const Index type = random_.below(model_.types.size());
        const Index old_type = plan_.tours()[tour].type;
        for (std::size_t probe = 0;
             probe < tours_probed_for_a_vehicle && type != old_type && !plan_.has_spare(type); ++probe) {
            const Index holder = plan_.tour_of(random_.below(model_.count()));
            if (holder != none && plan_.tours()[holder].type == type) {
                give_vehicle(holder, old_type);
            }
        }
        if (type != old_type && plan_.has_spare(type)) {
            give_vehicle(tour, type);
        }
    }

    /// Leaves out the last stops, if they do not fit.
    void give_vehicle(Index tour, Index type) {
        plan_.set_type(tour, type);
        const Index depot = plan_.depot_of(tour);
        Index last = plan_.stops()[depot].previous;
        for (Load load = plan_.tours()[tour].load; load > model_.types[type].capacity;
             last = plan_.stops()[last].previous) {
            load -= model_.service[last].demand;
        }
        plan_.cut(last, depot);
    }

    void note_change(Index tour) {
        best_.note_change(tour);
        violated_.set(tour, plan_.value_of(plan_.tours()[tour]).is_violated());
    }

    /// Offers the plan's feasible tours for recombination, if that is due.
    void pool_tours() {
        if (progress_ < next_pooling_ || recombination_ == nullptr ||
            !recombination_->suits(plan_.route_count()) || recombination_->is_full()) {
            return;
        }
        next_pooling_ =
            progress_ + (1 - pooled_from) * static_cast<double>(plan_.route_count()) / routes_pooled;
        for (Index index = 0; index < plan_.tours_used(); ++index) {
            if (const Tour& tour = plan_.tours()[index];
                tour.size > 0 && !plan_.value_of(tour).is_violated()) {
                ways_.clear();
                plan_.stops().append_ways(plan_.depot_of(index), ways_);
                route_.vehicle_type = tour.type;
                route_.visits.resize(ways_.size());
                std::ranges::transform(ways_, route_.visits.begin(), visit_of);
                if (model_.services.timings.empty() || is_within_resources(model_.services, route_)) {
                    recombination_->keep(route_, model_.services.cost_of(route_, model_.travel));
                }
            }
        }
    }

    void report() {
        if (best_.cost() < reported_cost_) {
            reported_cost_ = best_.cost();
            const Solution solution = best_.solution();
            Cost cost = 0;
            for (const Route& route : solution.routes) {
                cost += model_.services.cost_of(route, model_.travel);
            }
            assert(std::abs(cost - reported_cost_) <= 1e-9 * cost + 1e-13 * max_cost);
            listener_(solution, cost);
        }
    }

    Model model_;
    const Context& context_;
    Listener listener_;
    Recombination* recombination_;
    QuickRandom random_{context_.seed};
    Neighbours neighbours_{model_.services, model_.travel, context_.deadline};
    Sweep sweep_{model_.count(), neighbours_};
    Plan<Ring> plan_{model_};
    BestPlan<Ring> best_{plan_};
    TourSet violated_{plan_.tours().size()};
    std::optional<AdaptivePenalties<Ring>> penalties_;
    StringRemoval<Ring> removal_{plan_, neighbours_, random_};
    Joins<Ring> joins_{plan_, neighbours_, random_};
    GreedyInsertion<Ring> insertion_{plan_, neighbours_, removal_.gaps(), random_};
    /// For each service, the iterations that have begun with it left out.
    std::vector<double> absences_ = std::vector<double>(model_.count());
    Cost typical_step_ = 0;
    double temperature_ = 0;
    /// Of the round, from 0 to 1.
    double progress_ = 0;
    /// The progress when a stage last ended without a violation.
    double last_feasible_ = 0;
    /// The progress at which the tours are next pooled.
    double next_pooling_ = 0;
    Cost reported_cost_ = infinity;
    Counts counts_;
    std::vector<Way> ways_;
    Route route_;
};

}  // namespace routebench::sisr

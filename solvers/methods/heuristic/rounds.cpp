#include "solvers/methods/heuristic/rounds.hpp"

#include <algorithm>
#include <memory>
#include <optional>

#include "solvers/local_search/recombination.hpp"
#include "solvers/local_search/search.hpp"

namespace routebench {
namespace {

/// In iterations for each service. The rounds grow from the shortest to the longest, which is in proportion
/// to the services: a small instance gains more from several rounds than from a slower one.
constexpr double shortest_round = 50;
constexpr double longest_round_for_a_service = 20;
constexpr double least_longest_round = 2000;
constexpr double growth = 3;
/// A round without a better solution lengthens the later ones, so that patience does not end on short rounds.
constexpr double stretch_when_idle = 2;
/// A round before the last takes at most this share of what is left, unless the longest takes at most that.
constexpr double share_of_a_short_round = 0.03;
constexpr double share_of_a_long_round = 0.3;
/// The first round only measures the speed, so on a large instance it is cut short.
constexpr double most_first_iterations = 50'000;
/// Without an iteration limit, it plans to use this much of its time.
constexpr double share_of_time_used = 0.985;
/// Of a round's time, for the set partitioning after it.
constexpr double share_for_recombining = 0.1;
constexpr double least_recombining_seconds = 0.01;

class Rounds {
public:
    Rounds(const Services& services, const Travel& travel, const Parameters& parameters,
           const Context& context)
        : context_(context),
          service_count_(static_cast<double>(services.service_count)),
          limit_(parameters.count("iterations")),
          patience_(parameters.count("patience")),
          spare_seconds_((1 - share_of_time_used) * std::min(context.deadline.seconds(), 1e9)),
          best_(context.progress) {
        if (parameters.flag("set_partitioning") && !services.travel_matrix.empty()) {
            incumbent_.emplace(services, best_);
            recombination_.emplace(services, *incumbent_, context);
        }
        const auto listener = [this](const Solution& solution, Cost cost) {
            incumbent_ ? static_cast<void>(incumbent_->offer(solution)) : best_.solution(solution, cost);
        };
        search_ = make_local_search(services, travel, context, listener,
                                    recombination_ ? &*recombination_ : nullptr);
    }

    Status run() {
        std::size_t idle_rounds = 0;
        for (double length = shortest_round;; length = std::min(growth * length, longest_round())) {
            const Cost before = best_.cost();
            const bool was_last = run_round(length);
            idle_rounds = best_.cost() < before ? 0 : idle_rounds + 1;
            stretch_ *= idle_rounds > 0 && best_.cost() < infinity ? stretch_when_idle : 1;
            if (best_.cost() < infinity && (was_last || idle_rounds >= patience_)) {
                return Status::feasible;
            }
            // Without a solution it goes on to its limit, in iterations or in time. With neither it must give
            // up.
            if (limit_ > 0 ? done() >= limit_
                           : context_.deadline.seconds() == infinity && idle_rounds >= 2 * patience_) {
                return Status::time_limit;
            }
            context_.deadline.check();
        }
    }

private:
    [[nodiscard]] std::size_t done() const { return search_->counts().iterations; }
    [[nodiscard]] double longest_round() const {
        return std::max(least_longest_round, stretch_ * longest_round_for_a_service * service_count_);
    }

    [[nodiscard]] double seconds_left() const {
        return std::max(context_.deadline.seconds_left() - spare_seconds_, spare_seconds_ / 4);
    }
    [[nodiscard]] bool recombines() const {
        return recombination_ && recombination_->suits(best_.routes().routes.size());
    }

    /// Returns whether it has taken all that was left.
    bool run_round(double length) {
        const double annealed_share = recombines() ? 1 - share_for_recombining : 1;
        const double affordable = limit_ > 0 ? static_cast<double>(limit_ - done())
                                             : annealed_share * seconds_left() / seconds_for_an_iteration_;
        double iterations = length * service_count_;
        // Short rounds cost little and settle small instances. Otherwise one long round beats several.
        const bool has_room = longest_round() * service_count_ <= share_of_a_long_round * affordable;
        const bool is_last = done() > 0 && !has_room && iterations > share_of_a_short_round * affordable;
        if (done() == 0) {
            iterations = std::min({iterations, most_first_iterations, affordable});
        }
        iterations = is_last ? affordable : iterations;
        // The clock ends a last round, since its speed is only an estimate.
        const Annealing::Round round{
            .iterations = static_cast<std::size_t>(is_last && limit_ == 0 ? 4 * iterations + 1 : iterations),
            .seconds = limit_ > 0 ? infinity : annealed_share * seconds_left(),
            .heat = heat_for(iterations / service_count_)};
        const Stopwatch watch;
        const std::size_t done_before = done();
        search_->anneal(best_.routes(), round, -infinity);
        const double seconds = watch.seconds();
        seconds_for_an_iteration_ =
            seconds / static_cast<double>(std::max<std::size_t>(1, done() - done_before));
        ++rounds_;
        report();
        if (recombination_ && !context_.deadline.passed()) {
            const double usual = least_recombining_seconds + 2 * share_for_recombining * seconds;
            recombine(limit_ > 0 ? infinity : std::min(seconds_left(), is_last ? infinity : usual));
        }
        context_.deadline.check();
        context_.progress.trace({{"iteration", static_cast<double>(done())}, {"upper_bound", best_.cost()}});
        return is_last || seconds >= round.seconds || (limit_ > 0 && done() >= limit_);
    }

    void recombine(double seconds) {
        const Stopwatch watch;
        const Cost before = best_.cost();
        recombination_->apply(done(), seconds);
        recombinations_ += best_.cost() < before ? 1 : 0;
        partitioning_seconds_ += watch.seconds();
        report();
    }

    void report() const {
        context_.progress.stats({{"iterations", static_cast<double>(done())},
                                 {"accepted_moves", static_cast<double>(search_->counts().accepted)},
                                 {"rounds", rounds_},
                                 {"partitioning_improvements", recombinations_},
                                 {"partitioning_seconds", partitioning_seconds_}});
    }

    const Context& context_;
    double service_count_;
    double stretch_ = 1;
    std::size_t limit_;
    std::size_t patience_;
    double spare_seconds_;
    BestSolution best_;
    std::optional<Incumbent> incumbent_;
    std::optional<Recombination> recombination_;
    std::unique_ptr<LocalSearch> search_;
    double seconds_for_an_iteration_ = 0;
    double rounds_ = 0;
    double recombinations_ = 0;
    double partitioning_seconds_ = 0;
};

}  // namespace

Status run_rounds(const Services& services, const Travel& travel, const Parameters& parameters,
                  const Context& context) {
    return Rounds(services, travel, parameters, context).run();
}

}  // namespace routebench

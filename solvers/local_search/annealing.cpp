#include "solvers/local_search/annealing.hpp"

#include <algorithm>

#include "solvers/local_search/recombination.hpp"
#include "solvers/local_search/search.hpp"

namespace routebench {
namespace {

/// An exact method's iterations are spread over so many rounds. A fleet that is nearly full may need more
/// before there is any solution.
constexpr std::size_t starting_rounds = 4;
constexpr std::size_t most_starting_rounds = 12;

}  // namespace

class Annealing::Search {
public:
    Search(const Services& services, Incumbent& incumbent, const Context& context)
        : context_(context),
          service_count_(static_cast<double>(services.service_count)),
          travel_(services),
          recombination_(services, incumbent, context),
          engine_(make_local_search(
              services, travel_, context,
              [&incumbent](const Solution& solution, Cost /*cost*/) { incumbent.offer(solution); },
              &recombination_)) {}

    void anneal(const Solution& start, const Round& round, Cost good_enough) {
        // An iteration here stands for a ruin and recreate, but many of the engine's are only joins.
        const std::size_t iterations = std::max(round.iterations, round.iterations + round.iterations / 2);
        const double heat = round.heat * heat_for(static_cast<double>(iterations) / service_count_);
        engine_->anneal(start, {iterations, round.seconds, heat}, good_enough);
        context_.deadline.check();
    }

    void recombine(double seconds) { recombination_.apply(engine_->counts().iterations, seconds); }

private:
    const Context& context_;
    double service_count_;
    Travel travel_;
    Recombination recombination_;
    std::unique_ptr<LocalSearch> engine_;
};

Annealing::Annealing(const Services& services, Incumbent& incumbent, const Context& context)
    : search_(std::make_unique<Search>(services, incumbent, context)) {}

Annealing::~Annealing() = default;

void Annealing::anneal(const Solution& start, const Round& round, Cost good_enough) {
    search_->anneal(start, round, good_enough);
}

void Annealing::recombine(double seconds) {
    search_->recombine(seconds);
}

ParameterSpec starting_effort_parameter(std::size_t usual) {
    return count_parameter(
        "heuristic_iterations", usual, 0, 1e9,
        "Iterations of `heuristic` for each service, for a first solution; 0 starts without one");
}

void find_starting_solution(const Services& services, const Parameters& parameters, Incumbent& incumbent,
                            const Context& context) {
    const Stopwatch watch;
    // A small instance needs far fewer for each service.
    constexpr std::size_t full_effort_from = 50;
    const std::size_t count = services.service_count;
    const std::size_t iterations = parameters.count("heuristic_iterations") * count *
                                   std::min(count, full_effort_from) / full_effort_from;
    if (parameters.count("heuristic_iterations") > 0) {
        Annealing annealing(services, incumbent, context);
        for (std::size_t round = 0; round < (incumbent.solution() ? starting_rounds : most_starting_rounds);
             ++round) {
            annealing.anneal({}, {iterations / starting_rounds});
        }
        annealing.recombine();
    }
    context.progress.stats({{"heuristic_seconds", watch.seconds()}, {"first_solution", incumbent.cost()}});
}

}  // namespace routebench

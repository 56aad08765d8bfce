#include "solvers/methods/krushinsky-van-woensel-2015/rounding.hpp"

#include <cmath>
#include <utility>

#include "solvers/core/lp/linear_program.hpp"

namespace routebench::two_index {
namespace {

constexpr std::size_t moves_for_a_pass = 40;
/// In mean demands.
constexpr double temperature = 0.5;

/// How often each arc is driven. Empty if the rounded flow cannot be balanced.
std::vector<std::size_t> round_flow(const Model& model, Point point, Random& random,
                                    const Deadline& deadline) {
    const std::vector<Arc>& arcs = model.arcs();
    std::vector<double> served(arcs.size());
    std::vector<lp::Variable> variables(arcs.size());
    const double threshold = 0.05 + 0.9 * random.fraction();
    for (ArcId arc = 0; arc < arcs.size(); ++arc) {
        double deadheads = 0;
        for (TourId tour = 0; tour < model.tours().size(); ++tour) {
            deadheads += point[model.y(tour, arc)];
            served[arc] += arc < model.service_arc_count() ? point[model.x(tour, arc)] : 0;
        }
        const bool serves = arcs[arc].reversed ? arcs[arc].demand > 0 && served[arc - 1] < threshold
                                               : served[arc] >= threshold;
        variables[arc] = {arcs[arc].cost,
                          std::floor(deadheads + threshold) + (serves ? 1 : 0),
                          infinity,
                          {{arcs[arc].tail, 1}, {arcs[arc].head, -1}}};
    }
    lp::LinearProgram circulation;
    circulation.add_rows(std::vector<lp::Row>(model.vertex_count(), {.lower = 0, .upper = 0}));
    circulation.add_variables(variables);
    std::vector<std::size_t> times(circulation.solve(deadline) ? arcs.size() : 0);
    for (ArcId arc = 0; arc < times.size(); ++arc) {
        times[arc] = static_cast<std::size_t>(std::lround(circulation.values()[arc]));
    }
    return times;
}

/// A whole circulation, split into closed walks by saying which pass follows each. Each tour adds a pass that
/// stays at its depot, and a walk is driven by the first tour that is on it.
class Walks {
public:
    Walks(const Model& model, const std::vector<std::size_t>& times, Random& random)
        : model_(model),
          random_(random),
          arriving_(model.vertex_count()),
          of_service_(model.services().service_count) {
        std::vector<std::vector<std::size_t>> departing(model.vertex_count());
        const auto add = [&](ArcId arc, Vertex tail, Vertex head) {
            departing[tail].push_back(passes_.size());
            arriving_[head].push_back(passes_.size());
            passes_.push_back({arc, head});
        };
        for (const TourVehicle& tour : model.tours()) {
            add(no_index, tour.depot, tour.depot);
        }
        for (ArcId index = 0; index < times.size(); ++index) {
            const Arc& arc = model.arcs()[index];
            for (std::size_t copy = 0; copy < times[index]; ++copy) {
                add(index, arc.tail, arc.head);
                if (arc.demand > 0) {
                    passes_.back().load = of_service_[arc.edge].empty() ? arc.demand : 0;
                    of_service_[arc.edge].push_back(passes_.size() - 1);
                }
            }
        }
        for (Vertex vertex = 0; vertex < departing.size(); ++vertex) {
            random.shuffle(departing[vertex]);
            for (std::size_t position = 0; position < departing[vertex].size(); ++position) {
                passes_[arriving_[vertex][position]].next = departing[vertex].at(position);
            }
        }
    }

    /// Simulated annealing on the demand that no vehicle can take.
    void balance(const Deadline& deadline) {
        const double heat = temperature * static_cast<double>(model_.total_demand()) /
                            static_cast<double>(of_service_.size());
        std::size_t current = excess();
        for (std::size_t move = 0; current > 0 && move < moves_for_a_pass * passes_.size(); ++move) {
            if (move % passes_.size() == 0) {
                deadline.check();
            }
            // One exchange joins or splits walks, so it takes two to move a stretch between them.
            const std::array changes{random_change(), random_change()};
            const std::span<const Change> made = std::span(changes).first(random_.below(4) == 0 ? 1 : 2);
            std::ranges::for_each(made, [&](const Change& change) { apply(change); });
            const std::size_t after = excess();
            if (static_cast<double>(after) <=
                static_cast<double>(current) - heat * std::log(1 - random_.fraction())) {
                current = after;
            } else {
                std::for_each(made.rbegin(), made.rend(), [&](const Change& change) { apply(change); });
            }
        }
    }

    [[nodiscard]] Solution routes() const {
        Solution solution;
        for_each_tour(
            [&](TourId tour) {
                solution.routes.push_back({.vehicle_type = model_.tours()[tour].vehicle_type});
            },
            [&](const Pass& pass) {
                if (pass.load > 0) {
                    solution.routes.back().visits.push_back(model_.services().orientations[pass.arc].visit);
                }
            });
        std::erase_if(solution.routes, [](const Route& route) { return route.visits.empty(); });
        solution.routes.resize(std::min(solution.routes.size(), model_.services().most_routes));
        return solution;
    }

private:
    struct Pass {
        ArcId arc = 0;
        Vertex head = 0;
        /// Positive if it serves.
        std::size_t load = 0;
        std::size_t next = 0;
    };
    /// Two passes exchange one of their members.
    struct Change {
        std::size_t one = 0;
        std::size_t other = 0;
        std::size_t Pass::*member = nullptr;
    };

    Change random_change() {
        const std::size_t one = random_.below(passes_.size());
        const Pass& pass = passes_[one];
        const bool on_service =
            pass.load > 0 && random_.below(4) == 0 && of_service_[model_.arcs()[pass.arc].edge].size() > 1;
        const std::vector<std::size_t>& candidates =
            on_service ? of_service_[model_.arcs()[pass.arc].edge] : arriving_[pass.head];
        return {one, candidates[random_.below(candidates.size())], on_service ? &Pass::load : &Pass::next};
    }

    void apply(const Change& change) {
        std::swap(passes_[change.one].*change.member, passes_[change.other].*change.member);
    }

    template <typename Start, typename Step>
    void for_each_tour(const Start& start, const Step& step) const {
        std::vector<bool> done(model_.tours().size());
        for (TourId tour = 0; tour < done.size(); ++tour) {
            if (!done[tour]) {
                start(tour);
                for (std::size_t pass = passes_[tour].next; pass != tour; pass = passes_[pass].next) {
                    if (pass < done.size()) {
                        done[pass] = true;
                    }
                    step(passes_[pass]);
                }
            }
        }
    }

    [[nodiscard]] std::size_t excess() const {
        const std::size_t capacity = model_.services().capacity;
        std::size_t taken = 0;
        std::size_t load = 0;
        for_each_tour([&](TourId /*tour*/) { taken += std::min(std::exchange(load, 0), capacity); },
                      [&](const Pass& pass) { load += pass.load; });
        return model_.total_demand() - taken - std::min(load, capacity);
    }

    const Model& model_;
    Random& random_;
    std::vector<Pass> passes_;
    std::vector<std::vector<std::size_t>> arriving_;
    std::vector<std::vector<std::size_t>> of_service_;
};

}  // namespace

Solution round_to_routes(const Model& model, Point point, Random& random, const Deadline& deadline) {
    Walks walks(model, round_flow(model, point, random, deadline), random);
    walks.balance(deadline);
    return walks.routes();
}

}  // namespace routebench::two_index

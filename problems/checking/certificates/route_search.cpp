#include "problems/checking/certificates/route_search.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace routebench::certificate {

namespace {

struct Label {
    Units cost = 0;
    /// When its last step ends, at the earliest.
    Units time = 0;
    /// RouteStates::digest() of its state, which settles most comparisons.
    Bits digest = 0;
    /// Where its state begins among those of its sweep.
    std::size_t state = 0;
    std::size_t step = 0;
};

/// The labels of one direction. They are made in the order of their loads, which each step raises, so a label
/// is never heavier than one that it is compared with later.
class Sweep {
public:
    Sweep(const StepGraph& graph, const RouteStates& states, Budget& budget)
        : graph_(graph),
          rules_(states),
          budget_(budget),
          states_(states.words()),
          scratch_(states.words()),
          fronts_(graph.steps.size()),
          dominated_from_(graph.steps.size(), unbounded) {}

    [[nodiscard]] Label start() const { return {graph_.steps[0].cost, graph_.steps[0].opens}; }
    [[nodiscard]] const Bits* state_of(const Label& label) const { return &states_[label.state]; }

    /// Extends the labels with a load up to `most_extended`, to labels with a load up to `most_load`. For
    /// each step and load it asks limit(step, load) for a cost from which labels are of no use, and then
    /// gives the new ones to take(labels, load). It stops when that returns false.
    template <typename Limit, typename Take>
    void run(Load most_extended, Load most_load, const Limit& limit, const Take& take) {
        schedule({start()}, 0, most_load);
        while (!agenda_.empty()) {
            const Load load = agenda_.begin()->first;
            const std::vector<Task> tasks = std::move(agenda_.extract(agenda_.begin()).mapped());
            waiting_ -= tasks.size();
            std::vector<Label> level;
            for (const Task& task : tasks) {
                const std::size_t first = level.size();
                extend(*task.sources, task.step, limit(task.step, load), level);
                if (level.size() > first && !take(std::span(level).subspan(first), load)) {
                    return;
                }
            }
            if (load <= most_extended && !level.empty()) {
                schedule(std::move(level), load, most_load);
            }
        }
    }

private:
    /// Labels of one load, which are still to be extended by a step.
    struct Task {
        const std::vector<Label>* sources = nullptr;
        std::size_t step = 0;
    };
    /// An entry of the agenda, at the most.
    static constexpr std::size_t bytes_for_a_task = 128;

    void schedule(std::vector<Label> level, Load load, Load most_load) {
        budget_.spend(10 * graph_.steps.size());
        const std::vector<Label>& sources = levels_.emplace_back(std::move(level));
        for (std::size_t step = 1; step < graph_.steps.size(); ++step) {
            if (const Load next = load + graph_.steps[step].load; next <= most_load) {
                agenda_[next].push_back({&sources, step});
                ++waiting_;
            }
        }
    }

    void extend(const std::vector<Label>& sources, std::size_t to, Units limit, std::vector<Label>& level) {
        const Step& step = graph_.steps[to];
        limit = std::min(limit, dominated_from_[to]);
        arrivals_.clear();
        budget_.spend(sources.size());
        for (const Label& source : sources) {
            const std::size_t move = graph_.move(source.step, to);
            if (graph_.costs[move] == unbounded) {
                continue;
            }
            const Units cost = plus(plus(source.cost, graph_.costs[move]), step.cost);
            if (cost >= limit || RouteStates::remembers(state_of(source), step.service)) {
                continue;
            }
            if (const Units begins = std::max(plus(source.time, graph_.times[move]), step.opens);
                begins <= step.closes) {
                arrivals_.push_back({cost, plus(begins, step.duration), 0, source.state, to});
            }
        }
        std::ranges::sort(arrivals_, {}, &Label::cost);
        for (Label label : arrivals_) {
            label.cost = plus(label.cost, rules_.serve(state_of(label), step.service, scratch_.data()));
            label.digest = rules_.digest(scratch_.data());
            if (label.cost < limit && !is_dominated(label)) {
                level.push_back(keep(label));
            }
        }
    }

    /// The label's state is in scratch_.
    bool is_dominated(const Label& label) {
        std::size_t work = rules_.words();
        bool dominated = false;
        for (const Label& other : fronts_[label.step]) {
            if (dominated || other.cost > label.cost) {
                break;
            }
            ++work;
            if ((other.digest & ~label.digest) == 0 && other.time <= label.time) {
                work += rules_.words();
                const Bits* const state = state_of(other);
                dominated = rules_.price([&](std::size_t word) { return state[word] & ~scratch_[word]; },
                                         label.cost - other.cost) != unbounded;
            }
        }
        budget_.spend(work);
        return dominated;
    }

    Label keep(Label label) {
        // Vectors may be half empty, and there are two sweeps.
        const std::size_t labels = states_.size() / rules_.words();
        budget_.require_memory(4 * (states_.size() * sizeof(Bits) + 3 * labels * sizeof(Label)) +
                               waiting_ * bytes_for_a_task);
        label.state = states_.size();
        states_.insert(states_.end(), scratch_.begin(), scratch_.end());
        std::vector<Label>& front = fronts_[label.step];
        budget_.spend(front.size() / 8);
        front.insert(std::ranges::upper_bound(front, label.cost, {}, &Label::cost), label);

        // Every later label of this step remembers its service, if this one does, and none is any earlier.
        const Step& step = graph_.steps[label.step];
        scratch_[step.service / 64] &= ~(Bits{1} << (step.service % 64));
        const Units penalties = rules_.price([&](std::size_t word) { return scratch_[word]; }, unbounded);
        if (penalties != unbounded && label.time == plus(step.opens, step.duration)) {
            dominated_from_[label.step] = std::min(dominated_from_[label.step], plus(label.cost, penalties));
        }
        return label;
    }

    const StepGraph& graph_;
    const RouteStates& rules_;
    Budget& budget_;
    /// The first is that of start().
    std::vector<Bits> states_;
    std::vector<Bits> scratch_;
    /// For each step: its labels, cheapest first, and a cost from which one of them dominates any label.
    std::vector<std::vector<Label>> fronts_;
    std::vector<Units> dominated_from_;
    std::deque<std::vector<Label>> levels_;
    /// By the load that they lead to.
    std::map<Load, std::vector<Task>> agenda_;
    std::size_t waiting_ = 0;
    std::vector<Label> arrivals_;
};

/// The backward labels up to a load, and the joining of forward labels to them.
class Endings {
public:
    Endings(const StepGraph& graph, const RouteStates& states, Load most_load, Budget& budget)
        : graph_(graph),
          rules_(states),
          budget_(budget),
          mirror_(graph.mirrored()),
          sweep_(mirror_, states, budget),
          by_step_(graph.steps.size()),
          clashes_(states.words()) {
        by_step_[0].push_back({sweep_.start()});
        const auto take = [&](std::span<const Label> labels, Load load) {
            for (const Label& label : labels) {
                std::vector<Ending>& own = by_step_[label.step];
                own.push_back(
                    {label, load, own.empty() ? label.cost : std::min(label.cost, own.back().least_cost)});
            }
            return true;
        };
        sweep_.run(
            most_load, most_load, [](std::size_t /*step*/, Load /*load*/) { return unbounded; }, take);
    }

    /// Chooses the endings that may follow a step with at most this load. With a load of 0, that is the depot
    /// alone. Returns the least that one of them costs with its move, or `unbounded`.
    Units choose(std::size_t from, Load room) {
        chosen_.clear();
        Units least = unbounded;
        const std::size_t steps = room == 0 ? 1 : by_step_.size();
        budget_.spend(4 * steps);
        for (std::size_t to = 0; to < steps; ++to) {
            const std::vector<Ending>& own = by_step_[to];
            const auto end = std::ranges::upper_bound(own, room, {}, &Ending::load);
            if (const std::size_t move = graph_.move(from, to);
                end != own.begin() && graph_.costs[move] != unbounded) {
                chosen_.push_back({move, {own.begin(), end}});
                least = std::min(least, plus(graph_.costs[move], std::prev(end)->least_cost));
            }
        }
        return least;
    }

    /// The cost of the label with one of the chosen endings, if that is below the threshold.
    std::optional<Units> join(const Label& label, const Bits* state, Units threshold) {
        rules_.write_clashes(state, clashes_.data());
        std::size_t work = chosen_.size();
        for (const auto& [move, endings] : chosen_) {
            const Units so_far = plus(label.cost, graph_.costs[move]);
            const Units arrival = plus(label.time, graph_.times[move]);
            const Units left = minus(threshold, so_far);
            for (auto ending = endings.rbegin(); ending != endings.rend() && ending->least_cost < left;
                 ++ending) {
                ++work;
                // A backward label's time is minus the latest at which its step may begin.
                if (ending->label.cost >= left || arrival > -ending->label.time) {
                    continue;
                }
                work += rules_.words();
                const Bits* const other = sweep_.state_of(ending->label);
                const Units penalties =
                    rules_.price([&](std::size_t word) { return clashes_[word] & other[word]; },
                                 left - ending->label.cost - 1);
                if (penalties != unbounded) {
                    return plus(plus(so_far, ending->label.cost), penalties);
                }
            }
        }
        budget_.spend(work);
        return std::nullopt;
    }

private:
    struct Ending {
        Label label;
        Load load = 0;
        /// Of this one and those before it.
        Units least_cost = 0;
    };

    const StepGraph& graph_;
    const RouteStates& rules_;
    Budget& budget_;
    StepGraph mirror_;
    Sweep sweep_;
    /// In the order of their loads.
    std::vector<std::vector<Ending>> by_step_;
    std::vector<std::pair<std::size_t, std::span<const Ending>>> chosen_;
    std::vector<Bits> clashes_;
};

/// Whether no move or service has a negative cost, as under the duals of the one-index LP.
bool never_gains(const StepGraph& graph) {
    return std::ranges::all_of(graph.costs, [](Units cost) { return cost >= 0; }) &&
           std::ranges::all_of(std::span(graph.steps).subspan(1),
                               [](const Step& step) { return step.cost >= 0; });
}

}  // namespace

std::optional<Units> find_route_below(const StepGraph& graph, const RouteStates& states, Units threshold,
                                      Budget& budget) {
    if (graph.steps[0].cost >= threshold && never_gains(graph)) {
        return std::nullopt;
    }
    const Load half = graph.capacity / 2;
    Endings endings(graph, states, graph.capacity - half - 1, budget);
    Sweep forward(graph, states, budget);
    const auto limit = [&](std::size_t step, Load load) {
        const Units least = endings.choose(step, load > half ? graph.capacity - load : 0);
        if (load <= half) {
            return unbounded;
        }
        return least == unbounded ? -unbounded : minus(threshold, least);
    };
    std::optional<Units> found;
    forward.run(half, graph.capacity, limit, [&](std::span<const Label> labels, Load /*load*/) {
        for (auto label = labels.begin(); label != labels.end() && !found; ++label) {
            found = endings.join(*label, forward.state_of(*label), threshold);
        }
        return !found;
    });
    return found;
}

}  // namespace routebench::certificate

#include "solvers/pricing/labelling/bucket_labelling.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench::bucket {
namespace {

/// The meeting level moves by this share of all levels when one direction takes so much more work.
constexpr double meeting_step = 0.03;
constexpr double imbalance = 1.3;
/// An exact search has a bucket for so many labels of a step, within these limits.
constexpr double labels_for_a_bucket = 3;
constexpr std::size_t fewest_buckets = 40;
constexpr std::size_t most_adapted_buckets = 1024;
/// A beam keeps so many labels in each bucket, so the buckets decide its size.
constexpr std::size_t buckets_of_a_beam = 60;

}  // namespace

/// The best routes of a search. A route is kept if it beats those before it through the same last forward
/// step, which makes for variety.
class BucketLabelling::Harvest {
public:
    Harvest(const RouteGraph& graph, const Labels& labels, Cost start_cost)
        : graph_(graph),
          labels_(labels),
          start_cost_(start_cost),
          threshold_(-start_cost - tolerance::reduced_cost),
          best_(graph.steps.size(), threshold_) {}

    [[nodiscard]] Cost threshold() const { return threshold_; }
    [[nodiscard]] Cost to_beat(LabelId outward) const { return best_[labels_[outward].step]; }

    /// No route that this one stands for has less than `least_load`.
    void offer(LabelId outward, const Completions::Found& rest, std::size_t least_load) {
        // By time, a label may stand for lighter ones.
        const auto load = static_cast<double>(graph_.by_time() ? 1 : least_load);
        least_cost_per_load_ = std::min(least_cost_per_load_, (rest.cost + start_cost_) / load);
        if (Cost& own = best_[labels_[outward].step]; rest.cost < own) {
            own = rest.cost;
            joined_.push_back({rest.cost, outward, rest.label});
        }
    }

    void offer_returns() {
        for_each_return(graph_, labels_, threshold_,
                        [&](LabelId label, Cost cost) { offer(label, {cost}, labels_[label].load); });
    }

    Paths best(const Labels& homeward, std::size_t most_paths) {
        Paths paths{.least_cost_per_load = least_cost_per_load_};
        std::ranges::stable_sort(joined_, {}, &Joined::cost);
        paths.least_cost = joined_.empty() ? 0 : joined_.front().cost + start_cost_;
        for (const Joined& route : std::span(joined_).first(std::min(joined_.size(), most_paths))) {
            Path& path =
                paths.best.emplace_back(Path{route.cost + start_cost_, labels_.steps_of(route.outward),
                                             homeward.steps_of(route.homeward)});
            std::ranges::reverse(path.outward);
        }
        return paths;
    }

private:
    struct Joined {
        Cost cost = 0;
        LabelId outward = 0;
        LabelId homeward = 0;
    };

    const RouteGraph& graph_;
    const Labels& labels_;
    Cost start_cost_;
    Cost threshold_;
    std::vector<Cost> best_;
    std::vector<Joined> joined_;
    double least_cost_per_load_ = 0;
};

std::size_t BucketLabelling::buckets_for(std::size_t beam) const {
    if (fixed_buckets_ > 0) {
        return fixed_buckets_;
    }
    const std::size_t wanted = beam > 0 ? buckets_of_a_beam : std::max(adapted_buckets_, fewest_buckets);
    // A bucket for each load spares most comparisons, which is worth some more of them. With guesses of the
    // load, a step has labels at every load anyway.
    const RouteGraph& graph = graphs_.forward;
    const std::size_t affordable = std::max(beam > 0 ? wanted + wanted / 2 : 3 * wanted,
                                            graph.load_costs != nullptr ? RouteGraph::usual_buckets : 0);
    return !graph.by_time() && graph.capacity < affordable ? graph.capacity + 1 : wanted;
}

std::size_t BucketLabelling::rest_level() const {
    const std::size_t top = graphs_.forward.top_level();
    // A time may be rounded to the next level in either direction.
    const std::size_t rounding = graphs_.forward.by_time() ? 2 : 0;
    return meeting_level_ == top ? 0 : std::min(top, top - meeting_level_ - 1 + rounding);
}

void BucketLabelling::label_halves(std::size_t beam) {
    const std::size_t buckets = buckets_for(beam);
    graphs_.forward.most_buckets = buckets;
    const std::size_t top = graphs_.forward.top_level();
    const std::size_t width = Labels::width_for(top, buckets);
    const auto wanted = static_cast<std::size_t>(meeting_share_ * static_cast<double>(top));
    // At the end of a bucket, so that crossing it leaves the lower buckets as they are.
    const auto bucket_end = [&](std::size_t level) { return std::min(top, (level / width + 1) * width - 1); };
    meeting_level_ = bucket_end(wanted);
    const double start = work_.done;
    forward_.begin(graphs_.forward, *memory_, meeting_level_, beam, work_, context_);
    label_count_ = forward_.labels().size();
    if (graphs_.backward) {
        const double forward_work = work_.done - start;
        graphs_.backward->most_buckets = buckets;
        backward_.begin(*graphs_.backward, *memory_,
                        graphs_.forward.by_time() ? bucket_end(rest_level()) : rest_level(), beam, work_,
                        context_);
        label_count_ += backward_.labels().size();
        const double ratio = (work_.done - start - forward_work + 1) / (forward_work + 1);
        if (beam == 0 && meeting_share_ < 1 && (ratio > imbalance || ratio < 1 / imbalance)) {
            meeting_share_ =
                std::clamp(meeting_share_ + (ratio > 1 ? meeting_step : -meeting_step), 0.2, 0.9);
        }
    }
    if (beam == 0) {
        const double for_a_step = static_cast<double>(label_count_ * (graphs_.backward ? 1 : 2)) /
                                  static_cast<double>(graphs_.forward.steps.size());
        adapted_buckets_ =
            std::min(static_cast<std::size_t>(for_a_step / labels_for_a_bucket), most_adapted_buckets);
    }
    completions_.emplace(backward_graph(), *memory_, backward().labels(), rest_level(), work_);
}

Completions::Half BucketLabelling::half_of(const Labels& labels, LabelId label) {
    memory_->reflect(labels.bits(label), reflected_.data());
    return {labels[label].cost, joining_time(labels[label].time),
            graphs_.forward.capacity - labels[label].load, reflected_.data()};
}

Paths BucketLabelling::search(RouteGraphs graphs, const RouteMemory& memory, Cost start_cost,
                              std::size_t beam, std::size_t most_paths) {
    graphs_ = std::move(graphs);
    memory_ = &memory;
    start_cost_ = start_cost;
    has_whole_routes_ = false;
    beginnings_.reset();
    reflected_.resize(memory.words());
    label_halves(beam);
    const Labels& labels = forward_.labels();
    Harvest harvest(graphs_.forward, labels, start_cost);
    // The routes that cross the meeting level, and then those that stay within it.
    forward_.resume(*completions_, harvest.threshold(), [&](LabelId label) {
        Completions::Found found{harvest.to_beat(label)};
        if (completions_->finish(half_of(labels, label), graphs_.forward.steps[labels[label].step].exit,
                                 Completions::Wanted::best, found)) {
            harvest.offer(label, found, meeting_level_ + 1);
        }
        return false;
    });
    harvest.offer_returns();
    return harvest.best(backward().labels(), most_paths);
}

Paths BucketLabelling::refine(const RouteMemory& memory, std::size_t beam, std::size_t most_paths) {
    // Half the tolerance is left for sums that are rounded differently.
    const Cost threshold = -start_cost_ - tolerance::reduced_cost / 2;
    if (!has_whole_routes_) {
        label_whole_routes(threshold);
    }
    const RouteMemory* const last_memory = std::exchange(memory_, &memory);
    const auto label_anew = [&](const RouteGraph& graph, const RouteGraph& opposite,
                                const LabelSweep& guide) {
        next_.begin(graph, memory, 0, beam, work_, context_);
        label_rest(next_, graph, Completions(opposite, memory, guide.labels(), graph.top_level(), work_),
                   threshold);
    };
    label_anew(graphs_.forward, backward_graph(), backward());
    label_count_ = next_.labels().size();
    Harvest harvest(graphs_.forward, next_.labels(), start_cost_);
    harvest.offer_returns();
    Paths paths = harvest.best(next_.labels(), most_paths);
    if (beam > 0) {
        memory_ = last_memory;
        return paths;
    }
    std::swap(forward_, next_);
    if (graphs_.backward && !paths.best.empty()) {
        label_anew(*graphs_.backward, graphs_.forward, forward_);
        std::swap(backward_, next_);
    }
    return paths;
}

void BucketLabelling::label_rest(LabelSweep& sweep, const RouteGraph& graph, const Completions& completions,
                                 Cost threshold) {
    sweep.resume(completions, threshold, [&](LabelId label) {
        Completions::Found found{threshold};
        return completions.finish(half_of(sweep.labels(), label),
                                  graph.steps[sweep.labels()[label].step].exit, Completions::Wanted::any,
                                  found);
    });
}

void BucketLabelling::label_whole_routes(Cost threshold) {
    if (graphs_.backward) {
        label_rest(backward_, *graphs_.backward,
                   Completions(graphs_.forward, *memory_, forward_.labels(), meeting_level_, work_),
                   threshold);
    }
    label_rest(forward_, graphs_.forward, *completions_, threshold);
    has_whole_routes_ = true;
}

/// The halves of a route below the threshold may have been dominated, but only by labels that are no heavier,
/// no later and no more expensive. So a move is allowed at any level that leaves room for the lowest opposite
/// label with which it makes a route.
void BucketLabelling::tighten(RouteGraph& graph, const Completions& own, const Labels& opposite,
                              Cost threshold) {
    std::vector<LoadLimit> limits(graph.limits.size(), closed_move);
    for (const Labels::Bucket& bucket : opposite.buckets()) {
        context_.deadline.check();
        for (const Labels::Entry& entry : bucket.entries) {
            const Label& label = opposite[entry.label];
            if (entry.cost +
                    own.bound(entry.place, own.level_left(graph.capacity - label.load, label.time)) >=
                threshold) {
                continue;
            }
            work_.check();
            const Completions::Half half = half_of(opposite, entry.label);
            for (const Place from : own.promising_places(half, entry.place, threshold)) {
                const Move move = own.move_from(from, entry.place);
                // A label that guesses the load may have to stand for the same path at any other guess.
                const std::size_t room =
                    graph.guesses_load() ? no_load_limit : own.level_left(half.room, half.time + move.time);
                const LoadLimit most =
                    std::min(move.limit, static_cast<LoadLimit>(std::min<std::size_t>(room, no_load_limit)));
                LoadLimit& limit = limits[from * graph.places + entry.place];
                Completions::Found found{threshold};
                work_.done += 3;
                if (limit < most && own.finish_by(half, entry.place, move, Completions::Wanted::any, found)) {
                    limit = most;
                }
            }
        }
    }
    graph.limits = std::move(limits);
}

void BucketLabelling::fix_moves(Cost gap) {
    const Cost threshold = gap - start_cost_;
    const std::size_t top = graphs_.forward.top_level();
    label_whole_routes(threshold);
    tighten(graphs_.forward, Completions(graphs_.forward, *memory_, forward_.labels(), top, work_),
            backward().labels(), threshold);
    if (graphs_.backward) {
        tighten(*graphs_.backward, Completions(*graphs_.backward, *memory_, backward_.labels(), top, work_),
                forward_.labels(), threshold);
        beginnings_.emplace(graphs_.forward, *memory_, forward_.labels(), top, work_);
    }
    completions_.emplace(backward_graph(), *memory_, backward().labels(), top, work_);
}

std::vector<Visit> visits_of(const Path& path, const Services& services, bool is_turned) {
    std::vector<Visit> visits;
    visits.reserve(path.outward.size() + path.homeward.size());
    for (const std::uint32_t step : path.outward) {
        visits.push_back(services.orientations[step].visit);
    }
    for (const std::uint32_t step : path.homeward) {
        const Orientation& way = services.orientations[step];
        visits.push_back(is_turned && way.entry != way.exit ? way.visit.turned() : way.visit);
    }
    return visits;
}

}  // namespace routebench::bucket

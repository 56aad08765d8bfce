#include "solvers/pricing/labelling/bucket_labelling.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench::bucket {
namespace {

/// The meeting load moves by this share of the capacity when one direction takes so much more work.
constexpr double meeting_step = 0.03;
constexpr double imbalance = 1.3;

struct Joined {
    Cost cost = 0;
    LabelId outward = 0;
    LabelId homeward = 0;
};

}  // namespace

void BucketLabelling::label_halves(std::size_t beam) {
    const std::size_t capacity = graphs_.forward.capacity;
    const std::size_t width = Labels::width_for(capacity);
    const auto wanted = static_cast<std::size_t>(meeting_share_ * static_cast<double>(capacity));
    // At the end of a bucket, so that crossing it leaves the lighter buckets as they are.
    meeting_load_ = std::min(capacity, (wanted / width + 1) * width - 1);
    const std::size_t rest = capacity - std::min(capacity, meeting_load_ + 1);
    const double start = work_.done;
    forward_.begin(graphs_.forward, *memory_, meeting_load_, beam, work_, context_);
    label_count_ = forward_.labels().size();
    if (graphs_.backward) {
        const double forward_work = work_.done - start;
        backward_.begin(*graphs_.backward, *memory_, rest, beam, work_, context_);
        label_count_ += backward_.labels().size();
        const double ratio = (work_.done - start - forward_work + 1) / (forward_work + 1);
        if (beam == 0 && meeting_share_ < 1 && (ratio > imbalance || ratio < 1 / imbalance)) {
            meeting_share_ =
                std::clamp(meeting_share_ + (ratio > 1 ? meeting_step : -meeting_step), 0.2, 0.9);
        }
    }
    completions_.emplace(backward_graph(), *memory_, backward().labels(), rest, work_);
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
    reflected_.resize(memory.words());
    label_halves(beam);

    const RouteGraph& graph = graphs_.forward;
    const Labels& labels = forward_.labels();
    const Cost threshold = -start_cost - tolerance::reduced_cost;
    Paths paths;
    // A route is kept if it beats those before it through the same last step, which makes for variety.
    std::vector<Joined> joined;
    std::vector<Cost> best(graph.steps.size(), threshold);
    const auto keep = [&](const Joined& route, std::size_t least_load) {
        paths.least_cost_per_load =
            std::min(paths.least_cost_per_load, (route.cost + start_cost) / static_cast<double>(least_load));
        if (Cost& own = best[labels[route.outward].step]; route.cost < own) {
            own = route.cost;
            joined.push_back(route);
        }
    };
    // The routes that cross the meeting load, and then those that stay within it.
    forward_.resume(*completions_, threshold, [&](LabelId label) {
        const std::uint32_t step = labels[label].step;
        Completions::Found found{best[step]};
        if (completions_->finish(half_of(labels, label), graph.steps[step].exit, Completions::Wanted::best,
                                 found)) {
            keep({found.cost, label, found.label}, meeting_load_ + 1);
        }
        return false;
    });
    for (const Labels::Bucket& bucket : labels.buckets()) {
        for (const Labels::Entry& entry : bucket.entries) {
            const std::size_t home = entry.place * graph.places + graph.depot;
            if (entry.label != 0 && entry.cost + graph.costs[home] < threshold &&
                graph.limits[home] != closed_move &&
                graph.can_return(entry.place, labels[entry.label].time)) {
                keep({entry.cost + graph.costs[home], entry.label}, labels[entry.label].load);
            }
        }
    }

    std::ranges::stable_sort(joined, {}, &Joined::cost);
    for (const Joined& route : std::span(joined).first(std::min(joined.size(), most_paths))) {
        Path& path = paths.best.emplace_back(Path{route.cost + start_cost, labels.steps_of(route.outward),
                                                  backward().labels().steps_of(route.homeward)});
        std::ranges::reverse(path.outward);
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

/// The halves of a route below the threshold may have been dominated, but only by labels that are no heavier,
/// no later and no more expensive. So a move is allowed with any load that leaves room for the lightest
/// opposite label with which it makes a route.
void BucketLabelling::tighten(RouteGraph& graph, const Completions& own, const Labels& opposite,
                              Cost threshold) {
    std::vector<LoadLimit> limits(graph.limits.size(), closed_move);
    for (const Labels::Bucket& bucket : opposite.buckets()) {
        context_.deadline.check();
        for (const Labels::Entry& entry : bucket.entries) {
            if (entry.cost + own.bound(entry.place, graph.capacity - opposite[entry.label].load) >=
                threshold) {
                continue;
            }
            work_.check();
            const Completions::Half half = half_of(opposite, entry.label);
            // A label that guesses the load may have to stand for the same path at any other guess.
            const LoadLimit room =
                graph.guesses_load()
                    ? no_load_limit
                    : static_cast<LoadLimit>(std::min<std::size_t>(half.room, no_load_limit));
            for (const Move& move : own.moves_at(entry.place)) {
                LoadLimit& limit = limits[move.place * graph.places + entry.place];
                Completions::Found found{threshold};
                if (limit < std::min(room, move.limit) &&
                    own.finish_by(half, move, Completions::Wanted::any, found)) {
                    limit = std::min(room, move.limit);
                }
            }
        }
    }
    graph.limits = std::move(limits);
}

void BucketLabelling::fix_moves(Cost gap) {
    const Cost threshold = gap - start_cost_;
    const std::size_t capacity = graphs_.forward.capacity;
    if (graphs_.backward) {
        label_rest(backward_, *graphs_.backward,
                   Completions(graphs_.forward, *memory_, forward_.labels(), meeting_load_, work_),
                   threshold);
    }
    const std::size_t rest = capacity - std::min(capacity, meeting_load_ + 1);
    label_rest(forward_, graphs_.forward,
               Completions(backward_graph(), *memory_, backward().labels(), rest, work_), threshold);
    tighten(graphs_.forward, Completions(graphs_.forward, *memory_, forward_.labels(), capacity, work_),
            backward().labels(), threshold);
    if (graphs_.backward) {
        tighten(*graphs_.backward,
                Completions(*graphs_.backward, *memory_, backward_.labels(), capacity, work_),
                forward_.labels(), threshold);
    }
    completions_.emplace(backward_graph(), *memory_, backward().labels(), capacity, work_);
}

}  // namespace routebench::bucket

#include "solvers/pricing/labelling/label_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/core/graph/min_plus.hpp"

namespace routebench::bucket {
namespace {

/// Lets rounding in two sums of the same terms not decide between them.
constexpr Cost tie = 1e-10;
/// A backward label with a lighter guess will pay higher load costs, so it does not dominate by itself. But
/// its path with the heavier guess costs no more, and does. So that this one is never dropped for the first
/// in turn, a label stands for those with another guess only if it is cheaper by this margin.
constexpr Cost clear_margin = 1e-7;
/// A beam looks at this many arrivals for each label that it may keep, since some will prove dominated.
constexpr std::size_t arrivals_per_kept = 3;
constexpr double work_for_an_extension = 30;

/// The margin grows with a large cost, which would otherwise swallow it.
Cost clearly_above(Cost cost) {
    return cost + std::max(clear_margin, 1e-14 * std::abs(cost));
}

}  // namespace

void LabelSweep::begin(const RouteGraph& graph, const RouteMemory& memory, std::size_t most_level,
                       std::size_t beam, Work& work, const Context& context) {
    graph_ = &graph;
    memory_ = &memory;
    work_ = &work;
    context_ = &context;
    beam_ = beam;
    compares_load_ = !graph.by_time() || beam == 0;
    costs_into_ = graph.costs_into();
    steps_from_ = graph.steps_from();
    const std::size_t words = memory.words();
    relevant_.assign(graph.places * words, 0);
    closing_times_.assign(graph.places, -infinity);
    for (const Step& step : graph.steps) {
        for (std::size_t word = 0; word < words; ++word) {
            relevant_[step.entry * words + word] |= memory.kept_by(step.service)[word];
        }
        closing_times_[step.entry] = std::max(closing_times_[step.entry], step.closes);
    }
    fronts_.resize(graph.steps.size());
    for (Front& front : fronts_) {
        front.reset(memory.has_cuts());
    }
    scratch_.assign(words, 0);
    sources_.resize(graph.places);
    limits_.resize(graph.steps.size());
    labels_.reset(graph.top_level(), words, graph.most_buckets);
    thresholds_.assign(graph.steps.size() * labels_.buckets().size(), infinity);
    const std::size_t most_unused =
        graph.guesses_load() ? graph.capacity - std::min(graph.capacity, graph.load_costs->first_load()) + 1
                             : 0;
    for (std::size_t unused = 0; unused <= std::min(most_unused, graph.capacity); ++unused) {
        labels_.file(labels_.add({.time = graph.start_time(), .load = unused}, scratch_.data()), graph.depot,
                     graph.level(unused, graph.start_time()));
    }
    sweep({.most_level = most_level});
    begun_level_ = most_level;
    begun_labels_ = labels_.size();
    begun_thresholds_ = thresholds_;
}

void LabelSweep::resume(const Completions& completions, Cost threshold, const Admit& admit) {
    if (labels_.size() > begun_labels_) {
        labels_.truncate(begun_labels_);
        for (Front& front : fronts_) {
            front.truncate(static_cast<LabelId>(begun_labels_));
        }
    }
    thresholds_ = begun_thresholds_;
    if (begun_level_ < graph_->top_level()) {
        sweep({begun_level_ + 1, graph_->top_level(), &completions, threshold, &admit});
    }
}

void LabelSweep::sweep(const Pass& pass) {
    const std::size_t places = graph_->places;
    const std::size_t steps = graph_->steps.size();
    const std::size_t width = labels_.width();
    const std::size_t longest_step =
        graph_->by_time() ? graph_->top_level() : std::ranges::max(graph_->steps, {}, &Step::demand).demand;
    for (std::size_t index = 0; index <= pass.most_level / width; ++index) {
        Labels::Bucket& bucket = labels_.buckets()[index];
        if (index > 0) {
            min_plus::relax(std::span(thresholds_).subspan(index * steps, steps),
                            std::span(thresholds_).subspan((index - 1) * steps), 0);
        }
        // A step that is shorter than a bucket is wide adds to the bucket in hand, which makes another wave.
        const bool is_wanted = (index + 1) * width + longest_step > pass.least_level;
        for (std::size_t done = 0, waves = 0; is_wanted && done < bucket.entries.size(); ++waves) {
            if (graph_->by_time() && index * width >= pass.least_level) {
                drop_dominated(bucket, done);
            }
            if (done == 0) {
                bucket.arrange(places);
            }
            wave_.entries.assign(bucket.entries.begin() + static_cast<std::ptrdiff_t>(done),
                                 bucket.entries.end());
            wave_.first.assign(bucket.first.begin(), done == 0 ? bucket.first.end() : bucket.first.begin());
            wave_.arrange(places);
            done = bucket.entries.size();
            if (wave_.entries.empty()) {
                break;
            }
            if (waves > steps) {
                report_light_cycle();
            }
            extend_wave(pass, index);
        }
        bucket.arrange(places);
    }
}

void LabelSweep::drop_dominated(Labels::Bucket& bucket, std::size_t first) {
    const auto is_beaten = [&](const Labels::Entry& entry) {
        const Label& label = labels_[entry.label];
        const Word* const bits = labels_.bits(entry.label);
        return label.step != no_step && is_dominated(label, bits, key_of(label, bits), entry.label + 1);
    };
    std::vector<Labels::Entry>& entries = bucket.entries;
    entries.erase(
        std::remove_if(entries.begin() + static_cast<std::ptrdiff_t>(first), entries.end(), is_beaten),
        entries.end());
    bucket.first.clear();
}

void LabelSweep::extend_wave(const Pass& pass, std::size_t index) {
    const std::size_t places = graph_->places;
    cheapest_.assign(places, infinity);
    wave_time_ = infinity;
    for (const Labels::Entry& entry : wave_.entries) {
        cheapest_[entry.place] = std::min(cheapest_[entry.place], entry.cost);
        wave_time_ = graph_->has_windows() ? std::min(wave_time_, labels_[entry.label].time) : 0;
    }
    // A wave at a few places reaches few others cheaply enough.
    const bool is_small = 2 * wave_.entries.size() < places;
    cheapest_arrivals_.assign(places, is_small ? infinity : -infinity);
    for (const Labels::Entry& entry : std::span(wave_.entries).first(is_small ? wave_.entries.size() : 0)) {
        min_plus::relax(cheapest_arrivals_, std::span(graph_->costs).subspan(entry.place * places, places),
                        entry.cost);
    }
    work_->done += static_cast<double>(6 * graph_->steps.size());
    for (Place place = 0; place < places; ++place) {
        Cost limit = -infinity;
        for (const std::uint32_t step : steps_from_[place]) {
            const bool has_a_chance = cheapest_arrivals_[place] < threshold_of(step, index);
            limits_[step] = has_a_chance ? limit_for(pass, step, index) : -infinity;
            limit = std::max(limit, limits_[step]);
        }
        if (limit <= cheapest_arrivals_[place]) {
            continue;
        }
        gather(place, limit, index);
        if (arrivals_.empty()) {
            continue;
        }
        for (const std::uint32_t step : steps_from_[place]) {
            extend(pass, step, index);
        }
        work_->check();
        if (arrivals_.size() > 1000) {
            context_->deadline.check();
        }
    }
    context_->deadline.check();
    context_->require_memory(2 * labels_.bytes(), "the labels");
}

/// Each wave adds a step. So after more waves than there are steps, every label in the wave has repeated one.
void LabelSweep::report_light_cycle() const {
    const LabelId label = std::ranges::min(wave_.entries, {}, &Labels::Entry::cost).label;
    std::vector<std::uint32_t> steps = labels_.steps_of(label);
    steps.resize(graph_->steps.size() + 1);
    std::vector<Visit> path(steps.size());
    std::ranges::transform(steps, path.begin(),
                           [&](std::uint32_t step) { return Visit{graph_->steps[step].service}; });
    throw LightCycleFound(std::move(path));
}

/// An arrival from the wave is of use to the step only if it costs less than this: it is not dominated, and
/// its completion bound leaves it a chance.
Cost LabelSweep::limit_for(const Pass& pass, std::uint32_t step, std::size_t index) const {
    const Step& own = graph_->steps[step];
    const bool by_time = graph_->by_time();
    const std::optional<Resources> least =
        own.after({by_time ? 0 : index * labels_.width(), wave_time_}, graph_->capacity);
    if (!least) {
        return -infinity;
    }
    const std::size_t level = graph_->level(least->load, least->time);
    if (level > pass.most_level || (!by_time && level + labels_.width() <= pass.least_level)) {
        return -infinity;
    }
    const Cost threshold = threshold_of(step, index);
    if (pass.completions == nullptr) {
        return threshold;
    }
    const std::size_t load = by_time ? 0 : std::max(least->load, pass.least_level);
    const std::size_t room = pass.completions->level_left(graph_->capacity - load, least->time);
    return std::min(threshold, pass.threshold - own.cost - pass.completions->bound(own.exit, room));
}

void LabelSweep::gather(Place place, Cost limit, std::size_t index) {
    const std::size_t places = graph_->places;
    const Word* const relevant = &relevant_[place * memory_->words()];
    const bool timed = graph_->has_windows();
    // Only where all arrivals have used the same resources can one dominate the others by cost and memory
    // alone.
    const bool alike = labels_.width() == 1 && !timed;
    const std::size_t looked_at = arrivals_per_kept * beam_ * steps_from_[place].size();
    const std::span<const Cost> costs = std::span(costs_into_).subspan(place * places, places);
    std::size_t looks = 10 + places / 8;
    arrivals_.clear();
    for (const Place from : min_plus::list_below(cheapest_, costs, limit, sources_)) {
        const std::size_t move = from * places + place;
        looks += 3;
        if (cheapest_[from] + costs[from] >= limit ||
            !allows(graph_->limits[move], index * labels_.width())) {
            continue;
        }
        const double time = timed ? graph_->times[move] : 0;
        for (const Labels::Entry& entry : wave_.at(from)) {
            const Cost cost = entry.cost + costs[from];
            if (cost >= limit) {
                break;
            }
            looks += 6;
            if (timed && labels_[entry.label].time + time > closing_times_[place]) {
                continue;
            }
            arrivals_.push_back({cost, entry.label, from});
            if (beam_ > 0) {
                limit = std::min(limit, keep_cheapest_arrivals(looked_at));
            }
            if (const Word* const bits = labels_.bits(entry.label);
                alike && are_disjoint(bits, relevant, memory_->service_words())) {
                const Cost most = memory_->most_penalties(bits, relevant, memory_->kept_across(from, place));
                limit = std::min(limit, clearly_above(cost + most));
            }
        }
    }
    std::erase_if(arrivals_, [&](const Arrival& arrival) { return arrival.cost >= limit; });
    if (beam_ == 0) {
        std::ranges::sort(arrivals_, {}, &Arrival::cost);
    }
    work_->done += static_cast<double>(looks + 25 * arrivals_.size());
}

Cost LabelSweep::keep_cheapest_arrivals(std::size_t count) {
    const Arrival newest = arrivals_.back();
    std::size_t at = arrivals_.size() - 1;
    for (; at > 0 && arrivals_[at - 1].cost > newest.cost; --at) {
        arrivals_[at] = arrivals_[at - 1];
    }
    arrivals_[at] = newest;
    if (arrivals_.size() <= count) {
        return infinity;
    }
    const Cost dropped = arrivals_.back().cost;
    arrivals_.pop_back();
    return dropped;
}

void LabelSweep::extend(const Pass& pass, std::uint32_t step, std::size_t index) {
    const Step& own = graph_->steps[step];
    const Word* const kept = memory_->kept_by(own.service);
    const bool by_time = graph_->by_time();
    std::size_t count = 0;
    for (const Arrival& arrival : arrivals_) {
        if (arrival.cost >= std::min(limits_[step], threshold_of(step, index))) {
            return;
        }
        const Word* const bits = labels_.bits(arrival.label);
        const Resources before{labels_[arrival.label].load,
                               labels_[arrival.label].time + graph_->time_of(arrival.from, own.entry)};
        const std::optional<Resources> used = own.after(before, graph_->capacity);
        if (!used || holds(bits, own.service)) {
            continue;
        }
        const std::size_t level = graph_->level(used->load, used->time);
        const std::size_t bucket = by_time ? labels_.bucket_of(graph_->level(0, before.time)) : index;
        if (level < pass.least_level || level > pass.most_level ||
            arrival.cost >= threshold_of(step, bucket)) {
            continue;
        }
        const Word* const across = memory_->kept_across(arrival.from, own.entry);
        const bool is_earliest = before.time + own.lead_time <= own.opens;
        if ((by_time ? !compares_load_ || before.load == 0 : is_earliest) &&
            are_disjoint(bits, kept, memory_->service_words())) {
            // It also stands for its own bucket if no arrival there can have used less.
            const bool is_least = by_time ? is_earliest : labels_.width() == 1;
            lower_threshold(step, bucket + (is_least ? 0 : 1),
                            clearly_above(arrival.cost + memory_->most_penalties(bits, kept, across)));
        }
        if (beam_ > 0) {
            lower_threshold(step, bucket + 1, arrival.cost + graph_->beam_margin);
        }
        work_->done += work_for_an_extension;
        const Label label{arrival.cost + own.cost + graph_->load_cost(step, before.load) +
                              memory_->serve(bits, across, own.service, scratch_.data()),
                          used->time, used->load, arrival.label, step};
        if (pass.completions != nullptr &&
            label.cost + pass.completions->bound(own.exit, pass.completions->level_left(
                                                               graph_->capacity - label.load, label.time)) >=
                pass.threshold) {
            continue;
        }
        const Front::Key key = key_of(label, scratch_.data());
        if (is_dominated(label, scratch_.data(), key, 0)) {
            continue;
        }
        const LabelId added = labels_.add(label, scratch_.data());
        fronts_[step].add(key, added);
        if (pass.admit == nullptr || (*pass.admit)(added)) {
            labels_.file(added, own.exit, level);
        }
        if (++count == beam_) {
            return;
        }
    }
}

/// By load, arrivals are in the bucket in hand, and sweep() hands each bucket's thresholds on to the next.
void LabelSweep::lower_threshold(std::uint32_t step, std::size_t first_bucket, Cost threshold) {
    const std::size_t end =
        std::min(labels_.buckets().size(), graph_->by_time() ? no_index : first_bucket + 1);
    for (std::size_t bucket = first_bucket; bucket < end && threshold_of(step, bucket) > threshold;
         ++bucket) {
        thresholds_[bucket * graph_->steps.size() + step] = threshold;
    }
}

Front::Key LabelSweep::key_of(const Label& label, const Word* bits) const {
    Word services = 0;
    for (std::size_t word = 0; word < memory_->service_words(); ++word) {
        services |= std::rotl(bits[word], static_cast<int>(11 * word));
    }
    return {static_cast<float>(label.cost), compares_load_ ? static_cast<float>(label.load) : 0,
            static_cast<float>(label.time), static_cast<std::uint32_t>(services | (services >> 32U)),
            memory_->penalty_sums(bits)};
}

/// By a label from the number `oldest` on.
bool LabelSweep::is_dominated(const Label& label, const Word* bits, Front::Key key, LabelId oldest) {
    key.cost = static_cast<float>(label.cost + tie + 1e-6 * std::abs(label.cost));
    return fronts_[label.step].any(key, oldest, work_->done, [&](LabelId held) {
        const Label& other = labels_[held];
        const bool guesses_differ = graph_->guesses_load() && other.load != label.load &&
                                    graph_->capacity - other.load >= graph_->load_costs->first_load();
        const Cost slack =
            label.cost - other.cost + tie - (guesses_differ ? clearly_above(label.cost) - label.cost : 0);
        return (other.load <= label.load || !compares_load_) && other.time <= label.time &&
               memory_->covers(labels_.bits(held), bits, slack);
    });
}

}  // namespace routebench::bucket

#include "solvers/pricing/labelling/label_sweep.hpp"

#include <algorithm>
#include <cmath>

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
constexpr double work_for_an_extension = 40;

/// The margin grows with a large cost, which would otherwise swallow it.
Cost clearly_above(Cost cost) {
    return cost + std::max(clear_margin, 1e-14 * std::abs(cost));
}

}  // namespace

void LabelSweep::begin(const RouteGraph& graph, const RouteMemory& memory, std::size_t most_load,
                       std::size_t beam, Work& work, const Context& context) {
    graph_ = &graph;
    memory_ = &memory;
    work_ = &work;
    context_ = &context;
    beam_ = beam;
    moves_ = graph.moves_into();
    steps_from_ = graph.steps_from();
    const std::size_t words = memory.words();
    relevant_.assign(graph.places * words, 0);
    for (const Step& step : graph.steps) {
        for (std::size_t word = 0; word < words; ++word) {
            relevant_[step.entry * words + word] |= memory.kept_by(step.service)[word];
        }
    }
    fronts_.resize(graph.steps.size());
    for (std::vector<FrontEntry>& front : fronts_) {
        front.clear();
    }
    thresholds_.assign(graph.steps.size(), infinity);
    scratch_.assign(words, 0);
    labels_.reset(graph.capacity, words);
    const std::size_t most_unused =
        graph.guesses_load() ? graph.capacity - std::min(graph.capacity, graph.load_costs->first_load()) + 1
                             : 0;
    for (std::size_t unused = 0; unused <= std::min(most_unused, graph.capacity); ++unused) {
        labels_.file(labels_.add({.time = graph.start_time(), .load = unused}, scratch_.data()), graph.depot);
    }
    sweep({.most_load = most_load});
    begun_load_ = most_load;
    begun_labels_ = labels_.size();
    begun_thresholds_ = thresholds_;
}

void LabelSweep::resume(const Completions& completions, Cost threshold, const Admit& admit) {
    if (labels_.size() > begun_labels_) {
        labels_.truncate(begun_labels_);
        for (std::vector<FrontEntry>& front : fronts_) {
            std::erase_if(front, [&](const FrontEntry& held) { return held.label >= begun_labels_; });
        }
    }
    thresholds_ = begun_thresholds_;
    if (begun_load_ < graph_->capacity) {
        sweep({begun_load_ + 1, graph_->capacity, &completions, threshold, &admit});
    }
}

void LabelSweep::sweep(const Pass& pass) {
    const std::size_t places = graph_->places;
    const std::size_t heaviest_step = std::ranges::max(graph_->steps, {}, &Step::demand).demand;
    next_thresholds_ = thresholds_;
    for (std::size_t index = 0; index <= pass.most_load / labels_.width(); ++index) {
        const std::size_t lightest = index * labels_.width();
        Labels::Bucket& bucket = labels_.buckets()[index];
        bucket.arrange(places);
        // A step that is lighter than a bucket is wide adds to the bucket in hand, which makes another wave.
        const bool is_wanted = lightest + labels_.width() + heaviest_step > pass.least_load;
        for (std::size_t done = 0, waves = 0; is_wanted && done < bucket.entries.size(); ++waves) {
            wave_.entries.assign(bucket.entries.begin() + static_cast<std::ptrdiff_t>(done),
                                 bucket.entries.end());
            wave_.first = done == 0 ? bucket.first : std::vector<std::uint32_t>();
            wave_.arrange(places);
            done = bucket.entries.size();
            if (waves > graph_->steps.size()) {
                report_light_cycle();
            }
            extend_wave(pass, lightest);
        }
        bucket.arrange(places);
        thresholds_ = next_thresholds_;
    }
}

void LabelSweep::extend_wave(const Pass& pass, std::size_t lightest) {
    const std::size_t places = graph_->places;
    cheapest_.assign(places, infinity);
    for (Place place = 0; place < places; ++place) {
        if (!wave_.at(place).empty()) {
            cheapest_[place] = wave_.at(place).front().cost;
        }
    }
    for (Place place = 0; place < places; ++place) {
        Cost limit = -infinity;
        for (const std::uint32_t step : steps_from_[place]) {
            limit = std::max(limit, limit_for(pass, step, lightest));
        }
        if (limit == -infinity) {
            continue;
        }
        gather(place, limit, lightest);
        for (const std::uint32_t step : steps_from_[place]) {
            extend(pass, step, limit_for(pass, step, lightest));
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

/// An arrival from the bucket that begins at `lightest` is of use to the step only if it costs less than
/// this: it is not dominated, and its completion bound leaves it a chance.
Cost LabelSweep::limit_for(const Pass& pass, std::uint32_t step, std::size_t lightest) const {
    const Step& own = graph_->steps[step];
    const std::size_t load = lightest + own.demand;
    if (load > pass.most_load || load + labels_.width() <= pass.least_load) {
        return -infinity;
    }
    if (pass.completions == nullptr) {
        return thresholds_[step];
    }
    const std::size_t room = graph_->capacity - std::max(load, pass.least_load);
    return std::min(thresholds_[step], pass.threshold - own.cost - pass.completions->bound(own.exit, room));
}

void LabelSweep::gather(Place place, Cost limit, std::size_t lightest) {
    const Word* const relevant = &relevant_[place * memory_->words()];
    const bool timed = graph_->has_windows();
    // Only where all arrivals have used the same resources can one dominate the others by cost and memory
    // alone.
    const bool alike = labels_.width() == 1 && !timed;
    double latest = -infinity;
    for (const std::uint32_t step : steps_from_[place]) {
        latest = std::max(latest, graph_->steps[step].closes);
    }
    const std::size_t looked_at = arrivals_per_kept * beam_ * steps_from_[place].size();
    std::size_t looks = moves_[place].size();
    arrivals_.clear();
    for (const Move& move : moves_[place]) {
        if (cheapest_[move.place] + move.cost >= limit || !allows(move.limit, lightest)) {
            continue;
        }
        for (const Labels::Entry& entry : wave_.at(move.place)) {
            const Cost cost = entry.cost + move.cost;
            if (cost >= limit) {
                break;
            }
            looks += 8;
            const double time = timed ? labels_[entry.label].time + move.time : 0;
            if (time > latest) {
                continue;
            }
            arrivals_.push_back({cost, time, entry.label});
            if (const Word* const bits = labels_.bits(entry.label);
                alike && are_disjoint(bits, relevant, memory_->service_words())) {
                limit = std::min(limit, clearly_above(cost + memory_->most_penalties(bits, relevant)));
            }
        }
        if (beam_ > 0 && arrivals_.size() > 2 * looked_at) {
            const auto last = arrivals_.begin() + static_cast<std::ptrdiff_t>(looked_at - 1);
            std::ranges::nth_element(arrivals_, last, {}, &Arrival::cost);
            limit = std::min(limit, clearly_above(last->cost));
            arrivals_.resize(looked_at);
        }
    }
    std::erase_if(arrivals_, [&](const Arrival& arrival) { return arrival.cost >= limit; });
    std::ranges::sort(arrivals_, {}, &Arrival::cost);
    work_->done += static_cast<double>(looks + 30 * arrivals_.size());
}

void LabelSweep::extend(const Pass& pass, std::uint32_t step, Cost limit) {
    const Step& own = graph_->steps[step];
    const Word* const kept = memory_->kept_by(own.service);
    std::size_t count = 0;
    for (const Arrival& arrival : arrivals_) {
        if (arrival.cost >= limit) {
            return;
        }
        const Word* const bits = labels_.bits(arrival.label);
        const std::size_t load_before = labels_[arrival.label].load;
        const std::optional<Resources> used = own.after({load_before, arrival.time}, pass.most_load);
        if (!used || used->load < pass.least_load || holds(bits, own.service)) {
            continue;
        }
        Label label{arrival.cost + own.cost, used->time, used->load, arrival.label, step};
        // No label can start the step earlier, and none in a later bucket is lighter.
        if (arrival.time + own.lead_time <= own.opens && are_disjoint(bits, kept, memory_->service_words())) {
            const Cost threshold = clearly_above(arrival.cost + memory_->most_penalties(bits, kept));
            next_thresholds_[step] = std::min(next_thresholds_[step], threshold);
            limit = labels_.width() == 1 ? std::min(limit, threshold) : limit;
        }
        work_->done += work_for_an_extension;
        label.cost +=
            graph_->load_cost(step, load_before) + memory_->serve(bits, own.service, scratch_.data());
        if ((pass.completions != nullptr &&
             label.cost + pass.completions->bound(own.exit, graph_->capacity - label.load) >=
                 pass.threshold) ||
            !enters_front(label)) {
            continue;
        }
        const LabelId added = labels_.add(label, scratch_.data());
        if (pass.admit == nullptr || (*pass.admit)(added)) {
            labels_.file(added, own.exit);
        }
        if (++count == beam_) {
            return;
        }
    }
}

bool LabelSweep::enters_front(const Label& label) {
    const Word* const bits = scratch_.data();
    FrontEntry own{label.cost, label.cost + memory_->most_penalties(bits, bits), 0,
                   memory_->leading_word(bits), static_cast<LabelId>(labels_.size())};
    for (std::size_t word = 0; word < memory_->service_words(); ++word) {
        own.services |= bits[word];
    }
    // The front is then no heavier than the label, and no other resource needs comparing.
    const bool plain = labels_.width() == 1 && !graph_->has_windows() && !graph_->guesses_load();
    const auto dominates = [&](const FrontEntry& held) {
        Cost slack = own.cost - held.cost + tie;
        if (memory_->least_excess_penalty(held.leading_cuts, own.leading_cuts) > slack) {
            return false;
        }
        if (!plain) {
            const Label& other = labels_[held.label];
            if (other.load > label.load || other.time > label.time) {
                return false;
            }
            const bool guesses_differ = graph_->guesses_load() && other.load != label.load &&
                                        graph_->capacity - other.load >= graph_->load_costs->first_load();
            slack -= guesses_differ ? clearly_above(own.cost) - own.cost : 0;
        }
        return memory_->covers(labels_.bits(held.label), bits, slack);
    };
    std::vector<FrontEntry>& front = fronts_[label.step];
    const Cost most = own.cost + tie;
    const Cost worst = own.worst_cost + tie;
    // Block by block, the labels that pass the quick tests are listed without a branch.
    std::array<const FrontEntry*, 32> candidates{};
    const FrontEntry* const first = front.data();
    const FrontEntry* end = first + front.size();
    for (std::size_t block = 4; end != first && end[-1].cost <= most;
         block = std::min(2 * block, candidates.size())) {
        std::size_t count = 0;
        for (const FrontEntry* const stop = end - std::min(end - first, static_cast<std::ptrdiff_t>(block));
             end != stop && end[-1].cost <= most; --end) {
            candidates[count] = end - 1;
            count += static_cast<std::size_t>(end[-1].worst_cost <= worst) &
                     static_cast<std::size_t>((end[-1].services & ~own.services) == 0);
        }
        work_->done += static_cast<double>(block + 5 * count);
        if (std::ranges::any_of(std::span(candidates).first(count),
                                [&](const FrontEntry* held) { return dominates(*held); })) {
            return false;
        }
    }
    front.insert(front.begin() + (end - first), own);
    return true;
}

}  // namespace routebench::bucket

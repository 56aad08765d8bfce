#include "solvers/methods/bcp/half_routes.hpp"

#include <algorithm>

#include "support/random.hpp"

namespace routebench::bcp {
namespace {

constexpr std::uint32_t no_partial = UINT32_MAX;
constexpr double work_for_a_path = 150;

}  // namespace

/// Partial routes with the same number of services, of which none dominates another.
class HalfRoutes::Layer {
public:
    struct Partial {
        bucket::Label label{};
        Measure measure{};
        Place place = 0;
        std::uint32_t next_alike = no_partial;
        bool dominated = false;
    };

    explicit Layer(const bucket::RouteMemory& memory) : memory_(&memory), heads_(64, no_partial) {}

    [[nodiscard]] const std::vector<Partial>& partials() const { return partials_; }
    [[nodiscard]] const Word* bits(std::size_t index) const { return &bits_[index * memory_->words()]; }

    void offer(Partial partial, const Word* own_bits) {
        std::uint32_t replaced = no_partial;
        for (std::uint32_t index = head_of(partial); index != no_partial;
             index = partials_[index].next_alike) {
            Partial& other = partials_[index];
            if (other.measure.hash != partial.measure.hash || other.place != partial.place ||
                !std::equal(own_bits, own_bits + memory_->service_words(), bits(index))) {
                continue;
            }
            if (other.measure.length <= partial.measure.length && other.label.time <= partial.label.time) {
                return;
            }
            if (other.measure.length >= partial.measure.length && other.label.time >= partial.label.time) {
                other.dominated = true;
                replaced = index;
            }
        }
        if (replaced != no_partial) {
            partial.next_alike = partials_[replaced].next_alike;
            partials_[replaced] = partial;
            std::copy_n(own_bits, memory_->words(), &bits_[replaced * memory_->words()]);
            return;
        }
        partials_.push_back(partial);
        bits_.insert(bits_.end(), own_bits, own_bits + memory_->words());
        std::size_t unlinked = partials_.size() - 1;
        if (2 * partials_.size() > heads_.size()) {
            heads_.assign(4 * heads_.size(), no_partial);
            unlinked = 0;
        }
        for (; unlinked < partials_.size(); ++unlinked) {
            partials_[unlinked].next_alike =
                std::exchange(head_of(partials_[unlinked]), static_cast<std::uint32_t>(unlinked));
        }
    }

private:
    std::uint32_t& head_of(const Partial& partial) {
        return heads_[scramble(partial.measure.hash + partial.place) & (heads_.size() - 1)];
    }

    const bucket::RouteMemory* memory_;
    std::vector<Partial> partials_;
    std::vector<Word> bits_;
    std::vector<std::uint32_t> heads_;
};

HalfRoutes::HalfRoutes(const EnumerationInput& input, const bucket::BucketLabelling& labelling, bool backward,
                       Cost threshold, bucket::Work& work)
    : input_(input),
      labelling_(labelling),
      graph_(backward ? labelling.backward_graph() : labelling.graphs().forward),
      completions_(backward ? labelling.beginnings() : labelling.completions()),
      threshold_(threshold),
      work_(work),
      moves_(graph_.moves_out_of()),
      steps_from_(graph_.steps_from()),
      scratch_(input.memory.words()),
      reflected_(input.memory.words()) {}

HalfRoutes::Measure HalfRoutes::measure_at(bucket::LabelId label, Place to) const {
    Place from = place_of(label);
    if (graph_.backward) {
        std::swap(from, to);
    }
    return {measures_[label].length +
                input_.services.travel(input_.prices.location(from), input_.prices.location(to)),
            measures_[label].hash + input_.signatures[from * graph_.places + to]};
}

bucket::Completions::Half HalfRoutes::half_of(const bucket::Label& label, const Word* bits) {
    input_.memory.reflect(bits, reflected_.data());
    return {label.cost, labelling_.joining_time(label.time), graph_.capacity - label.load, reflected_.data()};
}

/// Whether an ng-route below the gap begins so. Every elementary route is one.
bool HalfRoutes::has_completion(const bucket::Label& label, const Word* bits, Place place) {
    bucket::Completions::Found found{threshold_};
    return completions_.finish(half_of(label, bits), place, bucket::Completions::Wanted::any, found);
}

bool HalfRoutes::make(std::size_t most_load, bool crosses, EnumerationBudget& budget,
                      const Context& context) {
    labels_.reset(graph_.capacity, input_.memory.words());
    Layer layer(input_.memory);
    layer.offer({.label = {.time = graph_.start_time()}, .place = graph_.depot}, scratch_.data());
    while (!layer.partials().empty()) {
        Layer next(input_.memory);
        for (std::size_t index = 0; index < layer.partials().size(); ++index) {
            if (index % 256 == 0) {
                work_.check();
                context.deadline.check();
            }
            const Layer::Partial& partial = layer.partials()[index];
            if (partial.dominated || !has_completion(partial.label, layer.bits(index), partial.place)) {
                continue;
            }
            if (budget.labels == 0 || next.partials().size() > 4 * budget.labels) {
                return false;
            }
            --budget.labels;
            const bucket::LabelId label = labels_.add(partial.label, layer.bits(index));
            measures_.push_back(partial.measure);
            places_.push_back(partial.place);
            if (partial.label.load > most_load) {
                crossing_.push_back(label);
            } else {
                labels_.file(label, partial.place);
                extend(label, crosses ? graph_.capacity : most_load, next);
            }
        }
        layer = std::move(next);
    }
    for (bucket::Labels::Bucket& bucket : labels_.buckets()) {
        bucket.arrange(graph_.places);
    }
    return true;
}

void HalfRoutes::extend(bucket::LabelId from, std::size_t most_load, Layer& next) {
    const bucket::Label& before = labels_[from];
    const Word* const bits = labels_.bits(from);
    const Place place = place_of(from);
    const std::size_t level = graph_.level(before.load, before.time);
    work_.done += 8 * static_cast<double>(moves_[place].size());
    for (const bucket::Move& move : moves_[place]) {
        for (const std::uint32_t step : steps_from_[move.place]) {
            // The graph may relax the capacity.
            bucket::Step own = graph_.steps[step];
            own.demand = input_.services.orientations[step].demand;
            const std::optional<Resources> used =
                own.after({before.load, before.time + move.time}, most_load);
            if (!used || !bucket::allows(move.limit, level) || holds(bits, own.service)) {
                continue;
            }
            bucket::Label label{before.cost + move.cost + own.cost + graph_.load_cost(step, before.load),
                                used->time, used->load, from, step};
            const Cost bound = completions_.bound(
                own.exit, completions_.level_left(graph_.capacity - label.load, label.time));
            if (label.cost + bound >= threshold_) {
                continue;
            }
            label.cost += input_.memory.serve(bits, input_.memory.kept_across(place, move.place), own.service,
                                              scratch_.data());
            if (label.cost + bound >= threshold_) {
                continue;
            }
            for (std::size_t word = 0; word < input_.memory.service_words(); ++word) {
                scratch_[word] |= bits[word];
            }
            work_.done += work_for_a_path;
            Measure measure = measure_at(from, move.place);
            measure.length += input_.services.orientations[step].cost +
                              (graph_.load_costs != nullptr ? graph_.load_costs->at(step, label.load) : 0);
            measure.hash += scramble(own.service);
            next.offer({label, measure, own.exit}, scratch_.data());
        }
    }
}

}  // namespace routebench::bcp

#include "solvers/methods/bcp/enumeration.hpp"

#include <algorithm>
#include <utility>

#include "support/random.hpp"

namespace routebench::bcp {
namespace {

using bucket::Completions;

constexpr std::uint32_t none = UINT32_MAX;
constexpr double work_for_a_path = 150;

/// Partial routes with the same number of services, of which none dominates another.
class Layer {
public:
    struct Partial {
        Cost reduced_cost = 0;
        Cost length = 0;
        double time = 0;
        std::size_t load = 0;
        /// A hash of its services and its coefficients in the branches.
        std::uint64_t hash = 0;
        Place place = 0;
        /// A position in the history, and the step since.
        std::uint32_t parent = none;
        std::uint32_t step = none;
        std::uint32_t next_alike = none;
        bool dominated = false;
    };

    explicit Layer(const bucket::RouteMemory& memory) : memory_(&memory), heads_(64, none) {}

    [[nodiscard]] const std::vector<Partial>& partials() const { return partials_; }
    [[nodiscard]] const Word* bits(std::size_t index) const { return &bits_[index * memory_->words()]; }

    void offer(Partial partial, const Word* own_bits) {
        std::uint32_t replaced = none;
        for (std::uint32_t index = head_of(partial); index != none; index = partials_[index].next_alike) {
            Partial& other = partials_[index];
            if (other.hash != partial.hash || other.place != partial.place ||
                !std::equal(own_bits, own_bits + memory_->service_words(), bits(index))) {
                continue;
            }
            if (other.length <= partial.length && other.time <= partial.time) {
                return;
            }
            if (other.length >= partial.length && other.time >= partial.time) {
                other.dominated = true;
                replaced = index;
            }
        }
        if (replaced != none) {
            partial.next_alike = partials_[replaced].next_alike;
            partials_[replaced] = partial;
            std::copy_n(own_bits, memory_->words(), &bits_[replaced * memory_->words()]);
            return;
        }
        partials_.push_back(partial);
        bits_.insert(bits_.end(), own_bits, own_bits + memory_->words());
        std::size_t unlinked = partials_.size() - 1;
        if (partials_.size() > heads_.size()) {
            heads_.assign(4 * heads_.size(), none);
            unlinked = 0;
        }
        for (; unlinked < partials_.size(); ++unlinked) {
            partials_[unlinked].next_alike =
                std::exchange(head_of(partials_[unlinked]), static_cast<std::uint32_t>(unlinked));
        }
    }

private:
    std::uint32_t& head_of(const Partial& partial) {
        return heads_[scramble(partial.hash + partial.place) & (heads_.size() - 1)];
    }

    const bucket::RouteMemory* memory_;
    std::vector<Partial> partials_;
    std::vector<Word> bits_;
    std::vector<std::uint32_t> heads_;
};

class Enumeration {
public:
    Enumeration(const EnumerationInput& input, std::size_t vehicle_type,
                const bucket::BucketLabelling& labelling, bucket::Work& work)
        : input_(input),
          vehicle_type_(vehicle_type),
          graph_(labelling.graphs().forward),
          labelling_(labelling),
          work_(work),
          threshold_(input.gap - input.prices.start_cost(vehicle_type)),
          moves_(graph_.moves_out_of()),
          steps_from_(graph_.steps_from()),
          scratch_(input.memory.words()) {}

    bool run(EnumerationBudget& budget, std::vector<RoutePool::Group>& routes, const Context& context) {
        Layer layer(input_.memory);
        layer.offer({.time = graph_.start_time(), .place = graph_.depot}, scratch_.data());
        for (std::size_t length = 0; !layer.partials().empty(); ++length) {
            Layer next(input_.memory);
            Layer whole(input_.memory);
            for (std::size_t index = 0; index < layer.partials().size(); ++index) {
                if (index % 256 == 0) {
                    context.deadline.check();
                }
                const Layer::Partial& partial = layer.partials()[index];
                if (partial.dominated || !has_completion(partial, layer.bits(index))) {
                    continue;
                }
                if (budget.labels == 0 || next.partials().size() > 3 * budget.labels) {
                    return false;
                }
                --budget.labels;
                history_.emplace_back(partial.parent, partial.step);
                extend(partial, layer.bits(index), next, whole);
            }
            if (whole.partials().size() > budget.routes) {
                return false;
            }
            budget.routes -= whole.partials().size();
            routes.push_back(group_of(whole, length));
            layer = std::move(next);
        }
        return true;
    }

private:
    /// Whether an ng-route below the gap begins so. Every elementary route is one.
    bool has_completion(const Layer::Partial& partial, const Word* bits) {
        input_.memory.reflect(bits, scratch_.data());
        Completions::Found found{threshold_};
        return labelling_.completions().finish({partial.reduced_cost, labelling_.joining_time(partial.time),
                                                graph_.capacity - partial.load, scratch_.data()},
                                               partial.place, Completions::Wanted::any, found);
    }

    void extend(const Layer::Partial& from, const Word* bits, Layer& next, Layer& whole) {
        work_.done += 10 * static_cast<double>(moves_[from.place].size());
        for (const bucket::Move& move : moves_[from.place]) {
            if (!bucket::allows(move.limit, from.load)) {
                continue;
            }
            const Cost travel = input_.services.travel(input_.prices.location(from.place),
                                                       input_.prices.location(move.place));
            const Layer::Partial arrival{
                from.reduced_cost + move.cost,
                from.length + travel,
                from.time + move.time,
                from.load,
                from.hash + input_.signatures[from.place * graph_.places + move.place],
                move.place,
                static_cast<std::uint32_t>(history_.size() - 1)};
            if (move.place == graph_.depot && from.load > 0 && arrival.reduced_cost < threshold_ &&
                graph_.can_return(from.place, from.time)) {
                Layer::Partial route = arrival;
                route.time = 0;
                whole.offer(route, bits);
            }
            for (const std::uint32_t step : steps_from_[move.place]) {
                serve(arrival, bits, step, next);
            }
        }
    }

    void serve(const Layer::Partial& arrival, const Word* bits, std::uint32_t step, Layer& next) {
        const bucket::Step& own = graph_.steps[step];
        const std::optional<Resources> used = own.after({arrival.load, arrival.time}, graph_.capacity);
        if (!used || holds(bits, own.service)) {
            return;
        }
        const std::size_t load = used->load;
        const Cost budget = threshold_ - labelling_.completions().bound(own.exit, graph_.capacity - load);
        Cost reduced_cost = arrival.reduced_cost + own.cost + graph_.load_cost(step, arrival.load);
        if (reduced_cost >= budget) {
            return;
        }
        work_.done += work_for_a_path;
        reduced_cost += input_.memory.serve(bits, own.service, scratch_.data());
        if (reduced_cost >= budget) {
            return;
        }
        for (std::size_t word = 0; word < input_.memory.service_words(); ++word) {
            scratch_[word] |= bits[word];
        }
        const Cost serving = input_.services.orientations[step].cost +
                             (graph_.load_costs != nullptr ? graph_.load_costs->at(step, load) : 0);
        next.offer({reduced_cost, arrival.length + serving, used->time, load,
                    arrival.hash + scramble(own.service), own.exit, arrival.parent, step},
                   scratch_.data());
    }

    [[nodiscard]] RoutePool::Group group_of(const Layer& whole, std::size_t length) const {
        const Vehicle& vehicle = input_.services.vehicles[vehicle_type_];
        RoutePool::Group group{vehicle_type_, length};
        for (const Layer::Partial& route : whole.partials()) {
            group.costs.push_back(vehicle.fixed_cost + vehicle.unit_cost * route.length);
            group.visits.resize(group.visits.size() + length);
            auto visit = group.visits.rbegin();
            for (std::uint32_t at = route.parent; history_[at].second != none; at = history_[at].first) {
                *visit++ = packed(input_.services.orientations[history_[at].second].visit);
            }
        }
        return group;
    }

    const EnumerationInput& input_;
    std::size_t vehicle_type_;
    const bucket::RouteGraph& graph_;
    const bucket::BucketLabelling& labelling_;
    bucket::Work& work_;
    Cost threshold_;
    std::vector<std::vector<bucket::Move>> moves_;
    std::vector<std::vector<std::uint32_t>> steps_from_;
    /// The parent and the step of each partial route that was extended.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> history_;
    std::vector<Word> scratch_;
};

}  // namespace

bool enumerate_routes(const EnumerationInput& input, std::size_t vehicle_type,
                      const bucket::BucketLabelling& labelling, EnumerationBudget& budget,
                      std::vector<RoutePool::Group>& routes, bucket::Work& work, const Context& context) {
    return Enumeration(input, vehicle_type, labelling, work).run(budget, routes, context);
}

}  // namespace routebench::bcp

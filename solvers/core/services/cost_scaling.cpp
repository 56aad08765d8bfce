#include "solvers/core/services/cost_scaling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "problems/checking/checker.hpp"
#include "solvers/certifying.hpp"
#include "solvers/core/services/cost_range.hpp"

namespace routebench {
namespace {

/// Between these, an estimate of the optimum needs no scaling. At the first, 1e-5 is below 1e-7 of it.
constexpr Cost least_unscaled = 0x1p7;
constexpr Cost most_unscaled = 0x1p24;
/// Scaling brings it to about 2^16, where a tolerance of 1e-6 is small and still far above rounding.
constexpr int scaled_exponent = 16;
/// Steps finer than three decimals get no scale of their own.
constexpr Cost finest_kept_step = 0x1p-10;
/// The clamp, as a multiple of the estimate. Where the triangle inequality holds, no cost that matters is
/// above it.
constexpr double clamp_factor = 256;
/// From this share of the clamp on, a bound ends its run. No relative gap of up to 1 then reaches the clamp.
constexpr double share_near_the_clamp = 0.25;
/// Without a step, a bound is trusted to this share of itself.
constexpr double trusted_share = 1 - 1e-9;

/// The stats and trace values that are costs.
bool is_cost_measure(std::string_view name) {
    constexpr std::array<std::string_view, 7> names{"lower_bound",      "upper_bound",  "first_solution",
                                                    "first_phase_cost", "planned_cost", "master_value",
                                                    "reduced_cost"};
    return std::ranges::count(names, name) > 0 || name.ends_with("_absolute_gap") || name.ends_with("_dual");
}

/// How one run's costs follow from the instance's.
struct Scale {
    /// Costs are multiplied by 2^exponent: lengths by 2^length_exponent, and unit costs by the rest.
    int exponent = 0;
    int length_exponent = 0;
    /// Before scaling: the limits on a fixed cost and on a length, and whether the instance exceeds any.
    Cost clamp = infinity;
    Cost length_clamp = infinity;
    bool clamps = false;
    /// Even a cheap solution may owe its timing to a clamped length, as a vehicle drives for free, or its
    /// cost to a clamped unit cost.
    bool affects_cheap_solutions = false;
};

void choose_exponent_and_clamp(const Instance& instance, Cost estimate, Scale& scale) {
    scale.clamp = std::ldexp(clamp_factor, std::ilogb(estimate) + 1);
    if (estimate >= least_unscaled && estimate <= most_unscaled) {
        return;
    }
    const CostStep step = step_of_costs(instance, finest_kept_step, scale.clamp);
    if (estimate < least_unscaled && step.size() >= 1 && step.size() == std::floor(step.size())) {
        return;
    }
    scale.exponent = scaled_exponent - std::ilogb(estimate);
    if (step.resolves(estimate)) {
        const double widening = finest_provable_step(instance.service_count()) / step.size();
        scale.exponent = std::max(scale.exponent, static_cast<int>(std::ceil(std::log2(widening))));
        // A multiple of the step keeps the step.
        scale.clamp = std::ldexp(step.size(), std::ilogb(scale.clamp / step.size()) + 1);
    }
}

/// With `keep_unpaid_time`, lengths stay as they are if they take time that some vehicle does not pay for.
Scale scale_for(const Instance& instance, Cost estimate, bool keep_unpaid_time) {
    Scale scale;
    if (estimate == 0) {
        return scale;
    }
    choose_exponent_and_clamp(instance, estimate, scale);
    Cost least_unit_cost = infinity;
    bool free_driving = false;
    for (const VehicleType& type : instance.vehicle_types()) {
        least_unit_cost = type.unit_cost > 0 ? std::min(least_unit_cost, type.unit_cost) : least_unit_cost;
        free_driving = free_driving || type.unit_cost == 0;
    }
    // The least unit cost comes to lie between 1 and 2, so that no scaled length costs less than itself.
    scale.length_exponent = least_unit_cost < infinity ? scale.exponent + std::ilogb(least_unit_cost) : 0;
    while (std::ldexp(scale.clamp, scale.exponent) > max_cost) {
        scale.clamp /= 2;
    }
    const bool unpaid_time = free_driving && instance.is_timed();
    if (unpaid_time && keep_unpaid_time) {
        scale.length_exponent = std::min(scale.length_exponent, 0);
    }
    scale.length_clamp = std::ldexp((unpaid_time && keep_unpaid_time) || least_unit_cost == infinity
                                        ? max_cost
                                        : std::ldexp(scale.clamp, scale.exponent),
                                    -scale.length_exponent);
    scale.clamps = longest_link(instance) > scale.length_clamp;
    scale.affects_cheap_solutions = scale.clamps && unpaid_time;
    for (const VehicleType& type : instance.vehicle_types()) {
        const bool clamps_unit_cost =
            std::ldexp(type.unit_cost, scale.exponent - scale.length_exponent) > max_cost;
        scale.clamps = scale.clamps || type.fixed_cost > scale.clamp || clamps_unit_cost;
        scale.affects_cheap_solutions = scale.affects_cheap_solutions || clamps_unit_cost;
    }
    return scale;
}

/// Travel takes as long as before, since lengths are multiplied by what the pace is divided by.
double scaled_pace(double pace, int length_exponent) {
    const double scaled = std::ldexp(pace, -length_exponent);
    if (std::ldexp(scaled, length_exponent) != pace) {
        throw NumericalLimit("the costs are too small or too large beside the times");
    }
    return scaled;
}

Instance with_scaled_costs(const Instance& instance, const Scale& scale, const Context& context) {
    const auto length = [&](Cost cost) {
        return std::ldexp(std::min(cost, scale.length_clamp), scale.length_exponent);
    };
    InstanceData data = instance.data();
    for (Edge& edge : data.edges) {
        edge.cost = length(edge.cost);
        edge.service_cost = edge.service_cost ? std::optional(length(*edge.service_cost)) : std::nullopt;
    }
    for (VehicleType& type : data.vehicle_types) {
        type.fixed_cost = std::ldexp(std::min(type.fixed_cost, scale.clamp), scale.exponent);
        type.unit_cost =
            std::min(max_cost, std::ldexp(type.unit_cost, scale.exponent - scale.length_exponent));
    }
    if (instance.is_timed()) {
        data.paces = {scaled_pace(data.paces.deadheading, scale.length_exponent),
                      scaled_pace(data.paces.serving, scale.length_exponent)};
    }
    if (instance.has(Feature::points)) {
        context.require_memory(static_cast<double>(data.vertex_count * data.vertex_count) * sizeof(Cost),
                               "the scaled distances");
        data.distances = {.node_count = data.vertex_count};
        data.distances.matrix.reserve(data.vertex_count * data.vertex_count);
        for (Vertex from = 0; from < data.vertex_count; ++from) {
            for (Vertex to = 0; to < data.vertex_count; ++to) {
                data.distances.matrix.push_back(length(instance.data().distances.between(from, to)));
            }
        }
    }
    return Instance(std::move(data));
}

/// Ends a run whose bound has come near the clamp.
class ClampReached : public std::exception {};

/// Translates one run's reports, and passes on only what holds for the instance itself.
class UnscalingProgress final : public ProgressSink, public CertificateSink {
public:
    UnscalingProgress(const Instance& instance, const Scale& scale, Cost least_positive, ProgressSink& sink)
        : instance_(instance), scale_(scale), least_positive_(least_positive), sink_(sink) {}

    void lower_bound(Cost bound) override {
        sink_.lower_bound(valid(bound));
        stop_near_the_clamp(bound);
    }
    void root_bound(Cost bound) override {
        sink_.root_bound(valid(bound));
        stop_near_the_clamp(bound);
    }
    void solution(const Solution& solution, Cost scaled_cost) override {
        const Cost cost = unscaled(scaled_cost);
        Verdict truth{cost};
        if (scale_.affects_cheap_solutions || (scale_.clamps && cost >= trusted_share * scale_.clamp)) {
            truth = check_solution(instance_, solution);
        }
        if (truth.accepted()) {
            sink_.solution(solution, truth.cost);
        }
        if (cost < best_cost_) {
            best_cost_ = cost;
            best_is_true_ = truth.accepted() && trusted_share * truth.cost <= cost;
        }
    }
    void stats(const Measures& measures) override { sink_.stats(unscaled(measures)); }
    void trace(const Measures& measures) override { sink_.trace(unscaled(measures)); }

    [[nodiscard]] bool wants_certificate() const override { return certificate_sink(sink_) != nullptr; }

    /// Its duals stay feasible without the clamp, but no longer exceed the cost of every solution.
    void certificate(Certificate proof) override {
        if (proof.lower_bound < infinity || !scale_.clamps) {
            proof.lower_bound = unscaled(proof.lower_bound);
            proof.scale = std::ldexp(proof.scale, scale_.exponent);
            certificate_sink(sink_)->certificate(std::move(proof));
        }
    }

    /// The bound that threw ClampReached.
    [[nodiscard]] Cost last_bound() const { return last_bound_; }
    /// What the method takes its best solution to cost, and whether it is feasible at that cost without the
    /// clamp.
    [[nodiscard]] Cost best_cost() const { return best_cost_; }
    [[nodiscard]] bool best_is_true() const { return best_is_true_; }

    /// Whether the costs are whole, and this one is so many of their steps that the LP cannot tell it from
    /// the next.
    bool is_beyond_proof(Cost cost) {
        if (!(cost > 0x1p44 && cost < infinity)) {
            return false;
        }
        if (!step_) {
            step_ = step_of_costs(instance_, 1, infinity);
        }
        // The margin makes sure that the scale has kept the step, and that the incumbent has used it.
        return step_->size() > 0 && !step_->resolves(2 * cost);
    }

private:
    [[nodiscard]] Cost unscaled(Cost cost) const { return std::ldexp(cost, -scale_.exponent); }

    [[nodiscard]] Measures unscaled(Measures measures) const {
        for (Measure& measure : measures) {
            measure.value = scale_.exponent != 0 && is_cost_measure(measure.name) ? unscaled(measure.value)
                                                                                  : measure.value;
        }
        return measures;
    }

    Cost valid(Cost scaled_bound) {
        const Cost bound = unscaled(scaled_bound);
        // So small a bound is the LP's rounding of 0.
        if (std::abs(bound) < 1e-6 * least_positive_) {
            return 0;
        }
        return is_beyond_proof(bound) ? trusted_share * bound : bound;
    }

    void stop_near_the_clamp(Cost scaled_bound) {
        last_bound_ = unscaled(scaled_bound);
        if (scale_.clamps && last_bound_ >= share_near_the_clamp * scale_.clamp && last_bound_ < infinity) {
            throw ClampReached();
        }
    }

    const Instance& instance_;
    const Scale& scale_;
    Cost least_positive_;
    ProgressSink& sink_;
    std::optional<CostStep> step_;
    Cost last_bound_ = 0;
    Cost best_cost_ = infinity;
    bool best_is_true_ = true;
};

}  // namespace

Status ScaledCostSolver::run(const Instance& instance, const Parameters& parameters,
                             const Context& context) const {
    const Cost least_positive = least_positive_optimum(instance);
    bool keep_unpaid_time = false;
    for (Cost estimate = least_positive;;) {
        const Scale scale = scale_for(instance, estimate, keep_unpaid_time);
        UnscalingProgress progress(instance, scale, least_positive, context.progress);
        const Context inner = context.reporting_to(progress);
        Status status = Status::crashed;
        try {
            status = scale.exponent == 0 && !scale.clamps
                         ? run_scaled(instance, parameters, inner)
                         : run_scaled(with_scaled_costs(instance, scale, context), parameters, inner);
        } catch (const ClampReached&) {
            estimate = std::max(2 * estimate, progress.last_bound());
            continue;
        }
        if (progress.best_is_true() || (status != Status::optimal && status != Status::feasible)) {
            if (status == Status::optimal && progress.is_beyond_proof(progress.best_cost())) {
                throw NumericalLimit(
                    "the costs are too large for the LP to prove the last digits of the optimum");
            }
            return status;
        }
        const bool is_cheap = progress.best_cost() < share_near_the_clamp * scale.clamp;
        if (is_cheap && scale.affects_cheap_solutions && !std::exchange(keep_unpaid_time, true)) {
            continue;
        }
        if (is_cheap && status == Status::optimal) {
            throw NumericalLimit("the costs span more orders of magnitude than the LP can hold");
        }
        // A heuristic has found nothing that avoids the clamped costs.
        estimate = std::max(clamp_factor * estimate, progress.best_cost());
    }
}

}  // namespace routebench

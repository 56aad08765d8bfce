#include "tests/soak/judge.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "problems/checking/certificates/verifier.hpp"
#include "problems/checking/checker.hpp"
#include "solvers/certifying.hpp"
#include "tests/helpers/best_solution.hpp"
#include "tests/soak/harsh_instances.hpp"

namespace routebench::soak {
namespace {

/// So low that a table with a row for each unit of a huge capacity is refused at once.
constexpr double memory_limit_mb = 100;
constexpr double most_verifying_work = 2e9;
constexpr double relative_tolerance = 1e-7;

/// Whether the proof holds for a claim that is lower by a billionth, which one scale for all costs can lose.
bool fails_by_rounded_costs(const Instance& instance, Certificate proof) {
    proof.lower_bound *= 1 - 1e-9;
    return !verify_certificate(instance, proof, {most_verifying_work, memory_limit_mb}).failure;
}

/// The verifier lets a vehicle be a little later than the solvers do, and so may find a route that they lack.
bool may_fail_by_rounded_times(const Instance& instance, Certificate proof) {
    constexpr double earlier = 1 - 1e-9;
    std::set<double> closings;
    const auto close_earlier = [&](Window& window) {
        closings.insert(window.closes);
        window.closes *= earlier;
        window.opens = std::min(window.opens, window.closes);
    };
    InstanceData data = instance.data();
    data.max_duration *= earlier;
    std::ranges::for_each(data.windows, close_earlier);
    std::ranges::for_each(data.edges, close_earlier, &Edge::window);
    closings.insert(data.max_duration);
    closings.erase(infinity);
    // Its unit of time is 2^-46 of the last closing, and may be too coarse for a far earlier one.
    if (!closings.empty() && *closings.begin() < 1e-4 * *closings.rbegin()) {
        return true;
    }
    proof.solution.reset();
    return !verify_certificate(Instance(std::move(data)), proof, {most_verifying_work, memory_limit_mb})
                .failure;
}

/// What one run claims, in the costs of the case's own instance.
class Claims final : public ProgressSink, public CertificateSink {
public:
    Claims(const Instance& instance, double factor, const Run& run, double seconds, bool certifying = false)
        : instance_(&instance),
          factor_(factor),
          name_(run.solver->info().name + (factor == 1 ? "" : " on the twin") +
                (certifying ? " with a certificate" : "")),
          certifying_(certifying) {
        try {
            const Parameters parameters(run.solver->info().parameters, run.settings);
            const Context context{*this, Deadline(seconds), run.seed, memory_limit_mb};
            outcome_ = run.solver->solve(instance, parameters, context);
            gap_ = parameters.values().contains("epsilon") ? parameters.real("epsilon") : 0;
            note_ending(parameters, context.deadline);
            verify_proof();
        } catch (const std::exception& error) {
            note(Ending::exception, error.what());
        }
    }

    void lower_bound(Cost bound) override { bound_ = bound / factor_ <= bound_ ? bound_ : bound / factor_; }
    void root_bound(Cost bound) override { lower_bound(bound); }
    void solution(const Solution& solution, Cost cost) override {
        const Verdict verdict = check_solution(*instance_, solution);
        if (!verdict.accepted()) {
            note(Ending::rejected, verdict.faults.front());
        } else if (!(std::abs(verdict.cost - cost) <= relative_tolerance * verdict.cost)) {
            note(Ending::rejected, fmt::format("its routes cost {}, not {}", verdict.cost, cost));
        } else if (verdict.cost / factor_ < cost_) {
            cost_ = verdict.cost / factor_;
            solution_ = solution;
        }
    }
    void stats(const Measures& /*measures*/) override {}
    void trace(const Measures& /*measures*/) override {}

    [[nodiscard]] bool wants_certificate() const override { return certifying_; }
    void certificate(Certificate proof) override { proof_ = std::move(proof); }

    /// Of its best solution.
    [[nodiscard]] Cost cost() const { return cost_; }

    /// Judges the claims, given that a solution of this cost exists, or none is known if it is infinite.
    Finding against(Cost known, Cost tolerance) {
        if (known < infinity && outcome_.status == Status::infeasible) {
            note(Ending::wrongly_infeasible, fmt::format("a solution costs {}", known));
        }
        if (outcome_.status == Status::optimal &&
            !(cost_ < infinity && cost_ <= (1 + gap_) * std::min(known, bound_) + tolerance)) {
            note(Ending::wrong_optimum,
                 fmt::format("optimal {} with the bound {}; a solution costs {}", cost_, bound_, known));
        }
        if (!(bound_ <= known + tolerance)) {
            note(Ending::wrong_bound, fmt::format("the bound is {}; a solution costs {}", bound_, known));
        }
        // The checker's own sum is all that may be rounded.
        if (verified_bound_ > known * (1 + 1e-14)) {
            note(Ending::wrong_bound,
                 fmt::format("the verifier accepts {}; a solution costs {}", verified_bound_, known));
        }
        return finding_;
    }

private:
    void note(Ending ending, const std::string& detail) {
        if (ending > finding_.ending) {
            finding_ = {ending, name_ + ": " + detail};
        }
    }

    void verify_proof() {
        if (!proof_) {
            return;
        }
        proof_->solution = solution_;
        const Verification proven =
            verify_certificate(*instance_, *proof_, {most_verifying_work, memory_limit_mb});
        verified_bound_ = proven.lower_bound;
        if (proven.failure) {
            const bool gave_up = proven.failure->find(" limit of ") != std::string::npos;
            const bool is_a_close_call = !gave_up && (may_fail_by_rounded_times(*instance_, *proof_) ||
                                                      fails_by_rounded_costs(*instance_, *proof_));
            note(gave_up           ? Ending::out_of_time
                 : is_a_close_call ? Ending::undecided
                                   : Ending::unverified,
                 *proven.failure);
        } else if (outcome_.status == Status::optimal && !proven.epsilon) {
            note(Ending::undecided, fmt::format("it proves {} of the optimum {}", proven.lower_bound, cost_));
        }
    }

    void note_ending(const Parameters& parameters, const Deadline& deadline) {
        const auto is = [&](const std::string& name, const ParameterValue& value) {
            return parameters.values().contains(name) && parameters.values().at(name) == value;
        };
        const bool seeks_proof = is("nodes", std::int64_t{0}) && !is("lp_only", true);
        if (outcome_.status == Status::memory_limit) {
            note(Ending::out_of_memory, outcome_.message);
        } else if (outcome_.status == Status::time_limit && deadline.passed()) {
            note(Ending::out_of_time, "it did not finish");
        } else if (outcome_.status == Status::bound && (seeks_proof || !outcome_.message.empty())) {
            note(Ending::undecided, outcome_.message);
        } else if (outcome_.status == Status::feasible && cost_ == infinity) {
            note(Ending::rejected, "feasible without a solution");
        }
    }

    const Instance* instance_;
    double factor_;
    std::string name_;
    bool certifying_;
    Outcome outcome_;
    std::optional<Solution> solution_;
    std::optional<Certificate> proof_;
    Cost verified_bound_ = 0;
    /// `optimal` allows this share above the optimum.
    double gap_ = 0;
    Cost bound_ = 0;
    Cost cost_ = infinity;
    Finding finding_;
};

bool can_certify(const Run& run, const Instance& instance) {
    const auto* const solver = dynamic_cast<const CertifyingSolver*>(run.solver);
    return solver != nullptr && !why_unverifiable(instance) &&
           !solver->why_uncertifiable(Parameters(run.solver->info().parameters, run.settings));
}

/// How far a value may lie above `cost` and still count as equal.
Cost tolerance_at(const Instance& instance, Cost cost, bool rescaled) {
    bool whole = !instance.has(Feature::uncertain_demand);
    Cost least = 1;
    InstanceData data = instance.data();
    change_costs(data, [&](Cost one) {
        whole = whole && one == std::floor(one);
        least = one > 0 ? std::min(least, one) : least;
        return one;
    });
    for (const VehicleType& type : instance.vehicle_types()) {
        whole = whole && type.unit_cost == std::floor(type.unit_cost);
    }
    const Cost relative = relative_tolerance * std::max(cost, least);
    // An LP's value that is not rounded up to a whole number carries the LP's own tolerance.
    return !whole ? relative : std::min(relative + 1e-4, rescaled ? infinity : 0.25 + 1e-15 * cost);
}

}  // namespace

Finding judge(const Case& tried, double seconds) {
    const bool small = tried.instance.service_count() <= most_exhaustive_services;
    std::vector<Claims> all;
    all.reserve(tried.runs.size() + 2);
    for (const Run& run : tried.runs) {
        all.emplace_back(tried.instance, 1, run, seconds);
    }
    if (tried.runs.size() > 1) {
        Random random(tried.runs.front().seed);
        const Twin twin = twin_of(tried.instance, random);
        all.emplace_back(twin.instance, twin.factor, tried.runs.front(), seconds);
    }
    if (can_certify(tried.runs.front(), tried.instance)) {
        all.emplace_back(tried.instance, 1, tried.runs.front(), seconds, true);
    }
    const Cost found = std::ranges::min(all, {}, &Claims::cost).cost();
    const Cost known = small ? test::best_cost(tried.instance) : found;
    if (found < known * (1 - relative_tolerance)) {
        return {Ending::wrong_optimum,
                fmt::format("exhaustive search gives {}; a solution costs {}", known, found)};
    }
    Finding worst;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const Finding finding = all[index].against(
            known, tolerance_at(tried.instance, known, tried.runs.size() > 1 && index == tried.runs.size()));
        worst = finding.ending > worst.ending ? finding : worst;
    }
    return worst;
}

}  // namespace routebench::soak

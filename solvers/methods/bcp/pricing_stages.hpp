#pragma once

#include <vector>

#include "solvers/core/column_generation/watched_pricer.hpp"
#include "solvers/methods/bcp/settings.hpp"

namespace routebench::bcp {

/// Chooses between a beam search and the exact pricing, by the work that each has taken.
///
/// A beam's routes are poorer, so it needs more rounds. It is used only where an exact pricing costs several
/// such rounds, and only while it finds many routes: the dearer the exact pricing, the fewer will do. Its
/// width adapts so that it takes a fixed share of the exact pricing's work.
class PricingStages {
public:
    /// The references must outlive this object. `watcher` is shown each exact pricing.
    PricingStages(RouteSpace& space, bucket::Work& work, const Settings& settings,
                  const PricingWatcher& watcher);

    /// The beam alone, which finds nothing once it finds few.
    [[nodiscard]] std::vector<Pricer*> heuristic() { return {&beam_}; }
    /// The last stage throws bucket::WorkLimitReached if it would pass `most_work`.
    [[nodiscard]] std::vector<Pricer*> exact(double most_work);
    /// That last stage, which then does not fall back on the beam's routes.
    [[nodiscard]] Pricer& exact_alone() {
        meagre_ = {};
        return exact_;
    }
    /// A narrow beam that returns whatever it finds.
    [[nodiscard]] std::vector<Pricer*> narrow() { return {&narrow_}; }

    /// Since the last call of exact().
    [[nodiscard]] double hardest_exact_work() const { return hardest_exact_work_; }
    void note_master_work(double for_a_round) { master_work_ += (for_a_round - master_work_) / 4; }

private:
    class Stage final : public Pricer {
    public:
        using Function = Pricing (PricingStages::*)(const Duals&);

        Stage(PricingStages& owner, Function function) : owner_(owner), function_(function) {}
        Pricing price(const Duals& duals) override { return (owner_.*function_)(duals); }
        [[nodiscard]] bool is_last_resort() const override;

    private:
        PricingStages& owner_;
        Function function_;
    };

    Pricing price_narrowly(const Duals& duals);
    Pricing price_by_beam(const Duals& duals);
    Pricing price_by_beam_if_it_pays(const Duals& duals);
    Pricing price_exactly(const Duals& duals);
    /// How many rounds with the beam cost as much as one with the exact pricing.
    [[nodiscard]] double rounds_for_an_exact_one() const;

    RouteSpace& space_;
    bucket::Work& work_;
    const Settings& settings_;
    const PricingWatcher& watcher_;
    Stage narrow_;
    Stage beam_;
    Stage paying_beam_;
    Stage exact_;
    double width_ = 1;
    /// Of the last calls; 0 before the first.
    double beam_work_ = 0;
    double exact_work_ = 0;
    double master_work_ = 0;
    double work_without_a_bound_ = 0;
    double most_exact_work_ = infinity;
    double hardest_exact_work_ = 0;
    /// What the beam found last, if that was too little.
    Pricing meagre_;
};

}  // namespace routebench::bcp

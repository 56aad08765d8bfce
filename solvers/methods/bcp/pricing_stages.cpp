#include "solvers/methods/bcp/pricing_stages.hpp"

#include <algorithm>

#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

// In rounds with the beam that cost as much as one with the exact pricing.
/// Below this the beam is left out.
constexpr double beam_pays_from = 2.5;
/// From this on, only the master's own duals are priced exactly.
constexpr double last_resort_from = 5;
/// Assumed before the first exact pricing.
constexpr double first_rounds = 8;
/// While the beam still finds something, an exact pricing may take this many times what it is expected to.
constexpr double patience = 4;
/// The beam widens or narrows towards this.
constexpr double wanted_rounds = 8;
constexpr double width_step = 1.25;
constexpr double widest_beam = 64;
/// After the work of so many exact pricings there is one, for its bound.
constexpr double pricings_without_a_bound = 12;
/// The beam must find this share of the routes wanted, divided by those rounds.
constexpr double least_yield = 2;

}  // namespace

PricingStages::PricingStages(RouteSpace& space, bucket::Work& work, const Settings& settings,
                             const PricingWatcher& watcher)
    : space_(space),
      work_(work),
      settings_(settings),
      watcher_(watcher),
      narrow_(*this, &PricingStages::price_narrowly),
      beam_(*this, &PricingStages::price_by_beam),
      paying_beam_(*this, &PricingStages::price_by_beam_if_it_pays),
      exact_(*this, &PricingStages::price_exactly) {}

bool PricingStages::Stage::is_last_resort() const {
    return this == &owner_.exact_ && owner_.settings_.heuristic_pricing &&
           (owner_.space_.restrictions.pool || owner_.rounds_for_an_exact_one() >= last_resort_from);
}

std::vector<Pricer*> PricingStages::exact(double most_work) {
    most_exact_work_ = most_work;
    hardest_exact_work_ = 0;
    meagre_ = {};
    if (!settings_.heuristic_pricing) {
        return {&exact_};
    }
    return {space_.restrictions.pool ? &narrow_ : &paying_beam_, &exact_};
}

double PricingStages::rounds_for_an_exact_one() const {
    return exact_work_ == 0 ? first_rounds : (exact_work_ + master_work_) / (beam_work_ + master_work_ + 1);
}

Pricing PricingStages::price_narrowly(const Duals& duals) {
    return space_.price(duals, static_cast<std::size_t>(std::max(1.0, width_ / 2)), settings_.loop.columns);
}

Pricing PricingStages::price_by_beam(const Duals& duals) {
    const double start = work_.done;
    Pricing pricing = space_.price(duals, static_cast<std::size_t>(width_), settings_.loop.columns);
    beam_work_ = work_.done - start;
    const double rounds = rounds_for_an_exact_one();
    if (exact_work_ > 0) {
        width_ =
            std::clamp(rounds > wanted_rounds ? width_ * width_step : width_ / width_step, 1.0, widest_beam);
    }
    const auto wanted = static_cast<double>(std::min(settings_.loop.columns, duals.services.size()));
    const bool is_enough = static_cast<double>(pricing.columns.size()) * std::max(rounds, 2 * least_yield) >=
                           least_yield * wanted;
    work_without_a_bound_ += beam_work_ + master_work_;
    const bool needs_a_bound =
        work_without_a_bound_ > pricings_without_a_bound * rounds * (beam_work_ + master_work_);
    meagre_ = is_enough && !needs_a_bound ? Pricing{} : std::exchange(pricing, {});
    return pricing;
}

Pricing PricingStages::price_by_beam_if_it_pays(const Duals& duals) {
    return rounds_for_an_exact_one() < beam_pays_from ? Pricing{} : price_by_beam(duals);
}

Pricing PricingStages::price_exactly(const Duals& duals) {
    Pricing meagre = std::exchange(meagre_, {});
    std::erase_if(meagre.columns, [&](const Column& column) {
        return duals.reduced_cost(column) > -tolerance::reduced_cost;
    });
    const double start = work_.done;
    work_without_a_bound_ = 0;
    const double most =
        meagre.columns.empty() ? infinity : patience * std::max(exact_work_, first_rounds * beam_work_);
    work_.limit = start + std::min(most, most_exact_work_);
    Pricing pricing;
    try {
        pricing = space_.price(duals, 0, settings_.loop.columns);
    } catch (const bucket::WorkLimitReached&) {
        work_.limit = infinity;
        if (most >= most_exact_work_) {
            throw;
        }
        exact_work_ = work_.done - start;
        return meagre;
    }
    work_.limit = infinity;
    exact_work_ = space_.restrictions.pool ? exact_work_ : work_.done - start;
    hardest_exact_work_ = std::max(hardest_exact_work_, work_.done - start);
    watcher_(duals, pricing);
    return pricing;
}

}  // namespace routebench::bcp

#include "solvers/methods/bcp/relaxation.hpp"

#include <algorithm>
#include <unordered_set>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

constexpr std::size_t wide_beam = 8;
/// The heuristic gets its turn after so many rounds of pricing.
constexpr std::size_t rounds_in_a_run = 10;
constexpr std::size_t rounds_for_an_estimate = 4;
/// For each row of the master.
constexpr double work_for_a_pivot = 250;
constexpr double pivots_in_an_estimate = 80;

}  // namespace

Relaxation::Relaxation(const Instance& instance, const Services& services, const Settings& settings,
                       PrimalSearch& primal, Incumbent& incumbent, const Context& context)
    : settings_(settings),
      primal_(primal),
      incumbent_(incumbent),
      context_(context),
      space_(services, settings.neighbours, settings.bidirectional, work_, context),
      master_(instance, BranchingMaster::Coverage::exactly_once, incumbent.artificial_price()),
      generation_(master_, services, context),
      quick_(*this, 1),
      wide_(*this, wide_beam),
      exact_(*this, 0) {
    const auto fleet = fleet_rows(services);
    fleet_.assign(fleet.begin(), fleet.end());
    master_.add_rows(fleet_);
}

Pricing Relaxation::Stage::price(const Duals& duals) {
    bucket::Work& work = owner_.work_;
    const double start = work.done;
    work.limit = infinity;
    if (beam_ == 0) {
        work.limit = start + owner_.most_exact_work_;
    }
    Pricing pricing = owner_.space_.price(duals, beam_, owner_.settings_.loop.columns);
    work.limit = infinity;
    if (beam_ == 0) {
        owner_.hardest_exact_work_ = std::max(owner_.hardest_exact_work_, work.done - start);
        if (owner_.watcher) {
            owner_.watcher(duals, pricing);
        }
    }
    return pricing;
}

std::vector<SharedRow> Relaxation::cuts() const {
    std::vector<SharedRow> rows = master_.route_rows();
    std::erase_if(rows, [&](const SharedRow& row) {
        return std::ranges::count(fleet_, row) + std::ranges::count(space_.restrictions.branches, row) > 0;
    });
    return rows;
}

std::vector<SharedRow> Relaxation::priced_cuts() const {
    std::unordered_set<SharedRow> priced;
    for (const RowDual& row : master_.duals().rows) {
        priced.insert(row.row);
    }
    std::vector<SharedRow> rows = cuts();
    std::erase_if(rows, [&](const SharedRow& row) { return !priced.contains(row); });
    return rows;
}

void Relaxation::enter(const NodeState& state, Cost bound) {
    space_.restrictions = state.restrictions;
    bound_ = bound;
    value_at_last_drop_ = -infinity;
    remove_forbidden_columns();
    set_cuts(state.cuts);
    std::vector<Column> columns = state.columns;
    std::erase_if(columns, [&](const Column& column) { return !space_.allows(column); });
    master_.add_columns(std::move(columns));
}

void Relaxation::set_cuts(std::vector<SharedRow> cuts) {
    cuts.insert(cuts.end(), fleet_.begin(), fleet_.end());
    cuts.insert(cuts.end(), space_.restrictions.branches.begin(), space_.restrictions.branches.end());
    std::unordered_set<SharedRow> missing(cuts.begin(), cuts.end());
    master_.remove_rows_if(
        [&](const SharedRow& row, double /*activity*/) { return missing.erase(row) == 0; });
    std::erase_if(cuts, [&](const SharedRow& row) { return missing.erase(row) == 0; });
    master_.add_rows(cuts);
}

void Relaxation::add_cuts(const std::vector<SharedRow>& cuts) {
    std::vector<SharedRow> kept = this->cuts();
    // Only after progress: cuts dropped while the value stalls could come back for ever.
    if (!tolerance::reaches(value_at_last_drop_, master_.value())) {
        value_at_last_drop_ = master_.value();
        kept = priced_cuts();
    }
    kept.insert(kept.end(), cuts.begin(), cuts.end());
    set_cuts(std::move(kept));
}

void Relaxation::remove_forbidden_columns() {
    master_.remove_columns_if([&](const Column& column) { return !space_.allows(column); });
}

void Relaxation::run(const std::vector<Pricer*>& stages, const LoopSettings& settings) {
    const std::size_t pivots = generation_.pivots();
    generation_.set_cutoff(incumbent_.cutoff());
    generation_.run(stages, settings);
    master_work_ +=
        work_for_a_pivot * static_cast<double>((generation_.pivots() - pivots) * master_.row_count());
}

void Relaxation::converge(const std::vector<Pricer*>& stages) {
    LoopSettings settings = settings_.loop;
    settings.most_rounds = rounds_in_a_run;
    generation_.restart(-infinity);
    do {
        run(stages, settings);
        bound_ = std::max(bound_, generation_.bound());
        primal_.keep_up_with(total_work(), master_.route_values(), bound_);
    } while (generation_.has_paused() && !is_closed());
}

void Relaxation::price_heuristically() {
    converge(space_.restrictions.pool ? std::vector<Pricer*>{&quick_}
                                      : std::vector<Pricer*>{&quick_, &wide_});
}

double Relaxation::price_exactly(double most_work) {
    most_exact_work_ = most_work;
    hardest_exact_work_ = 0;
    const bool staged = settings_.heuristic_pricing && !space_.restrictions.pool;
    converge(staged ? std::vector<Pricer*>{&quick_, &wide_, &exact_} : std::vector<Pricer*>{&exact_});
    // The loop may have ended on the bound of other duals, or before its last exact pricing.
    if (!is_closed() && !tolerance::reaches(space_.priced_bound().value_or(-infinity), generation_.bound())) {
        static_cast<void>(exact_.price(master_.duals()));
    }
    return hardest_exact_work_;
}

Cost Relaxation::estimate(const SharedRow& branch) {
    context_.deadline.check();
    master_work_ += work_for_a_pivot * pivots_in_an_estimate * static_cast<double>(master_.row_count());
    return master_.estimate(branch, nullptr);
}

Cost Relaxation::estimate_with_pricing(const SharedRow& branch) {
    const std::vector<SharedRow> own_cuts = cuts();
    space_.restrictions.branches.push_back(branch);
    set_cuts(own_cuts);
    generation_.restart(-infinity);
    run({&quick_}, {.smoothing = 0, .clean_up = 0, .most_rounds = rounds_for_an_estimate});
    const Cost value = master_.value();
    space_.restrictions.branches.pop_back();
    set_cuts(own_cuts);
    return value;
}

}  // namespace routebench::bcp

#include "solvers/methods/bcp/relaxation.hpp"

#include <algorithm>
#include <unordered_set>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// The heuristic gets its turn after so many rounds of pricing.
constexpr std::size_t rounds_in_a_run = 10;
constexpr std::size_t rounds_for_an_estimate = 6;
/// If the value is still at the cutoff after those, there are up to so many runs of them.
constexpr std::size_t runs_for_an_estimate = 3;
constexpr std::size_t rounds_for_a_dive = 8;
/// For each row of the master.
constexpr double work_for_a_pivot = 100;
constexpr double pivots_for_a_round = 30;
constexpr double pivots_in_an_estimate = 50;

}  // namespace

Relaxation::Relaxation(const Instance& instance, const Services& services, const Settings& settings,
                       PrimalSearch& primal, Incumbent& incumbent, const Context& context)
    : settings_(settings),
      primal_(primal),
      incumbent_(incumbent),
      context_(context),
      space_(services, settings.neighbours, settings.bidirectional, work_, context, settings.labelling),
      master_(instance, BranchingMaster::Coverage::exactly_once, incumbent.artificial_price()),
      generation_(master_, services, context),
      on_exact_pricing_(
          [this](const Duals& duals, const Pricing& pricing) { note_exact_pricing(duals, pricing); }),
      stages_(space_, work_, settings, on_exact_pricing_) {
    const auto fleet = fleet_rows(services);
    fleet_.assign(fleet.begin(), fleet.end());
    master_.add_rows(fleet_);
    if (settings.dense_simplex) {
        master_.use_dense_simplex();
    }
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
    for (const RowDual& row : centre_ ? centre_->rows : std::vector<RowDual>()) {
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
    centre_ = state.centre;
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
    const std::size_t rounds_before = generation_.rounds();
    generation_.set_cutoff(incumbent_.cutoff());
    generation_.run(stages, settings);
    // A round also makes its columns, and prices the rows.
    const auto rounds = static_cast<double>(std::max<std::size_t>(1, generation_.rounds() - rounds_before));
    const double done = work_for_a_pivot * static_cast<double>(master_.row_count()) *
                        (static_cast<double>(generation_.pivots() - pivots) + pivots_for_a_round * rounds);
    master_work_ += done;
    stages_.note_master_work(done / rounds);
}

void Relaxation::converge(const std::vector<Pricer*>& stages, double slack) {
    LoopSettings settings = settings_.loop;
    settings.most_rounds = rounds_in_a_run;
    settings.cleans_up_in_stalls = true;
    settings.slack = slack;
    if (centre_ && !space_.restrictions.pool) {
        generation_.restart(-infinity, *centre_);
    } else {
        generation_.restart(-infinity);
    }
    do {
        run(stages, settings);
        bound_ = std::max(bound_, generation_.bound());
        primal_.keep_up_with(total_work(), master_.route_values(), bound_);
    } while (generation_.has_paused() && !is_closed());
    if (!generation_.centre().services.empty()) {
        centre_ = best_duals_.value_or(generation_.centre());
    }
}

void Relaxation::note_exact_pricing(const Duals& duals, const Pricing& pricing) {
    const Cost bound = space_.priced_bound().value_or(-infinity);
    if (bound > best_bound_) {
        best_bound_ = bound;
        best_duals_ = duals;
    }
    // The space's bound may count the routes, which a certificate does not.
    watcher ? watcher(duals, pricing) : generation_.raise_bound(bound);
}

void Relaxation::price_heuristically() {
    best_duals_.reset();
    converge(stages_.heuristic(), 0);
}

double Relaxation::price_exactly(double most_work, double slack) {
    best_duals_.reset();
    best_bound_ = -infinity;
    converge(stages_.exact(most_work), slack);
    // The loop may have gone on after the pricing that gave its bound.
    const Duals best = best_duals_.value_or(master_.duals());
    if (const std::optional<Cost> last = space_.priced_bound();
        !is_closed() && !(last && tolerance::reaches(*last, best_bound_))) {
        static_cast<void>(stages_.exact_alone().price(best));
    }
    return stages_.hardest_exact_work();
}

void Relaxation::price_without(const std::vector<bool>& services) {
    class Avoiding final : public Pricer {
    public:
        Avoiding(Pricer& inner, const std::vector<bool>& avoided, Cost price)
            : inner_(inner), avoided_(avoided), price_(price) {}
        Pricing price(const Duals& duals) override {
            Duals changed = duals;
            for (ServiceId service = 0; service < avoided_.size(); ++service) {
                changed.services[service] = avoided_[service] ? -price_ : duals.services[service];
            }
            Pricing pricing = inner_.price(changed);
            std::erase_if(pricing.columns, [&](const Column& column) {
                return std::ranges::any_of(column.visits,
                                           [&](const Visit& visit) { return avoided_[visit.service]; });
            });
            return pricing;
        }

    private:
        Pricer& inner_;
        const std::vector<bool>& avoided_;
        Cost price_;
    } pricer(*stages_.narrow().front(), services, incumbent_.artificial_price());
    generation_.restart(-infinity);
    run({&pricer}, {.smoothing = 0.5, .clean_up = 0, .most_rounds = rounds_for_a_dive});
}

double Relaxation::work_for_an_estimate() const {
    return work_for_a_pivot * pivots_in_an_estimate * static_cast<double>(master_.row_count());
}

Cost Relaxation::estimate(const SharedRow& branch) {
    context_.deadline.check();
    master_work_ += work_for_an_estimate();
    return master_.estimate(branch, nullptr);
}

Cost Relaxation::estimate_with_pricing(const SharedRow& branch) {
    const double start = total_work();
    const std::vector<SharedRow> own_cuts = cuts();
    space_.restrictions.branches.push_back(branch);
    set_cuts(own_cuts);
    generation_.restart(-infinity);
    std::size_t runs = 0;
    do {
        run(stages_.narrow(), {.smoothing = 0, .clean_up = 0, .most_rounds = rounds_for_an_estimate});
    } while (++runs < runs_for_an_estimate && generation_.has_paused() &&
             master_.value() >= incumbent_.cutoff());
    const Cost value = master_.value();
    space_.restrictions.branches.pop_back();
    set_cuts(own_cuts);
    priced_estimate_work_ = total_work() - start;
    return value;
}

}  // namespace routebench::bcp

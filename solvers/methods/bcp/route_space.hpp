#pragma once

#include <deque>

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/methods/bcp/enumeration.hpp"

namespace routebench::bcp {

/// The routes that a node may still use. Its children share it until they restrict it further.
struct Restrictions {
    /// The rows of the branches that lead to it.
    std::vector<SharedRow> branches{};
    /// For each vehicle type. Null before any fixing.
    std::shared_ptr<const std::vector<MoveLimits>> limits{};
    /// Once they have been enumerated, all of them.
    std::shared_ptr<const RoutePool> pool{};
};

/// The solver's parameters for the labelling, which bcp.cpp explains.
struct LabellingSettings {
    std::size_t buckets = 0;
    bool time_buckets = true;
    bool enumeration_from_both_ends = true;
};

/// Prices, fixes and enumerates the routes of the node in hand: by labelling, or from its pool.
class RouteSpace {
public:
    /// The references must outlive this object. Throws std::invalid_argument if the services break what the
    /// labelling assumes: positive demands, and load costs that never fall as the load grows.
    RouteSpace(const Services& services, std::size_t neighbours, bool bidirectional, bucket::Work& work,
               const Context& context, const LabellingSettings& settings = {});

    Restrictions restrictions;
    Neighbourhoods neighbourhoods;

    [[nodiscard]] Column column_of(Route route) const;
    /// Whether the labelling could still make a column. For a pool, whether it is elementary.
    [[nodiscard]] bool allows(const Column& column) const;

    /// `beam` is the width of a beam search, which in a pool looks at a shortlist. With 0 it is exact, and
    /// gives a bound. Throws DeadlineReached, MemoryLimitReached and bucket::WorkLimitReached, as do the next
    /// two.
    Pricing price(const Duals& duals, std::size_t beam, std::size_t most_columns);
    /// The Lagrangian bound of the last pricing, if that was exact and nothing has been fixed since: the
    /// duals' objective plus rho times the total demand, where no route's reduced cost is below rho <= 0 for
    /// each unit of its load. It holds because a solution's loads add up to the total demand. If the least
    /// reduced cost times the most routes is higher, that is added instead.
    [[nodiscard]] std::optional<Cost> priced_bound() const { return priced_bound_; }
    /// Drops the moves, or the pool's routes, that are in no solution below `cutoff`. Needs priced_bound(): a
    /// solution costs at least that bound plus the reduced cost of any one of its routes.
    void fix(Cost cutoff);
    /// After fix(), and without a pool: the routes of every solution below `cutoff`, which may be lower now.
    [[nodiscard]] std::optional<RoutePool> enumerate(Cost cutoff, EnumerationBudget budget);

    /// Of the last labelling.
    [[nodiscard]] std::size_t label_count() const;
    [[nodiscard]] std::size_t penalised_cuts() const { return prices_ ? prices_->cuts().size() : 0; }

private:
    /// What stays the same for one type of vehicle.
    struct TypeSpace {
        std::vector<ResourceBounds<double>> windows{};
        /// As in bucket::RouteGraph.
        std::optional<ResourceBounds<double>> horizon{};
        /// By time, exact searches leave out the load until that gives them only overloaded routes.
        bool relaxes_load = false;
    };

    [[nodiscard]] bucket::Paths search(std::size_t vehicle_type, std::size_t beam, std::size_t most_paths);
    Pricing price_by_labelling(const Duals& duals, std::size_t beam, std::size_t most_columns);
    Pricing price_pool(const Duals& duals, bool quickly, std::size_t most_columns);
    void shortlist(std::vector<std::pair<Cost, std::size_t>> ranked, std::size_t count);
    /// Exact if it is below `limit`.
    [[nodiscard]] Cost reduced_cost(const RoutePool::Entry& route, Cost limit);
    [[nodiscard]] Cost gap_below(Cost cutoff) const;

    const Services& services_;
    bucket::Work& work_;
    const Context& context_;
    LabellingSettings settings_;
    bool symmetric_;
    double total_demand_ = 0;
    /// For each packed visit, its orientation.
    std::vector<std::uint32_t> orientation_of_;
    /// For each vehicle type.
    std::deque<bucket::BucketLabelling> labellings_;
    std::vector<TypeSpace> types_;
    // Of the last pricing. The rows are held because the prices point into them.
    std::vector<RowDual> rows_;
    std::optional<Prices> prices_;
    std::optional<bucket::RouteMemory> memory_;
    std::optional<Cost> priced_bound_;
    Cost least_cost_ = 0;
    /// The pool's cheapest routes, with their numbers, when it was last priced whole.
    std::vector<std::pair<std::size_t, RoutePool::Entry>> shortlist_;
    std::shared_ptr<const RoutePool> shortlisted_from_;
    Cost fixed_bound_ = 0;
    std::vector<Word> scratch_;
};

}  // namespace routebench::bcp

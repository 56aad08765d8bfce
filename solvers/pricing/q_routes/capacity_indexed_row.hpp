#pragma once

#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/core/column_generation/row_pricer.hpp"
#include "solvers/pricing/q_routes/clients.hpp"

namespace routebench::robust {

/// A coefficient for each capacity index from 0 to C.
using ByIndex = std::vector<std::int16_t>;

/// Coefficients on all arcs that enter a set of clients, and on all that leave it.
struct SetTerm {
    ClientSet members{};
    ByIndex entering{};
    ByIndex leaving{};
};

struct ArcTerm {
    Stop from = 0;
    Stop to = 0;
    ByIndex coefficients{};
};

enum class Family { rounded_capacity, comb, strengthened_capacity, homogeneous, triangle_clique, branch };

/// An inequality (11) over the capacity-indexed arcs, which the master holds in the form (12). Every cut and
/// branch of the method is one, and none changes the structure of the pricing.
class CapacityIndexedRow final : public RouteRow {
public:
    /// `clients` must outlive the row.
    CapacityIndexedRow(const Clients& clients, Family family, Sense sense, double side,
                       std::vector<SetTerm> sets, std::vector<ArcTerm> arcs = {});

    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override { pricer.per_indexed_arc(*this, dual); }
    /// By how much a fractional solution misses the row.
    [[nodiscard]] double violation_by(const std::vector<RouteValue>& support) const;

    [[nodiscard]] Family family() const { return family_; }
    [[nodiscard]] const std::vector<SetTerm>& sets() const { return sets_; }
    [[nodiscard]] const std::vector<ArcTerm>& arcs() const { return arcs_; }

private:
    const Clients& clients_;
    Family family_;
    std::vector<SetTerm> sets_;
    std::vector<ArcTerm> arcs_;
    /// For each set, whether it holds each stop; then whether an arc term ends at each.
    std::vector<std::uint8_t> holds_;
};
using Cut = std::shared_ptr<const CapacityIndexedRow>;

/// x(delta^-(S)).
SetTerm entries_into(ClientSet set, const Clients& clients);

}  // namespace routebench::robust

#pragma once

#include <cstdint>

#include "solvers/core/column_generation/column.hpp"
#include "solvers/pricing/labelling/route_memory.hpp"

namespace routebench {

using bucket::RankOneCut;

/// The Chvátal-Gomory cut of some services' rows, with multipliers p_s = weight / denominator:
///
///     sum_r floor(sum_s p_s a_rs) lambda_r <= floor(sum_s p_s)        dual <= 0
///
/// where a_rs counts route r's visits to service s. With three rows and p = 1/2 it is the subset-row cut of
/// Jepsen, Petersen, Spoorendonk and Pisinger (2008). It assumes only that a solution does no service twice.
/// A limited memory (see RankOneCut) rounds down more often, so it can only lower a coefficient.
class RankOneRow final : public RouteRow {
public:
    /// `services` must outlive the row.
    RankOneRow(RankOneCut cut, const Services& services);
    /// For a cut without an arc memory.
    RankOneRow(RankOneCut cut, std::size_t service_count);

    [[nodiscard]] const RankOneCut& cut() const { return cut_; }
    [[nodiscard]] double coefficient(const Column& column) const override;
    void price(double dual, RowPricer& pricer) const override;

private:
    RankOneCut cut_;
    /// For each service; -1 outside the memory.
    std::vector<std::int8_t> weights_;
    /// With an arc memory, and then for each move between locations whether it is in that.
    const Services* services_ = nullptr;
    std::vector<bool> moves_;
};

/// The rank-1 cut by which a row prices itself, or null if it has none.
const RankOneCut* rank_one_cut_of(const RouteRow& row);

/// The row of the same cut, remembering everything.
SharedRow with_full_memory(RankOneCut cut, std::size_t service_count);
inline SharedRow with_full_memory(const RankOneRow& row, std::size_t service_count) {
    return with_full_memory(row.cut(), service_count);
}

}  // namespace routebench

#include "solvers/core/lp/mip_series.hpp"

#include <algorithm>

#include <CbcModel.hpp>
#include <CbcSimpleIntegerDynamicPseudoCost.hpp>
#include <CglKnapsackCover.hpp>
#include <CglZeroHalf.hpp>

namespace routebench::lp {

MipResult MipSeries::solve(const MipModel& model, MipOptions options, const Deadline& deadline,
                           double seconds) {
    pseudo_costs_.resize(model.variables.size());
    open_bound_ = -infinity;
    options.strong_branching = false;
    options.before_search = [&](CbcModel& search) {
        search.setMaximumSeconds(std::min(search.getMaximumSeconds(), seconds));
        prepare(search);
    };
    options.after_search = [&](const CbcModel& search) { remember(search); };
    return solve_mip(model, options, deadline);
}

void MipSeries::prepare(CbcModel& search) const {
    constexpr int at_the_root_only = -99;
    CglKnapsackCover covers;
    covers.setMaxInKnapsack(search.getNumCols());
    search.addCutGenerator(&covers, at_the_root_only, "knapsack covers");

    if (zero_half_cuts_) {
        CglZeroHalf zero_half;
        search.addCutGenerator(&zero_half, at_the_root_only, "zero-half");
    }
    search.findIntegers(false);
    search.convertToDynamic();
    for (int index = 0; index < search.numberObjects(); ++index) {
        auto& variable = dynamic_cast<CbcSimpleIntegerDynamicPseudoCost&>(*search.modifiableObject(index));
        const PseudoCosts& known = pseudo_costs_[static_cast<std::size_t>(variable.columnNumber())];
        // Each counts as one observation, so that the new objective soon outweighs it.
        if (known.down > 0) {
            variable.setNumberTimesDown(1);
            variable.setDownDynamicPseudoCost(known.down);
        }
        if (known.up > 0) {
            variable.setNumberTimesUp(1);
            variable.setUpDynamicPseudoCost(known.up);
        }
    }
}

void MipSeries::remember(const CbcModel& search) {
    open_bound_ = search.getBestPossibleObjValue();
    for (int index = 0; index < search.numberObjects(); ++index) {
        if (const auto* variable =
                dynamic_cast<const CbcSimpleIntegerDynamicPseudoCost*>(search.object(index))) {
            pseudo_costs_[static_cast<std::size_t>(variable->columnNumber())] = {
                variable->numberTimesDown() > 0 ? variable->downDynamicPseudoCost() : 0,
                variable->numberTimesUp() > 0 ? variable->upDynamicPseudoCost() : 0};
        }
    }
}

}  // namespace routebench::lp

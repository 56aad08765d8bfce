#pragma once

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/pricing/labelling/bidirectional_labelling.hpp"

namespace routebench {

/// One stage of pricing by labelling on a road network's services.
class LabellingPricer final : public Pricer {
public:
    /// `beam` is as in bucket::LabelSweep: 0 is exact. The references must outlive the pricer.
    LabellingPricer(RoadServices& roads, const Neighbourhoods& neighbourhoods, std::size_t beam,
                    const Context& context)
        : roads_(roads), neighbourhoods_(neighbourhoods), beam_(beam), context_(context) {}

    Pricing price(const Duals& duals) override;
    [[nodiscard]] bool is_last_resort() const override { return beam_ != 1; }

private:
    RoadServices& roads_;
    const Neighbourhoods& neighbourhoods_;
    std::size_t beam_;
    const Context& context_;
    BidirectionalLabelling labelling_;
    std::size_t most_labels_ = 0;
};

}  // namespace routebench

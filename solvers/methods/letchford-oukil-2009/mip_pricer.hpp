#pragma once

#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/core/services/services.hpp"
#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"
#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

namespace routebench {

struct MipPricerSettings {
    Formulation formulation = Formulation::mixed;
    bool cutoff = true;
    /// The most columns taken from one search.
    std::size_t columns = 1;
    bool connectivity_cuts = true;
};

/// Cheapest elementary routes by MIP, in the two stages of Letchford and Oukil (2009, section 4.3): first to
/// within 0.01, looking for good solutions; then, unless that gave a clearly negative route, to within 1e-6.
/// The second stage is skipped when the first has already searched its whole tree. The master must have no
/// cuts.
class MipPricer final : public Pricer {
public:
    MipPricer(const Instance& instance, const MipPricerSettings& settings, const Context& context);
    Pricing price(const Duals& duals) override;

private:
    lp::MipResult search(const RouteModel& model, double gap, bool emphasise_feasibility);
    [[nodiscard]] std::vector<Column> columns_of(const RouteModel& model, const lp::MipResult& result,
                                                 const Duals& duals) const;

    const Instance& instance_;
    MipPricerSettings settings_;
    const Context& context_;
    RouteLoads loads_;
    RoadServices roads_;
    std::size_t searches_ = 0;
    std::size_t nodes_ = 0;
};

}  // namespace routebench

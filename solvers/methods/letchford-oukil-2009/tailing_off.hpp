#pragma once

#include <vector>

#include "solvers/context.hpp"
#include "solvers/core/column_generation/pricer.hpp"
#include "solvers/solver.hpp"

namespace routebench {

/// Wraps a pricer, and measures what Figures 1 and 2 of Letchford and Oukil (2009) show: how much of the
/// pricing time goes into the second half of the calls, and how little the master's value falls there.
class TailingOffMeter final : public Pricer {
public:
    static std::vector<StatisticSpec> statistics();

    /// `pricer` must outlive this object.
    explicit TailingOffMeter(Pricer& pricer) : pricer_(pricer) {}
    Pricing price(const Duals& duals) override;
    /// Call it when the loop has ended. It reports nothing if the master's value has not fallen.
    void report(ProgressSink& progress) const;

private:
    struct Call {
        /// The dual objective, which without smoothing is the master's value.
        Cost master_value = 0;
        /// Of this call and all before it.
        double seconds = 0;
    };

    Pricer& pricer_;
    std::vector<Call> calls_;
};

}  // namespace routebench

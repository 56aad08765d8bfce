#include "solvers/methods/letchford-oukil-2009/tailing_off.hpp"

#include "solvers/tolerances.hpp"

namespace routebench {

std::vector<StatisticSpec> TailingOffMeter::statistics() {
    return {{"second_half_time_percent", "The share of the MIPs' time in the second half of their rounds"},
            {"second_half_fall_percent", "The share of the fall of the master's value in that half"}};
}

Pricing TailingOffMeter::price(const Duals& duals) {
    const Stopwatch watch;
    Pricing pricing = pricer_.price(duals);
    calls_.push_back({duals.value(), watch.seconds() + (calls_.empty() ? 0 : calls_.back().seconds)});
    return pricing;
}

void TailingOffMeter::report(ProgressSink& progress) const {
    if (calls_.empty() || tolerance::reaches(calls_.back().master_value, calls_.front().master_value)) {
        return;
    }
    const Call& middle = calls_[(calls_.size() - 1) / 2];
    const Call& last = calls_.back();
    progress.stats({{"second_half_time_percent", 100 * (1 - middle.seconds / last.seconds)},
                    {"second_half_fall_percent", 100 * (middle.master_value - last.master_value) /
                                                     (calls_.front().master_value - last.master_value)}});
}

}  // namespace routebench

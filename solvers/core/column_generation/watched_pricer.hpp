#pragma once

#include <functional>
#include <utility>

#include "solvers/core/column_generation/pricer.hpp"

namespace routebench {

/// Is shown each pricing, with its duals. It may be empty.
using PricingWatcher = std::function<void(const Duals&, const Pricing&)>;

class WatchedPricer final : public Pricer {
public:
    /// `pricer` must outlive this object.
    WatchedPricer(Pricer& pricer, PricingWatcher watcher) : pricer_(pricer), watcher_(std::move(watcher)) {}

    Pricing price(const Duals& duals) override {
        Pricing pricing = pricer_.price(duals);
        if (watcher_) {
            watcher_(duals, pricing);
        }
        return pricing;
    }
    [[nodiscard]] bool is_last_resort() const override { return pricer_.is_last_resort(); }

private:
    Pricer& pricer_;
    PricingWatcher watcher_;
};

}  // namespace routebench

#pragma once

#include <functional>
#include <optional>

#include "solvers/certificates/dual_bound.hpp"
#include "solvers/certifying.hpp"
#include "solvers/core/column_generation/restricted_master.hpp"
#include "solvers/core/column_generation/watched_pricer.hpp"

namespace routebench {

/// Certifies the bound of an LP for the plain CARP, by the best duals that the run has had. It does nothing
/// unless the context wants a certificate.
class LpCertifier {
public:
    /// What the LP is made of.
    struct Parts {
        /// Its name, if the verifier knows it.
        std::optional<certificate::Relaxation> relaxation{};
        /// Its last solution is certified too.
        const RestrictedMaster* master = nullptr;
        /// The source of its cuts.
        const DeadheadSeparator* separator = nullptr;
    };

    /// The references must outlive this object.
    LpCertifier(const Instance& instance, const Context& context);

    /// For a pricer of the routes that `neighbourhoods` allow at the time, or without them of all walks.
    [[nodiscard]] PricingWatcher watcher(const Neighbourhoods* neighbourhoods = nullptr);

    /// Calls `solve`, and gives the certificate even if that throws.
    void run(const Parts& parts, const std::function<void()>& solve);

private:
    [[nodiscard]] Certificate certificate_of(const Parts& parts);

    const Instance& instance_;
    const Context& context_;
    DualBound best_;
};

}  // namespace routebench

#include "solvers/certificates/lp_certifier.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/certificates/certificate_draft.hpp"

namespace routebench {

namespace {

constexpr double weight_of_a_whole_route = 1e12;

}  // namespace

LpCertifier::LpCertifier(const Instance& instance, const Context& context)
    : instance_(instance), context_(context), best_(DualBound::of_services(instance)) {}

PricingWatcher LpCertifier::watcher(const Neighbourhoods* neighbourhoods) {
    if (certificate_sink(context_.progress) == nullptr) {
        return {};
    }
    return [this, neighbourhoods, loads = RouteLoads(instance_)](const Duals& duals, const Pricing& pricing) {
        best_.improve(duals, pricing, loads, neighbourhoods);
    };
}

void LpCertifier::run(const Parts& parts, const std::function<void()>& solve) {
    bool finished = false;
    const auto work = [&] {
        solve();
        finished = true;
    };
    run_and_certify(context_, work, [&] { return certificate_of(parts, finished); });
}

Certificate LpCertifier::certificate_of(const Parts& parts, bool finished) {
    if (parts.separator != nullptr) {
        best_.share_deadheads_among(*parts.separator, instance_.network());
        if (DualBound without_routes = one_index_duals(instance_, *parts.separator);
            without_routes.value >= best_.value) {
            best_ = std::move(without_routes);
        }
    }
    CertificateDraft draft;
    draft.add_leaf(best_);
    const Cost claim = best_.value - margin_of_a_claim(best_.value, instance_.service_count());
    Certificate proof = std::move(draft).finish(std::max(0.0, claim), false);
    if (parts.relaxation) {
        proof.lp = {*parts.relaxation};
    }
    if (proof.lp && parts.master != nullptr && finished) {
        for (const auto& [column, value] : parts.master->route_values()) {
            proof.lp->routes.push_back(
                {column->visits, std::llround(std::ceil(value * weight_of_a_whole_route))});
        }
    }
    return proof;
}

}  // namespace routebench

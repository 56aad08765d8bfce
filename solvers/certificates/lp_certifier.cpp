#include "solvers/certificates/lp_certifier.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/certificates/certificate_draft.hpp"

namespace routebench {

namespace {

constexpr double weight_of_a_whole_route = 1e12;

/// The master's last solution. None if a stop has left it with a service uncovered, or with a cycle that the
/// LP forbids.
std::vector<certificate::WeightedRoute> covering_routes(const RestrictedMaster& master,
                                                        certificate::Relaxation relaxation) {
    std::vector<certificate::WeightedRoute> routes;
    // For each service, how many routes there were when it was last served.
    std::vector<std::size_t> last_served(master.instance().service_count());
    for (const auto& [column, value] : master.route_values()) {
        routes.push_back(
            {column->visits, std::llround(std::ceil(std::min(value, 1.0) * weight_of_a_whole_route))});
        for (const Visit& visit : column->visits) {
            if (std::exchange(last_served[visit.service], routes.size()) == routes.size() &&
                relaxation == certificate::Relaxation::elementary) {
                return {};
            }
        }
    }
    return std::ranges::count(last_served, 0) == 0 ? routes : std::vector<certificate::WeightedRoute>();
}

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
    run_and_certify(context_, solve, [&] { return certificate_of(parts); });
}

Certificate LpCertifier::certificate_of(const Parts& parts) {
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
    Certificate proof = std::move(draft).finish(claim, 0);
    if (parts.relaxation) {
        proof.lp = {*parts.relaxation};
    }
    if (proof.lp && parts.master != nullptr) {
        proof.lp->routes = covering_routes(*parts.master, proof.lp->relaxation);
    }
    return proof;
}

}  // namespace routebench

#include "solvers/pricing/labelling/labelling_pricer.hpp"

#include <cassert>

namespace routebench {

Pricing LabellingPricer::price(const Duals& duals) {
    roads_.set_deadhead_costs(duals.deadhead_costs(roads_.network()));
    LabellingResult result =
        labelling_.search(roads_.services(), duals.services, neighbourhoods_, beam_, context_);
    Pricing pricing{.least_cost_per_load =
                        beam_ == 0 ? std::optional(result.least_cost_per_load) : std::nullopt};
    for (PricedRoute& route : result.routes) {
        std::vector<EdgeId> deadheads = roads_.deadheads(route.visits);
        pricing.columns.push_back(
            Column::on(roads_.network(), std::move(route.visits), std::move(deadheads)));
        assert(duals.confirms(route.reduced_cost, pricing.columns.back()));
    }
    if (beam_ == 0 && result.labels > most_labels_) {
        most_labels_ = result.labels;
        context_.progress.stats({{"most_labels", static_cast<double>(most_labels_)}});
    }
    return pricing;
}

}  // namespace routebench

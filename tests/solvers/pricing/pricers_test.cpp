#include <algorithm>

#include "solvers/methods/letchford-oukil-2009/mip_pricer.hpp"
#include "solvers/pricing/labelling/labelling_pricer.hpp"
#include "solvers/pricing/walks/complete_pricer.hpp"
#include "solvers/pricing/walks/cycle_free_pricer.hpp"
#include "solvers/pricing/walks/sparse_pricer.hpp"
#include "support/random.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/exhaustive.hpp"
#include "tests/helpers/instances.hpp"

namespace routebench::test {
namespace {

constexpr Oddities positive_demands{.most_services = 4, .services_without_demand = false};

/// A pricing problem with random duals, and its answer by listing every route.
class PricingCase {
public:
    PricingCase(Instance instance, std::uint64_t seed, std::size_t k, bool with_cuts)
        : instance_(std::move(instance)), loads_(instance_), k_(k) {
        Random random(seed);
        for (const Edge& edge : instance_.network().edges()) {
            if (edge.required) {
                duals_.services.push_back(random.below(6) == 0 ? 0 : edge.cost + 10 * random.fraction() - 2);
            }
            if (with_cuts) {
                duals_.deadheads.push_back(random.below(4) == 0 ? edge.cost : edge.cost * random.fraction());
            }
        }
        const Distances distances(instance_, duals_.deadhead_costs(instance_.network()));
        for_each_route(instance_, k, [&](const std::vector<Visit>& route) {
            Cost reduced_cost = distances.route_cost(route);
            for (const Visit& visit : route) {
                reduced_cost -= duals_.services[visit.service];
            }
            least_ = std::min(least_, reduced_cost);
            least_per_load_ = std::min(least_per_load_, reduced_cost / static_cast<double>(loads_.of(route)));
        });
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const Context& context() const { return context_; }

    /// Checks that the columns are negative routes that can be driven. Returns the best one's reduced cost,
    /// or 0.
    Cost check_sound(Pricer& pricer, Pricing& pricing) const {
        pricing = pricer.price(duals_);
        for (const Column& column : pricing.columns) {
            check_is_route(column);
            CHECK(duals_.reduced_cost(column) < 0);
            CHECK(duals_.reduced_cost(column) >= least_ - 1e-9);
        }
        CHECK(pricing.least_cost_per_load.value_or(-infinity) <= least_per_load_ + 1e-6);
        return pricing.columns.empty() ? 0 : duals_.reduced_cost(pricing.columns.front());
    }

    void check_heuristic(Pricer&& pricer) const {
        Pricing pricing;
        check_sound(pricer, pricing);
        CHECK(!pricing.least_cost_per_load);
    }

    /// It finds a route whenever there is one, and one within `gap` of the best.
    void check_exact(Pricer&& pricer, double gap = 1e-5) const {
        Pricing pricing;
        const Cost best = check_sound(pricer, pricing);
        CHECK(pricing.least_cost_per_load);
        CHECK(pricing.columns.empty() == (least_ > -1e-6));
        CHECK(best <= std::min(least_, 0.0) + gap);
    }

private:
    void check_is_route(const Column& column) const {
        CHECK(loads_.of(column.visits) <= loads_.capacity);
        std::vector<EdgeId> driven = column.deadheads;
        for (std::size_t at = 0; at < column.visits.size(); ++at) {
            const ServiceId service = column.visits[at].service;
            driven.push_back(service);
            CHECK(std::ranges::count(std::span(column.visits).first(at).last(std::min(k_, at)), service,
                                     &Visit::service) == 0);
        }
        std::vector<int> degrees(instance_.network().vertex_count());
        for (const EdgeId edge : driven) {
            ++degrees[instance_.network().edge(edge).from];
            ++degrees[instance_.network().edge(edge).to];
        }
        CHECK(degrees[instance_.depot()] > 0);
        CHECK(std::ranges::all_of(degrees, [](int degree) { return degree % 2 == 0; }));
        CHECK(column.cost >= Distances(instance_).route_cost(column.visits) - 1e-9);
    }

    Instance instance_;
    RouteLoads loads_;
    std::size_t k_;
    Duals duals_;
    Cost least_ = infinity;
    double least_per_load_ = infinity;
    mutable SilentProgress silence_;
    Context context_{silence_};
};

Cost best_found(Deadheading deadheading, Load capacity) {
    // A path 0 - 1 - 2 - 3 from the depot, each edge of cost 1. Only the outer two are required, worth 10
    // and 15.
    const Instance path({.vertex_count = 4,
                         .edges = {{0, 1, 1, 2, true}, {2, 3, 1, 3, true}, {1, 2, 1}},
                         .capacity = capacity});
    SilentProgress silence;
    const Context context{silence};
    const Duals duals{.services = {10, 15}};
    return duals.reduced_cost(SparsePricer(path, deadheading, {}, context).price(duals).columns.at(0));
}

}  // namespace

TEST_CASE("the sparse and the complete pricer find the best of all non-elementary routes") {
    const std::uint64_t seed = GENERATE(range(0U, 120U));
    CAPTURE(seed);
    const PricingCase pricing(random_instance(seed, positive_demands), seed, 0, seed % 2 == 1);
    for (const Selection selection : {Selection::per_edge, Selection::per_load}) {
        const WalkSettings settings{selection};
        pricing.check_exact(SparsePricer(pricing.instance(), Deadheading::free, settings, pricing.context()));
        pricing.check_exact(
            CompletePricer(RoadServices(pricing.instance(), pricing.context()), settings, pricing.context()));
        pricing.check_heuristic(
            SparsePricer(pricing.instance(), Deadheading::none, settings, pricing.context()));
        pricing.check_heuristic(
            SparsePricer(pricing.instance(), Deadheading::charged, settings, pricing.context()));
    }
}

TEST_CASE("the heuristics of section 3.2 deadhead between services only as the paper allows") {
    // Serving both edges costs 6 and earns 25. The best without deadheading in between serves 0-1 twice: 2
    // - 20.
    CHECK(best_found(Deadheading::free, 5) == 6 - 25);
    CHECK(best_found(Deadheading::none, 5) == 2 - 20);
    // Demands 2 and 3 leave no room in a capacity of 5 for the unit that deadheading 1-2 is charged.
    CHECK(best_found(Deadheading::charged, 5) == 2 - 20);
}

TEST_CASE("k-cycle elimination finds the best of all routes without short cycles") {
    const std::uint64_t seed = GENERATE(range(0U, 80U));
    const std::size_t k = GENERATE(1U, 2U, 3U, 4U);
    CAPTURE(seed, k);
    const PricingCase pricing(random_instance(seed, {.most_services = 5, .services_without_demand = false}),
                              seed, k, seed % 2 == 1);
    pricing.check_exact(CycleFreePricer(pricing.instance(), k, pricing.context()));
}

TEST_CASE("labelling with full neighbourhoods finds a negative elementary route whenever there is one") {
    const std::uint64_t seed = GENERATE(range(0U, 300U));
    CAPTURE(seed);
    const PricingCase pricing(random_instance(seed), seed, elementary, seed % 2 == 1);
    RoadServices roads(pricing.instance(), pricing.context());
    const Neighbourhoods everything(roads.services(), elementary);
    pricing.check_exact(LabellingPricer(roads, everything, 0, pricing.context()), infinity);
    pricing.check_heuristic(LabellingPricer(roads, everything, 1, pricing.context()));
    pricing.check_heuristic(LabellingPricer(roads, everything, 3, pricing.context()));
}

TEST_CASE("each pricing MIP finds the best of all elementary routes that leave the depot once", "[slow]") {
    const std::uint64_t seed = GENERATE(range(0U, 60U));
    const Formulation formulation =
        GENERATE(Formulation::directed, Formulation::undirected, Formulation::mixed);
    CAPTURE(seed, formulation);
    // A depot at the end of a road of its own: no route gains by coming back to it.
    InstanceData data = random_instance(seed).data();
    data.edges.push_back({data.depot, data.vertex_count, 0.5});
    data.depot = data.vertex_count++;
    const PricingCase pricing(Instance(data), seed, elementary, false);
    const MipPricerSettings settings{formulation, seed % 2 == 0, 5, seed % 3 > 0};
    pricing.check_exact(MipPricer(pricing.instance(), settings, pricing.context()), 0.01);
}

}  // namespace routebench::test

#include "solvers/methods/christiansen-lysgaard-wohlk-2009/load_graph_pricer.hpp"

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::stochastic {
namespace {

constexpr std::size_t levels_between_looks_at_the_clock = 256;

}  // namespace

void LoadGraphPricer::TwoBest::offer(const Path& path) {
    if (path.cost < best.cost) {
        second = path.service == best.service ? second : best;
        best = path;
    } else if (path.cost < second.cost && path.service != best.service) {
        second = path;
    }
}

LoadGraphPricer::LoadGraphPricer(const Services& services, const LoadRanges& ranges, const Context& context)
    : services_(services), ranges_(ranges), deadline_(context.deadline) {
    const double levels = static_cast<double>(services.capacity) + 1;
    const double arcs = levels * static_cast<double>(services.orientations.size());
    context.require_memory(arcs >= none
                               ? infinity
                               : arcs * sizeof(std::uint32_t) +
                                     levels * static_cast<double>(services.location_count * sizeof(TwoBest)),
                           "the pricing graph, with a level for each unit of the capacity,");
    parents_.resize((services.capacity + 1) * services.orientations.size());
}

void LoadGraphPricer::set_travel_costs(const Duals& duals) {
    struct TravelPricer final : RowPricer {
        std::span<Cost> costs;
        std::size_t count = 0;

        /// starting_cost() charges for it.
        void per_route(std::size_t /*vehicle_type*/, double /*dual*/) override {}
        void per_move_between(Location one, Location other, double dual) override {
            costs[one * count + other] -= dual;
            costs[other * count + one] -= dual;
        }
    } pricer;
    travel_ = services_.travel_matrix;
    pricer.costs = travel_;
    pricer.count = services_.location_count;
    for (const auto& [row, dual] : duals.rows) {
        row->price(dual, pricer);
    }
}

void LoadGraphPricer::travel(std::span<TwoBest> arrived) const {
    for (Location to = 0; to < arrived.size(); ++to) {
        // The matrix is symmetric. Staying put is often best, and then spares most of the offers.
        const Cost* const costs = &travel_[to * arrived.size()];
        TwoBest found = served_[to];
        for (Location from = 0; from < arrived.size(); ++from) {
            const auto& [best, second] = served_[from];
            if (best.cost + costs[from] < found.second.cost) {
                found.offer({best.cost + costs[from], best.service, best.arc});
                found.offer({second.cost + costs[from], second.service, second.arc});
            }
        }
        arrived[to] = found;
    }
}

Pricing LoadGraphPricer::price(const Duals& duals) {
    const std::size_t count = services_.location_count;
    const std::size_t ways = services_.orientations.size();
    set_travel_costs(duals);
    arrived_.resize((services_.capacity + 1) * count);
    std::vector<Path> endings(services_.service_count, {-tolerance::reduced_cost});
    double least_per_load = 0;
    for (std::size_t load = 0; load <= services_.capacity; ++load) {
        if (load % levels_between_looks_at_the_clock == 0) {
            deadline_.check();
        }
        served_.assign(count, {});
        bool reached = load == 0;
        served_[Services::depot].best.cost = reached ? starting_cost(services_, 0, duals) : infinity;
        Cost least = 0;
        for (std::size_t index = 0; index < ways; ++index) {
            const Orientation& way = services_.orientations[index];
            if (way.demand > load || !ranges_[index].holds(load)) {
                continue;
            }
            const auto service = static_cast<std::uint32_t>(way.visit.service);
            const TwoBest& before = arrived_[(load - way.demand) * count + way.entry];
            const Path& start = before.best.service != service ? before.best : before.second;
            const Path path{
                start.cost + way.cost + services_.load_costs->at(index, load) - duals.services[service],
                service, static_cast<std::uint32_t>(load * ways + index)};
            parents_[path.arc] = start.arc;
            served_[way.exit].offer(path);
            reached = reached || path.cost < infinity;
            const Cost home = path.cost + travel_[way.exit];
            least = std::min(least, home);
            endings[service] =
                home < endings[service].cost ? Path{home, service, path.arc} : endings[service];
        }
        least_per_load =
            std::min(least_per_load, least / static_cast<double>(std::max<std::size_t>(1, load)));
        const std::span<TwoBest> level = std::span(arrived_).subspan(load * count, count);
        reached ? travel(level) : std::fill(level.begin(), level.end(), TwoBest{});
    }
    std::erase_if(endings, [](const Path& path) { return path.arc == none; });
    std::ranges::stable_sort(endings, {}, &Path::cost);
    Pricing pricing{std::vector<Column>(endings.size()), least_per_load};
    std::ranges::transform(endings, pricing.columns.begin(),
                           [&](const Path& path) { return column_of(path.arc); });
    return pricing;
}

Column LoadGraphPricer::column_of(std::uint32_t arc) const {
    Route route;
    for (; arc != none; arc = parents_[arc]) {
        route.visits.push_back(services_.orientations[arc % services_.orientations.size()].visit);
    }
    std::ranges::reverse(route.visits);
    const Cost cost = services_.cost_of(route);
    return {.visits = std::move(route.visits), .cost = cost};
}

}  // namespace routebench::stochastic

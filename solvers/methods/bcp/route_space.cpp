#include "solvers/methods/bcp/route_space.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "solvers/cuts/crossing/crossing_row.hpp"
#include "solvers/pricing/labelling/time_windows.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// A quick pricing of a pool looks at one of so many routes, and at no fewer than the second number.
constexpr std::size_t routes_for_one_listed = 16;
constexpr std::size_t shortest_list = 3000;

/// For each unit of its width, a beam keeps so many labels from a bucket, within this share of a step's mean
/// reduced cost.
constexpr std::size_t labels_for_a_width = 2;
constexpr double margin_for_a_width = 0.05;

void set_beam_margin(bucket::RouteGraphs& graphs, std::size_t width) {
    double sum = 0;
    for (const bucket::Step& step : graphs.forward.steps) {
        sum += std::abs(step.cost);
    }
    graphs.forward.beam_margin = margin_for_a_width * static_cast<double>(width) * sum /
                                 static_cast<double>(graphs.forward.steps.size());
    if (graphs.backward) {
        graphs.backward->beam_margin = graphs.forward.beam_margin;
    }
}

/// Returns the highest that it keeps, or infinity if it keeps all.
Cost keep_least(std::vector<std::pair<Cost, std::size_t>>& ranked, std::size_t count) {
    if (ranked.size() <= count) {
        return infinity;
    }
    std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count - 1));
    ranked.resize(count);
    return ranked.back().first;
}

void require_growing_resources(const Services& services) {
    if (std::ranges::count(services.orientations, 0, &Orientation::demand) > 0) {
        throw std::invalid_argument("the labelling needs positive demands");
    }
    const LoadCosts* const costs = services.load_costs.get();
    if (costs == nullptr) {
        return;
    }
    for (std::size_t load = costs->first_load(); load < services.capacity; ++load) {
        for (std::size_t way = 0; way < services.orientations.size(); ++way) {
            const Cost cost = costs->at(way, load);
            if (costs->at(way, load + 1) < cost - tolerance::reduced_cost * (1 + cost)) {
                throw std::invalid_argument(
                    "the labelling needs load costs that never fall as the load grows");
            }
        }
    }
}

/// A backward label whose guess of the load was too high overstates the cost.
[[maybe_unused]] bool is_priced_rightly(const Services& services, const Duals& duals, Cost claimed,
                                        const Column& column) {
    return is_within_resources(services, column.route()) &&
           (duals.confirms(claimed, column) || (services.load_costs && duals.reduced_cost(column) < claimed));
}

}  // namespace

RouteSpace::RouteSpace(const Services& services, std::size_t neighbours, bool bidirectional,
                       bucket::Work& work, const Context& context, const LabellingSettings& settings)
    : neighbourhoods(services, neighbours),
      services_(services),
      work_(work),
      context_(context),
      settings_(settings),
      symmetric_(has_reversible_routes(services)),
      orientation_of_(2 * services.service_count) {
    require_growing_resources(services);
    for (std::uint32_t index = 0; index < services.orientations.size(); ++index) {
        const Visit& visit = services.orientations[index].visit;
        orientation_of_[2 * visit.service + (visit.reversed ? 1 : 0)] = index;
        total_demand_ += visit.reversed ? 0 : static_cast<double>(services.demand(visit.service));
    }
    for (const Vehicle& vehicle : services.vehicles) {
        context.deadline.check();
        labellings_.emplace_back(bidirectional, work, context).set_buckets(settings.buckets);
        TypeSpace& own = types_.emplace_back(TypeSpace{tightened_windows(services, vehicle)});
        if (settings.time_buckets && !symmetric_) {
            own.horizon = binding_horizon(services, vehicle, own.windows);
            own.relaxes_load = own.horizon.has_value();
        }
    }
}

Column RouteSpace::column_of(Route route) const {
    const Cost cost = services_.cost_of(route);
    return {.visits = std::move(route.visits), .cost = cost, .vehicle_type = route.vehicle_type};
}

bool RouteSpace::allows(const Column& column) const {
    if (restrictions.pool) {
        std::vector<bool> seen(services_.service_count);
        for (const Visit& visit : column.visits) {
            if (seen[visit.service]) {
                return false;
            }
            seen[visit.service] = true;
        }
    }
    bool open = true;
    if (restrictions.limits) {
        const std::vector<bucket::LoadLimit>& limits = (*restrictions.limits)[column.vehicle_type].forward;
        for_each_move(services_, column, [&](Location from, Location to) {
            open = open && limits[from * services_.location_count + to] != bucket::closed_move;
        });
    }
    return open && neighbourhoods.allows(column.visits);
}

Pricing RouteSpace::price(const Duals& duals, std::size_t beam, std::size_t most_columns) {
    priced_bound_.reset();
    least_cost_ = 0;
    rows_ = duals.rows;
    prices_.emplace(services_, duals, restrictions.branches);
    Pricing pricing;
    while (true) {
        memory_.emplace(neighbourhoods, services_.service_count, prices_->cuts(), prices_->locations());
        scratch_.resize(memory_->words());
        try {
            pricing = restrictions.pool ? price_pool(duals, beam > 0, most_columns)
                                        : price_by_labelling(duals, beam, most_columns);
            break;
        } catch (const bucket::LightCycleFound& found) {
            neighbourhoods.forbid_cycle_within(found.path(), services_.service_count);
        }
    }
    if (beam == 0) {
        const auto most_routes =
            static_cast<double>(std::min(services_.most_routes, services_.service_count));
        priced_bound_ =
            duals.value() + std::max(pricing.least_cost_per_load.value_or(-infinity) * total_demand_,
                                     least_cost_ * most_routes);
    } else {
        pricing.least_cost_per_load.reset();
    }
    return pricing;
}

bucket::Paths RouteSpace::search(std::size_t vehicle_type, std::size_t beam, std::size_t most_paths) {
    TypeSpace& own = types_[vehicle_type];
    const MoveLimits no_limits;
    const auto is_overloaded = [&](const bucket::Path& path) {
        return !is_within_resources(services_,
                                    {bucket::visits_of(path, services_, symmetric_), vehicle_type});
    };
    for (;; own.relaxes_load = false) {
        const bool relaxed = own.relaxes_load && beam == 0;
        bucket::RouteGraphs graphs = prices_->graphs(
            vehicle_type, restrictions.limits ? (*restrictions.limits)[vehicle_type] : no_limits, own.windows,
            symmetric_);
        if (beam > 0) {
            set_beam_margin(graphs, beam);
        }
        if (own.horizon) {
            graphs.forward.level_by_time(*own.horizon, relaxed);
            graphs.backward.value().level_by_time(*own.horizon, relaxed);
        }
        bucket::Paths paths =
            labellings_[vehicle_type].search(std::move(graphs), *memory_, prices_->start_cost(vehicle_type),
                                             labels_for_a_width * beam, most_paths);
        if (!relaxed || std::erase_if(paths.best, is_overloaded) == 0 || !paths.best.empty()) {
            return paths;
        }
    }
}

Pricing RouteSpace::price_by_labelling([[maybe_unused]] const Duals& duals, std::size_t beam,
                                       std::size_t most_columns) {
    std::vector<std::pair<Cost, Column>> found;
    double least_cost_per_load = 0;
    for (std::size_t type = 0; type < labellings_.size(); ++type) {
        const bucket::Paths paths = search(type, beam, most_columns);
        least_cost_per_load = std::min(least_cost_per_load, paths.least_cost_per_load);
        least_cost_ = std::min(least_cost_, paths.least_cost);
        for (const bucket::Path& path : paths.best) {
            found.emplace_back(path.cost, column_of({bucket::visits_of(path, services_, symmetric_), type}));
            assert(is_priced_rightly(services_, duals, path.cost, found.back().second));
        }
    }
    std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
    Pricing pricing{.least_cost_per_load = least_cost_per_load};
    for (auto& entry : std::span(found).first(std::min(found.size(), most_columns))) {
        pricing.columns.push_back(std::move(entry.second));
    }
    return pricing;
}

Cost RouteSpace::reduced_cost(const RoutePool::Entry& route, Cost limit) {
    const Vehicle& vehicle = services_.vehicles[route.vehicle_type];
    const auto depot = static_cast<Place>(vehicle.depot);
    Cost cost = route.cost - vehicle.fixed_cost + prices_->start_cost(route.vehicle_type);
    Place place = depot;
    const std::span<const double> move_duals = prices_->move_duals(route.vehicle_type);
    const std::size_t places = prices_->place_count();
    for (const PackedVisit visit : route.visits) {
        const bucket::Step& step = prices_->steps()[orientation_of_[visit]];
        cost += prices_->step_cost(route.vehicle_type, orientation_of_[visit]) -
                move_duals[place * places + step.entry];
        place = step.exit;
    }
    cost -= move_duals[place * places + depot];
    std::size_t served = 0;
    if (cost < limit && !prices_->cuts().empty()) {
        std::ranges::fill(scratch_, 0);
        for (; served < route.visits.size() && cost < limit; ++served) {
            const bucket::Step& step = prices_->steps()[orientation_of_[route.visits[served]]];
            cost += memory_->serve(scratch_.data(), memory_->kept_across(place, step.entry), step.service,
                                   scratch_.data());
            place = step.exit;
        }
    }
    work_.done += static_cast<double>(2 * route.visits.size() + 20 * served);
    return cost;
}

void RouteSpace::shortlist(std::vector<std::pair<Cost, std::size_t>> ranked, std::size_t count) {
    keep_least(ranked, count);
    std::ranges::sort(ranked, {}, [](const auto& entry) { return entry.second; });
    shortlist_.clear();
    for (const auto& [cost, index] : ranked) {
        shortlist_.emplace_back(index, (*restrictions.pool)[index]);
    }
    shortlisted_from_ = restrictions.pool;
}

Pricing RouteSpace::price_pool([[maybe_unused]] const Duals& duals, bool quickly, std::size_t most_columns) {
    const RoutePool& pool = *restrictions.pool;
    std::vector<std::pair<Cost, std::size_t>> found;
    double least_cost_per_load = 0;
    const auto take = [&](std::size_t index, const RoutePool::Entry& route, Cost cost) {
        if (cost < -tolerance::reduced_cost) {
            least_cost_ = std::min(least_cost_, cost);
            double load = 0;
            for (const PackedVisit visit : route.visits) {
                load += static_cast<double>(services_.demand(service_of(visit)));
            }
            least_cost_per_load = std::min(least_cost_per_load, cost / load);
            found.emplace_back(cost, index);
        }
    };
    if (quickly && shortlisted_from_ == restrictions.pool) {
        for (const auto& [index, route] : shortlist_) {
            take(index, route, reduced_cost(route, -tolerance::reduced_cost));
        }
    } else {
        std::vector<std::pair<Cost, std::size_t>> ranked;
        const std::size_t wanted = std::max(shortest_list, pool.size() / routes_for_one_listed);
        Cost limit = infinity;
        pool.for_each([&](std::size_t index, const RoutePool::Entry& route) {
            const Cost cost = reduced_cost(route, std::max(limit, 0.0));
            take(index, route, cost);
            if (cost < limit) {
                ranked.emplace_back(cost, index);
                limit = ranked.size() < 2 * wanted ? limit : keep_least(ranked, wanted);
            }
        });
        shortlist(std::move(ranked), wanted);
    }
    const std::span best = std::span(found).first(std::min(found.size(), most_columns));
    std::partial_sort(found.begin(), found.begin() + std::ssize(best), found.end());
    Pricing pricing{.least_cost_per_load = least_cost_per_load};
    for (const auto& [cost, index] : best) {
        pricing.columns.push_back(column_of(pool[index].route()));
        assert(is_priced_rightly(services_, duals, cost, pricing.columns.back()));
    }
    return pricing;
}

/// Pricing overlooks reduced costs above minus its tolerance, so each other route of a solution may gain that
/// much.
Cost RouteSpace::gap_below(Cost cutoff) const {
    return cutoff - fixed_bound_ + static_cast<double>(services_.service_count + 1) * tolerance::reduced_cost;
}

void RouteSpace::fix(Cost cutoff) {
    fixed_bound_ = std::exchange(priced_bound_, std::nullopt).value();
    const Cost gap = gap_below(cutoff);
    if (restrictions.pool) {
        std::vector<bool> kept(restrictions.pool->size());
        std::vector<std::pair<Cost, std::size_t>> ranked;
        restrictions.pool->for_each([&](std::size_t index, const RoutePool::Entry& route) {
            if (const Cost cost = reduced_cost(route, gap); cost < gap) {
                kept[index] = true;
                ranked.emplace_back(cost, ranked.size());
            }
        });
        RoutePool pool = *restrictions.pool;
        pool.keep_only(kept);
        restrictions.pool = std::make_shared<const RoutePool>(std::move(pool));
        shortlist(std::move(ranked),
                  std::max(shortest_list, restrictions.pool->size() / routes_for_one_listed));
        return;
    }
    std::vector<MoveLimits> limits;
    for (bucket::BucketLabelling& labelling : labellings_) {
        labelling.fix_moves(gap);
        const auto& [forward, backward] = labelling.graphs();
        limits.push_back({prices_->by_location(forward.limits), backward
                                                                    ? prices_->by_location(backward->limits)
                                                                    : std::vector<bucket::LoadLimit>()});
    }
    restrictions.limits = std::make_shared<const std::vector<MoveLimits>>(std::move(limits));
}

std::optional<RoutePool> RouteSpace::enumerate(Cost cutoff, EnumerationBudget budget) {
    const std::vector<std::uint64_t> signatures = prices_->signatures(restrictions.branches);
    const EnumerationInput input{services_,  *prices_,          *memory_,
                                 signatures, gap_below(cutoff), settings_.enumeration_from_both_ends};
    std::vector<RoutePool::Group> routes;
    for (std::size_t type = 0; type < labellings_.size(); ++type) {
        if (services_.service_count > most_pooled_services ||
            !enumerate_routes(input, type, labellings_[type], budget, routes, work_, context_)) {
            return std::nullopt;
        }
    }
    return RoutePool(std::move(routes));
}

std::size_t RouteSpace::label_count() const {
    std::size_t count = 0;
    for (const bucket::BucketLabelling& labelling : labellings_) {
        count += labelling.label_count();
    }
    return count;
}

}  // namespace routebench::bcp

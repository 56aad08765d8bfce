#include "solvers/pricing/labelling/elementary_routes.hpp"

#include <array>

namespace routebench {

ElementaryRoutes::ElementaryRoutes(const Instance& instance, std::size_t neighbours, const Context& context)
    : context_(context),
      roads_(instance, context),
      everything_(roads_.services(), instance.service_count()),
      neighbourhoods_(roads_.services(), neighbours),
      heuristic_(roads_, neighbourhoods_, 1, context),
      exact_(roads_, neighbourhoods_, 0, context) {}

void ElementaryRoutes::solve(Master& master, ColumnGeneration& generation, const LoopSettings& settings,
                             const PricingWatcher& watcher) {
    WatchedPricer exact(exact_, watcher);
    const std::array<Pricer*, 2> stages{&heuristic_, &exact};
    while (true) {
        master.remove_columns_if(
            [&](const Column& column) { return !neighbourhoods_.allows(column.visits); });
        // Cycles that the beam's routes already show are forbidden before any exact pricing is paid for.
        generation.run(std::span(stages).first(1), settings);
        if (grow_neighbourhoods(master)) {
            continue;
        }
        generation.run(stages, settings);
        if (!grow_neighbourhoods(master)) {
            return;
        }
    }
}

bool ElementaryRoutes::grow_neighbourhoods(const Master& master) {
    bool has_cycle = false;
    for (const Column* column : master.support()) {
        has_cycle = neighbourhoods_.forbid_shortest_cycle(column->visits, everything_) || has_cycle;
    }
    growth_rounds_ += has_cycle ? 1 : 0;
    context_.progress.stats({{"growth_rounds", static_cast<double>(growth_rounds_)},
                             {"largest_neighbourhood", static_cast<double>(neighbourhoods_.largest())}});
    return has_cycle;
}

}  // namespace routebench

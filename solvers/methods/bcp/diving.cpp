#include "solvers/methods/bcp/diving.hpp"

#include <algorithm>

#include "solvers/pools/best_partition.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// A dive may go back on so many routes that take it beyond the cutoff.
constexpr std::size_t most_retreats = 3;

class Dive {
public:
    Dive(Relaxation& relaxation, const Services& services)
        : relaxation_(relaxation), is_fixed_(services.service_count) {}

    /// The master's routes that could be fixed, largest first.
    [[nodiscard]] std::vector<RouteValue> open_routes() const {
        std::vector<RouteValue> routes = relaxation_.master().route_values();
        std::erase_if(routes, [&](const RouteValue& route) {
            std::vector<bool> seen = is_fixed_;
            return is_among(refused_, *route.column) ||
                   std::ranges::any_of(route.column->visits, [&](const Visit& visit) {
                       const bool repeats = seen[visit.service];
                       seen[visit.service] = true;
                       return repeats;
                   });
        });
        std::ranges::stable_sort(routes, std::greater(), &RouteValue::value);
        return routes;
    }

    void fix(const Column& column) {
        fixed_.push_back(column);
        mark(column, true);
    }

    void refuse_last() {
        mark(fixed_.back(), false);
        refused_.push_back(std::move(fixed_.back()));
        fixed_.pop_back();
    }

    /// A fixed route is then the only one left for its services.
    void price() {
        relaxation_.master().bar_columns_if([&](const Column& column) {
            const bool overlaps = std::ranges::any_of(
                column.visits, [&](const Visit& visit) { return is_fixed_[visit.service]; });
            return overlaps && !is_among(fixed_, column);
        });
        relaxation_.price_without(is_fixed_);
    }

    [[nodiscard]] std::size_t retreats() const { return refused_.size(); }

private:
    static bool is_among(const std::vector<Column>& columns, const Column& column) {
        return std::ranges::any_of(columns, [&](const Column& other) {
            return other.vehicle_type == column.vehicle_type && other.visits == column.visits;
        });
    }

    void mark(const Column& column, bool fixed) {
        for (const Visit& visit : column.visits) {
            is_fixed_[visit.service] = fixed;
        }
    }

    Relaxation& relaxation_;
    std::vector<bool> is_fixed_;
    std::vector<Column> fixed_;
    std::vector<Column> refused_;
};

}  // namespace

std::vector<Route> dive(Relaxation& relaxation, const Services& services, double most_work,
                        Incumbent& incumbent, const Context& context) {
    Master& master = relaxation.master();
    const std::size_t own_columns = master.column_count();
    Dive state(relaxation, services);
    std::vector<Route> last;
    const double start = relaxation.total_work();
    for (bool goes_on = true; goes_on;) {
        last = largest_routes(services, master.route_values());
        std::vector<RouteValue> open = state.open_routes();
        const auto is_whole = [](const RouteValue& route) {
            return route.value > 1 - tolerance::integrality;
        };
        const auto fractional = std::ranges::find_if_not(open, is_whole);
        if (fractional == open.end() || relaxation.total_work() - start > most_work) {
            offer_whole_routes(services, master.route_values(), incumbent, context);
            break;
        }
        state.fix(*fractional->column);
        state.price();
        if (master.value() >= incumbent.cutoff()) {
            goes_on = state.retreats() < most_retreats;
            state.refuse_last();
            if (goes_on) {
                state.price();
                goes_on = master.value() < incumbent.cutoff();
            }
        }
    }
    std::size_t index = 0;
    master.bar_columns_if([](const Column& /*column*/) { return false; });
    master.remove_columns_if([&](const Column& /*column*/) { return index++ >= own_columns; });
    master.solve(context.deadline);
    return last;
}

}  // namespace routebench::bcp

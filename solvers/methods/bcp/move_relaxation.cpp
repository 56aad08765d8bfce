#include "solvers/methods/bcp/move_relaxation.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/core/column_generation/fleet_rows.hpp"
#include "solvers/methods/bcp/prices.hpp"
#include "solvers/tolerances.hpp"

namespace routebench::bcp {
namespace {

/// It starts with so many moves from each location, and a round of pricing adds as many.
constexpr std::size_t moves_at_a_time = 5;
/// It ends after so many rounds in a row that each close less than this share of the gap.
constexpr std::size_t idle_rounds_at_the_end = 4;
constexpr double idle_share = 0.01;

class MoveProgram {
public:
    MoveProgram(const Services& services, Cost artificial_price)
        : services_(services),
          locations_(services.location_count),
          symmetric_(has_reversible_routes(services)),
          unit_cost_(std::ranges::min(services.vehicles, {}, &Vehicle::unit_cost).unit_cost),
          fleet_(fleet_rows(services)),
          is_variable_(locations_ * locations_),
          services_at_(locations_) {
        std::vector<lp::Row> rows(services.service_count, {.lower = 1, .upper = 1});
        rows.resize(row_out_of(locations_ - 1) + 1, {.lower = 0, .upper = 0});
        // As in the master, one variable meets every row.
        std::vector<lp::Variable> variables{{.cost = artificial_price}};
        for (ServiceId service = 0; service < services.service_count; ++service) {
            variables.front().terms.push_back({service, 1});
        }
        for (const Orientation& way : services.orientations) {
            variables.push_back(
                {.cost = unit_cost_ * way.cost,
                 .terms = {{way.visit.service, 1}, {row_into(way.entry), -1}, {row_out_of(way.exit), -1}}});
            services_at_[way.entry] += way.visit.reversed ? 0 : 1;
            services_at_[way.exit] += way.visit.reversed || way.exit == way.entry ? 0 : 1;
        }
        for (const Vehicle& vehicle : services.vehicles) {
            variables.push_back({.cost = vehicle.fixed_cost,
                                 .terms = {{row_into(vehicle.depot), -1}, {row_out_of(vehicle.depot), -1}}});
            services_at_[vehicle.depot] += services_at_[vehicle.depot] > 0 ? 2 : 0;
        }
        for (const auto& row : fleet_) {
            variables.front().terms.push_back({rows.size(), row->side()});
            for (std::size_t type = 0; type < services.vehicles.size(); ++type) {
                variables[1 + services.orientations.size() + type].terms.push_back(
                    {rows.size(), row->coefficient({.vehicle_type = type})});
            }
            rows.push_back({.lower = row->lower(), .upper = row->upper()});
        }
        first_cut_ = rows.size();
        first_move_ = variables.size();
        program_.add_rows(rows);
        program_.add_variables(variables);
        add_moves([&](Location from, Location to) { return services.travel(from, to); }, infinity);
        add_moves([&](Location from, Location to) { return is_at_a_depot(from, to) ? -1.0 : 0.0; }, 0,
                  locations_);
    }

    /// Solves over all moves.
    MoveBound solve(const Deadline& deadline) {
        while (true) {
            if (!program_.solve(deadline)) {
                throw NumericalLimit(
                    "CLP calls the LP of the moves infeasible, though a variable meets every row");
            }
            MoveBound result = master_duals();
            const Prices prices(services_, result.duals, {});
            const std::vector<double> duals(program_.duals().begin(), program_.duals().end());
            const auto reduced_cost = [&](Location from, Location to) {
                return unit_cost_ * services_.travel(from, to) - duals[row_out_of(from)] -
                       duals[row_into(to)] -
                       prices.move_dual(static_cast<Place>(from), static_cast<Place>(to));
            };
            if (add_moves(reduced_cost, -tolerance::reduced_cost)) {
                continue;
            }
            // A solution has at most one route for each service, and at most two moves.
            Cost least = 0;
            for_each_possible_move(
                [&](Location from, Location to) { least = std::min(least, reduced_cost(from, to)); });
            for (const Orientation& way : services_.orientations) {
                least = std::min(least, unit_cost_ * way.cost - duals[way.visit.service] +
                                            duals[row_into(way.entry)] + duals[row_out_of(way.exit)]);
            }
            for (std::size_t type = 0; type < services_.vehicles.size(); ++type) {
                const Location depot = services_.vehicles[type].depot;
                least = std::min(least,
                                 prices.start_cost(type) + duals[row_into(depot)] + duals[row_out_of(depot)]);
            }
            result.bound = result.duals.value() + 4 * static_cast<double>(services_.service_count) * least;
            return result;
        }
    }

    [[nodiscard]] CrossingCuts::Flows flows(const CrossingCuts& cuts) const {
        CrossingCuts::Flows result;
        for (std::size_t index = 0; index < moves_.size(); ++index) {
            const Vertex from = cuts.vertex_at(moves_[index].first);
            const Vertex to = cuts.vertex_at(moves_[index].second);
            if (const double flow = program_.values()[first_move_ + index];
                flow > tolerance::zero && from != to) {
                result[std::minmax(from, to)] += flow;
            }
        }
        return result;
    }

    /// Drops those with slack first.
    void add_cuts(const std::vector<CrossingCuts::Cut>& cuts) {
        std::vector<std::size_t> slack;
        std::vector<CrossingCuts::Cut> kept;
        for (std::size_t index = 0; index < cuts_.size(); ++index) {
            if (cuts_[index]->violation(program_.activities()[first_cut_ + index]) < -tolerance::violation) {
                slack.push_back(first_cut_ + index);
            } else {
                kept.push_back(cuts_[index]);
            }
        }
        program_.remove_rows(slack);
        cuts_ = std::move(kept);
        std::vector<lp::Row> rows;
        for (const CrossingCuts::Cut& cut : cuts) {
            lp::Row& row = rows.emplace_back(lp::Row{.terms = {{0, cut->side()}}, .lower = cut->lower()});
            for (std::size_t index = 0; index < moves_.size(); ++index) {
                if (cut->set()[moves_[index].first] != cut->set()[moves_[index].second]) {
                    row.terms.push_back({first_move_ + index, 1});
                }
            }
            cuts_.push_back(cut);
        }
        program_.add_rows(rows);
    }

private:
    [[nodiscard]] std::size_t row_into(Location location) const { return services_.service_count + location; }
    [[nodiscard]] std::size_t row_out_of(Location location) const {
        return row_into(location) + (symmetric_ ? 0 : locations_);
    }
    [[nodiscard]] bool is_at_a_depot(Location from, Location to) const {
        return std::ranges::any_of(services_.vehicles, [&](const Vehicle& vehicle) {
            return vehicle.depot == from || vehicle.depot == to;
        });
    }

    /// Staying at a location is of use only between two different services, or a service and its depot.
    template <typename Visitor>
    void for_each_possible_move(const Visitor& visit) const {
        for (Location from = 0; from < locations_; ++from) {
            for (Location to = 0; to < locations_; ++to) {
                if (services_.travel(from, to) < infinity && (from != to || services_at_[from] > 1)) {
                    visit(from, to);
                }
            }
        }
    }

    /// Adds the `most` new moves from each location with the least scores below `limit`, if there are any.
    template <typename Score>
    bool add_moves(const Score& score, Cost limit, std::size_t most = moves_at_a_time) {
        std::vector<std::vector<std::pair<Cost, Location>>> ranked(locations_);
        for_each_possible_move([&](Location from, Location to) {
            if (const Cost own = score(from, to); own < limit && !is_variable_[from * locations_ + to]) {
                ranked[from].emplace_back(own, to);
            }
        });
        std::vector<lp::Variable> variables;
        for (Location from = 0; from < locations_; ++from) {
            std::ranges::sort(ranked[from]);
            ranked[from].resize(std::min(ranked[from].size(), most));
            for (const auto& [own, to] : ranked[from]) {
                if (!is_variable_[from * locations_ + to]) {
                    variables.push_back(take_move(from, to));
                }
            }
        }
        program_.add_variables(variables);
        return !variables.empty();
    }

    lp::Variable take_move(Location from, Location to) {
        is_variable_[from * locations_ + to] = true;
        if (symmetric_) {
            is_variable_[to * locations_ + from] = true;
        }
        moves_.emplace_back(from, to);
        lp::Variable variable{.cost = unit_cost_ * services_.travel(from, to),
                              .terms = {{row_out_of(from), 1}, {row_into(to), 1}}};
        for (std::size_t index = 0; index < cuts_.size(); ++index) {
            if (cuts_[index]->set()[from] != cuts_[index]->set()[to]) {
                variable.terms.push_back({first_cut_ + index, 1});
            }
        }
        return variable;
    }

    /// Without the bound, and without the duals that have the wrong sign by CLP's tolerance.
    [[nodiscard]] MoveBound master_duals() const {
        const std::span<const double> duals = program_.duals();
        MoveBound result;
        result.duals.services.assign(duals.begin(),
                                     duals.begin() + static_cast<std::ptrdiff_t>(services_.service_count));
        const auto take = [&](const SharedRow& row, double dual) {
            const bool counts = dual > 0 ? row->lower() > -infinity : dual < 0 && row->upper() < infinity;
            if (counts) {
                result.duals.rows.push_back({row, dual});
                result.duals.cut_value += dual * row->side();
            }
            return counts;
        };
        for (std::size_t index = 0; index < fleet_.size(); ++index) {
            take(fleet_[index], duals[first_cut_ - fleet_.size() + index]);
        }
        for (std::size_t index = 0; index < cuts_.size(); ++index) {
            if (take(cuts_[index], duals[first_cut_ + index])) {
                result.cuts.push_back(cuts_[index]);
            }
        }
        return result;
    }

    const Services& services_;
    std::size_t locations_;
    bool symmetric_;
    Cost unit_cost_;
    std::vector<std::shared_ptr<const FleetRow>> fleet_;
    std::vector<CrossingCuts::Cut> cuts_;
    std::vector<std::pair<Location, Location>> moves_;
    std::vector<bool> is_variable_;
    std::vector<int> services_at_;
    std::size_t first_cut_ = 0;
    std::size_t first_move_ = 0;
    lp::LinearProgram program_;
};

}  // namespace

MoveBound relax_to_moves(const Services& services, CrossingCuts& cuts, Cost artificial_price, Cost cutoff,
                         const Context& context) {
    MoveBound best{.bound = -infinity};
    try {
        MoveProgram program(services, artificial_price);
        if (const CrossingCuts::Cut all = cuts.cut_for(VertexSet(services.location_count, true))) {
            program.add_cuts({all});
        }
        for (std::size_t idle_rounds = 0; idle_rounds < idle_rounds_at_the_end;) {
            MoveBound own = program.solve(context.deadline);
            const Cost gap = std::min(cutoff - own.bound, std::abs(own.bound));
            idle_rounds =
                own.bound - best.bound > idle_share * gap + tolerance::violation ? 0 : idle_rounds + 1;
            if (own.bound >= best.bound) {
                best = std::move(own);
                context.progress.lower_bound(best.bound);
            }
            const std::vector<CrossingCuts::Cut> violated =
                best.bound < cutoff ? cuts.separate(program.flows(cuts)) : std::vector<CrossingCuts::Cut>();
            if (violated.empty()) {
                break;
            }
            program.add_cuts(violated);
        }
    } catch (const DeadlineReached&) {
        // The run's own time need not be up.
        return best;
    } catch (const NumericalLimit&) {
        // The master does not need this start.
        return best;
    }
    return best;
}

}  // namespace routebench::bcp

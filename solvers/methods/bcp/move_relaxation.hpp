#pragma once

#include <vector>

#include "solvers/cuts/crossing/crossing_cuts.hpp"

namespace routebench::bcp {

struct MoveBound {
    Cost bound = 0;
    /// They are feasible for the master, so they are a first stability centre. Their rows are the fleet's and
    /// the cuts.
    Duals duals{};
    /// Those with a dual.
    std::vector<SharedRow> cuts{};
};

/// A relaxation without routes, for any problem, by cutting planes. With x_m for how often a move is made,
/// y_o for whether a service is done in an orientation, and r_k for the routes of a vehicle type:
///
///     min  u (sum travel_m x_m + sum cost_o y_o) + sum fixed_k r_k
///          sum y_o = 1                                                        for each service, dual pi_s
///          the moves into v  = the orientations that begin at v + its routes  for each location v
///          the moves out of v = the orientations that end at v + its routes
///          the fleet's rows, and the capacity and odd cuts on the moves
///
/// u is the least unit cost, and time and load costs are left out. On points this is the two-index model with
/// rounded capacity cuts, and on roads the one-index model with directions and with the cuts lifted. Where
/// routes are reversible, a move stands for both directions and a location has one row. Long moves enter as
/// their reduced costs ask.
///
/// Each round's bound is computed from the duals, so that it does not rest on CLP's tolerances. It ends when
/// the bound reaches `cutoff` or tails off, and at the deadline returns what it has.
MoveBound relax_to_moves(const Services& services, CrossingCuts& cuts, Cost artificial_price, Cost cutoff,
                         const Context& context);

}  // namespace routebench::bcp

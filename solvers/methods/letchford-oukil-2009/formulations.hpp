#pragma once

#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"
#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

namespace routebench {

/// Gives `model` the variables and rows of a pricing MIP of Letchford and Oukil (2009, sections 4.1 and 4.2).
/// x says that an edge is served and y that it is traversed. A flow f >= 0 of remaining load keeps the served
/// edges connected to the depot 0 and within the capacity. Each minimises sum c_e y_e - sum pi_e x_e.
///
/// Directed (section 4.1), with binary x_ij and y_ij:
///
///     x_ij + x_ji <= 1                                                        (2)
///     y_ij >= x_ij                                                            (3)
///     y(delta+(i)) = y(delta-(i))                           for i != 0        (4)
///     f(delta+(i)) - f(delta-(i)) + sum_j q_ij x_ij = 0     for i != 0        (5)
///     f(delta+(0)) - f(delta-(0)) + sum_j q_0j x_0j <= Q                      (6)
///     f_ij <= Q y_ij - q_ij x_ij                                              (7), (8)
///     y(delta+(0)) = 1
///
/// Undirected (section 4.2), with binary x_e, y_e in {0, 1, 2} and whole z_i:
///
///     y_e >= x_e
///     y(delta(i)) = 2 z_i for i != 0, and y(delta(0)) = 2
///     (5) and (6), with half of each served demand at each end of its edge
///     f_ij, f_ji <= (Q y_e - q_e x_e) / 2
///
/// Mixed, which section 4.2 leaves to the reader: binary x_e <= y_ij + y_ji, the directed rows for y, f_ij <=
/// Q y_ij, and the undirected (5) and (6). Then f is the load that remains half way along an edge.
///
/// The bounds on y assume costs that are not negative and the same both ways (the paper's appendix). All
/// three also state sum q_e x_e <= Q. (5) and (6) imply it, so it leaves the LP as it is, but CBC derives
/// cover cuts only from a row that it sees. The variables do not depend on the duals.
void formulate(RouteModel& model, Formulation formulation);

}  // namespace routebench

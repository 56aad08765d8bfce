#pragma once

#include "solvers/methods/letchford-oukil-2009/elementary_mip.hpp"
#include "solvers/methods/letchford-oukil-2009/route_model.hpp"

namespace routebench {

/// Gives `model` the variables and rows of a pricing MIP of Letchford and Oukil (2009, sections 4.1 and 4.2).
///
/// Each minimises sum c_e y_e - sum pi_e x_e over routes that leave the depot once. A flow f of remaining
/// load keeps the served edges connected to the depot and within the capacity.
void formulate(RouteModel& model, Formulation formulation);

}  // namespace routebench

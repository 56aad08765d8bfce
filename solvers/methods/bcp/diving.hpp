#pragma once

#include "solvers/methods/bcp/relaxation.hpp"

namespace routebench::bcp {

/// Looks for a solution near the master's: it fixes the largest routes, prices the rest by a beam, and so on
/// (after Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa 2019). It stops before the master's value reaches the
/// cutoff, and returns the last routes, largest first, for the heuristic to complete.
///
/// It also stops once it has done `most_work`. The master must
/// be solved, and is solved again afterwards. Throws as pricing does.
std::vector<Route> dive(Relaxation& relaxation, const Services& services, double most_work,
                        Incumbent& incumbent, const Context& context);

}  // namespace routebench::bcp

#pragma once

#include <memory>

#include "solvers/solver.hpp"

namespace routebench::test {

/// `naughty` reports a bound of 20 and a solution of one route for each edge, and then does what `act` says.
/// With "wait" it writes its process's number to the file "waiting", and goes on once the file "go" exists.
std::unique_ptr<const Solver> make_naughty_solver();

}  // namespace routebench::test

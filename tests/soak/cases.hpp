#pragma once

#include <map>
#include <string>
#include <vector>

#include "solvers/solver.hpp"

namespace routebench::soak {

/// A solver with its settings and seed.
struct Run {
    const Solver* solver = nullptr;
    std::map<std::string, std::string> settings{};
    std::uint64_t seed = 1;
    /// The one that its settings started from, if the solver has any.
    std::string preset{};
};

/// Exhaustive search gives the right answer up to so many services.
inline constexpr std::size_t most_exhaustive_services = 9;

/// A small instance and one run, which exhaustive search judges; or one of 12 to 40 services and several
/// runs, which must agree with each other and with the first run repeated on a twin.
struct Case {
    Instance instance;
    std::vector<Run> runs;
};

/// The endless, seeded series of cases.
class CaseSeries {
public:
    /// Each case tests one of `tested`, and a large one sets it against one of `all`. One case in
    /// `large_one_in` is large, and none if that is 0. The solvers must outlive the cases.
    CaseSeries(const std::vector<const Solver*>& tested, std::vector<const Solver*> all, std::uint64_t seed,
               std::size_t large_one_in);

    [[nodiscard]] Case at(std::size_t number) const;

private:
    /// Each solver with each of its problems.
    std::vector<std::pair<const Solver*, Problem>> pairings_;
    std::vector<const Solver*> all_;
    std::uint64_t seed_;
    std::size_t large_one_in_;
};

}  // namespace routebench::soak

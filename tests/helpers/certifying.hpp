#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "problems/checking/certificates/certificate.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {

/// Proves the optimum 30 of `kite`. The services cost 18. A vehicle must move across the border of {4} once,
/// and across those of {3, 4} and {2, 3, 4} twice each, since either needs two vehicles: 18 + 2 + 2 * 2 + 2
/// * 3.
inline constexpr std::string_view kite_certificate = R"({
  "format": "routebench-certificate", "version": 1, "lower_bound": 30, "scale": 1,
  "solution": [{"visits": [1, 2, -3]}, {"visits": [4]}],
  "counts": [{"crossings": [4]}, {"crossings": [3, 4]}, {"crossings": [2, 3, 4]}],
  "tree": [{"service_duals": [3, 4, 5, 6], "count_duals": [[1, 2], [2, 2], [3, 3]]}]
})";

struct CertifiedRun {
    Reports reports{};
    /// With the best solution, and read back from its file's text. Absent if the solver gave none.
    std::optional<Certificate> proof{};
};

/// As solve(), for a listener that wants a certificate.
CertifiedRun certify(const Instance& instance, const Attempt& attempt);

/// Every problem but carp-sd.
std::vector<Problem> certifiable_problems();

}  // namespace routebench::test

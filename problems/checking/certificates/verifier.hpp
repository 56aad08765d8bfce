#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "problems/checking/certificates/certificate.hpp"
#include "problems/model/instance.hpp"

namespace routebench {

struct VerifierLimits {
    /// In looks at a move or a label.
    double work = 2e11;
    double memory_mb = 4096;
};

/// What a certificate proves. If it fails, it proves nothing, and only `failure` and `work` are set.
struct Verification {
    /// The first step that does not hold.
    std::optional<std::string> failure{};
    /// Infinite if there is no solution.
    Cost lower_bound = 0;
    /// The checker's cost of the certificate's solution.
    std::optional<Cost> upper_bound{};
    /// Set if the solution is optimal: none is cheaper by more than this. It is 0 where costs are whole
    /// numbers, and otherwise at most a millionth of the cost.
    std::optional<Cost> epsilon{};
    /// On the value of the certificate's LP.
    std::optional<Cost> lp_lower_bound{};
    std::optional<Cost> lp_upper_bound{};
    std::size_t leaves = 0;
    std::uint64_t work = 0;
};

/// Checks a certificate against the instance alone, in whole numbers, and trusts nothing in it. It does not
/// look at the certificate's subject: what it proves holds for `instance`.
///
/// Each solution lies in one leaf of the tree. With the leaf's duals pi and y, and its routes r, it costs
///
///     sum_s pi_s + sum_k y_k count_k + sum_r reduced cost of r.
///
/// The range of count k bounds the second sum, and a search over all routes bounds each term of the third.
Verification verify_certificate(const Instance& instance, const Certificate& proof,
                                const VerifierLimits& limits = {});

/// Why no certificate for the instance can be verified, or nothing.
std::optional<std::string> why_unverifiable(const Instance& instance);

/// Why the certificate is not about this file with these options, or nothing if it is, or names none.
std::optional<std::string> why_other_subject(const Certificate& proof, const certificate::Subject& subject);

}  // namespace routebench

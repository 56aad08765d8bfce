#pragma once

#include <array>
#include <string_view>

#include "analysis/claims/claim_spec.hpp"

namespace routebench {

enum class Finding {
    holds,
    /// The runs show the opposite of the claim as stated, its factor or threshold included.
    reversed,
    undecided,
};

/// In the order of Finding.
inline constexpr std::array<std::string_view, 3> finding_names{"holds", "reversed", "undecided"};

struct Judgement {
    std::string claim{};
    std::string section{};
    Finding finding = Finding::undecided;
    /// What was measured, in words and numbers.
    std::string figure{};
    /// Of the solvers that it is about.
    std::string preset{};
    /// The aggregate, or the ratio of the two sides, unless unfinished runs leave it open.
    std::optional<double> value{};
    /// Of the test, if there is one.
    std::optional<double> p{};
    std::size_t instances = 0;
};

/// A claim holds, or is reversed, only if that is so whatever the unfinished runs would have given.
///
/// A test is therefore made on the values that are least favourable to the finding in question. The exception
/// is an instance that neither side finished, which is a tie, as it is between times cut off at one limit.
Judgement judge(const ClaimSpec& claim, const Results& results);

}  // namespace routebench

#pragma once

#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench::lp {

/// CLP and CBC decide feasibility to about 1e-7 of a row's size. With whole coefficients up to this, an
/// integer point meets a row or clearly misses it. With larger ones, "infeasible" is no proof, so round such
/// a row to a relaxation.
inline constexpr double largest_safe_coefficient = 0x1p20;

/// A coefficient of a row or a variable. Terms with the same index add up.
struct Term {
    std::size_t index = 0;
    double value = 0;

    bool operator==(const Term&) const = default;
};
using Terms = std::vector<Term>;

/// lower <= terms <= upper.
struct Row {
    Terms terms{};
    double lower = -infinity;
    double upper = infinity;
};

struct Variable {
    double cost = 0;
    double lower = 0;
    double upper = infinity;
    /// Its coefficients in the rows that exist when it is added.
    Terms terms{};
};

}  // namespace routebench::lp

#pragma once

#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench::lp {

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

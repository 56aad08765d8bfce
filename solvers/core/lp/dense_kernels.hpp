#pragma once

#include <cstdint>
#include <span>

#include "solvers/core/lp/model.hpp"

/// The inner loops of DenseSimplex, on the best vector instructions that this processor has. They round alike
/// on every processor. Lengths are multiples of `padding`.
namespace routebench::lp::dense {

inline constexpr std::size_t padding = 32;

constexpr std::size_t padded(std::size_t length) {
    return (length + padding - 1) / padding * padding;
}

/// A row of the matrix, and its factors in two sums.
struct WeightedRow {
    const std::int16_t* row = nullptr;
    double first = 0;
    double second = 0;
};

/// sum = the terms' values times their vectors, which lie `stride` apart.
void combine(const double* vectors, std::size_t stride, std::span<const Term> terms, std::span<double> sum);
/// The same for two sums of rows. The second is left out if it is empty.
void combine_rows(std::span<const WeightedRow> rows, std::span<double> first, std::span<double> second);
/// target += factor * source.
void add_multiple(std::span<double> target, double factor, const double* source);
double dot(std::span<const double> left, const double* right);

}  // namespace routebench::lp::dense

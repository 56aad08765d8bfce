#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include <ClpSimplex.hpp>
#include <CoinError.hpp>

#include "solvers/core/lp/model.hpp"

// Private to this folder: nothing outside it includes COIN-OR.
namespace routebench::lp {

/// Sparse vectors as COIN-OR takes them. Repeated indices, on which it throws, are summed.
struct PackedVectors {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> indices{};
    std::vector<double> values{};

    void append(Terms terms);
};

/// A bound with COIN-OR's spelling of infinity.
double coin_bound(double bound);

void append_rows(ClpSimplex& simplex, std::span<const Row> rows);

/// Throws std::domain_error on a cost that CLP would abort on or answer wrongly: NaN, or 1e15 and above.
void append_variables(ClpSimplex& simplex, std::span<const Variable> variables);

/// Whether no coefficient is above largest_safe_coefficient.
bool has_safe_coefficients(const ClpSimplex& simplex);

/// Runs `work`, turning a CoinError, which is no std::exception, into one.
template <typename Work>
auto translating_errors(const Work& work) {
    try {
        return work();
    } catch (const CoinError& error) {
        throw std::runtime_error("COIN-OR failed in " + error.methodName() + ": " + error.message());
    }
}

}  // namespace routebench::lp

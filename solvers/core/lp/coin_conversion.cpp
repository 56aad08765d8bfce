#include "solvers/core/lp/coin_conversion.hpp"

#include <algorithm>
#include <cmath>

namespace routebench::lp {
namespace {

/// From here on CLP reports false infeasibility.
constexpr double unsafe_cost = 1e15;

}  // namespace

void PackedVectors::append(Terms terms) {
    std::ranges::sort(terms, {}, &Term::index);
    for (auto term = terms.begin(); term != terms.end();) {
        const std::size_t index = term->index;
        double sum = 0;
        for (; term != terms.end() && term->index == index; ++term) {
            sum += term->value;
        }
        if (sum != 0) {
            indices.push_back(static_cast<int>(index));
            values.push_back(sum);
        }
    }
    starts.push_back(static_cast<CoinBigIndex>(indices.size()));
}

double coin_bound(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

void append_rows(ClpSimplex& simplex, std::span<const Row> rows) {
    PackedVectors packed;
    std::vector<double> lower;
    std::vector<double> upper;
    for (const Row& row : rows) {
        packed.append(row.terms);
        lower.push_back(coin_bound(row.lower));
        upper.push_back(coin_bound(row.upper));
    }
    translating_errors([&] {
        simplex.addRows(static_cast<int>(rows.size()), lower.data(), upper.data(), packed.starts.data(),
                        packed.indices.data(), packed.values.data());
    });
}

void append_variables(ClpSimplex& simplex, std::span<const Variable> variables) {
    PackedVectors packed;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;
    for (const Variable& variable : variables) {
        if (!(std::abs(variable.cost) < unsafe_cost)) {
            throw std::domain_error("a cost of " + std::to_string(variable.cost) + " is too large for CLP");
        }
        packed.append(variable.terms);
        lower.push_back(coin_bound(variable.lower));
        upper.push_back(coin_bound(variable.upper));
        costs.push_back(variable.cost);
    }
    translating_errors([&] {
        simplex.addColumns(static_cast<int>(variables.size()), lower.data(), upper.data(), costs.data(),
                           packed.starts.data(), packed.indices.data(), packed.values.data());
    });
}

bool has_safe_coefficients(const ClpSimplex& simplex) {
    const CoinPackedMatrix* const matrix = simplex.matrix();
    for (int vector = 0; matrix != nullptr && vector < matrix->getMajorDim(); ++vector) {
        const std::span values(matrix->getElements() + matrix->getVectorFirst(vector),
                               static_cast<std::size_t>(matrix->getVectorSize(vector)));
        if (std::ranges::any_of(values,
                                [](double value) { return std::abs(value) > largest_safe_coefficient; })) {
            return false;
        }
    }
    return true;
}

}  // namespace routebench::lp

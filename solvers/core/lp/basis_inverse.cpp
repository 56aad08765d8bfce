#include "solvers/core/lp/basis_inverse.hpp"

#include <algorithm>
#include <cmath>

namespace routebench::lp::dense {
namespace {

/// An entry below this is what rounding has left of a zero.
constexpr double negligible_entry = 1e-13;

}  // namespace

void BasisInverse::reset(std::size_t size) {
    size_ = size;
    stride_ = padded(size);
    entries_.assign(size * stride_, 0);
    for (std::size_t row = 0; row < size; ++row) {
        entries_[row * stride_ + row] = 1;
    }
}

void BasisInverse::add_row(Vector coefficients) {
    if (size_ == stride_) {
        Vector wider(size_ * (stride_ + padding));
        for (std::size_t row = 0; row < size_; ++row) {
            std::ranges::copy(column(row), &wider[row * (stride_ + padding)]);
        }
        entries_ = std::move(wider);
        stride_ += padding;
    }
    coefficients.resize(padded(size_));
    for (std::size_t row = 0; row < size_; ++row) {
        entries_[row * stride_ + size_] = -dot(column(row), coefficients.data());
    }
    entries_.resize((size_ + 1) * stride_);
    entries_[size_ * stride_ + size_] = 1;
    ++size_;
}

void BasisInverse::keep(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& positions) {
    const std::size_t stride = padded(rows.size());
    Vector kept(rows.size() * stride);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::span<const double> old = column(rows[row]);
        std::ranges::transform(positions, &kept[row * stride],
                               [&](std::size_t position) { return old[position]; });
    }
    entries_ = std::move(kept);
    size_ = rows.size();
    stride_ = stride;
}

void BasisInverse::solve(std::span<const Term> terms, Vector& result) const {
    result.resize(padded(size_));
    combine(entries_.data(), stride_, terms, result);
}

void BasisInverse::solve_transposed(const Vector& by_position, Vector& result) const {
    result.assign(padded(size_), 0);
    for (std::size_t row = 0; row < size_; ++row) {
        result[row] = dot(column(row), by_position.data());
    }
}

void BasisInverse::row_at(std::size_t position, Vector& result) const {
    result.assign(padded(size_), 0);
    for (std::size_t row = 0; row < size_; ++row) {
        const double entry = entries_[row * stride_ + position];
        result[row] = std::abs(entry) < negligible_entry ? 0 : entry;
    }
}

void BasisInverse::pivot(std::size_t position, const Vector& entering, const Vector& row) {
    for (std::size_t own = 0; own < size_; ++own) {
        const double multiple = row[own] / entering[position];
        if (multiple != 0) {
            add_multiple({&entries_[own * stride_], padded(size_)}, -multiple, entering.data());
        }
        entries_[own * stride_ + position] = multiple;
    }
}

}  // namespace routebench::lp::dense

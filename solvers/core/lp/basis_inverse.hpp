#pragma once

#include <new>
#include <vector>

#include "solvers/core/lp/dense_kernels.hpp"

namespace routebench::lp::dense {

/// Vectors that begin at a cache line, so that no load spans two.
template <typename Item>
struct LineAllocator {
    using value_type = Item;  // NOLINT(readability-identifier-naming): the standard library's name
    static constexpr std::align_val_t line{64};

    LineAllocator() = default;
    template <typename Other>
    explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}
    Item* allocate(std::size_t count) {
        return static_cast<Item*>(::operator new(count * sizeof(Item), line));
    }
    void deallocate(Item* items, std::size_t /*count*/) { ::operator delete(items, line); }
    bool operator==(const LineAllocator&) const = default;
};
using Vector = std::vector<double, LineAllocator<double>>;

/// The inverse of a basis, written out. It has a column for each row of the LP, and an entry in it for each
/// *position* of the basis. Vectors are padded with zeros.
class BasisInverse {
public:
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::span<const double> column(std::size_t row) const {
        return {&entries_[row * stride_], padded(size_)};
    }

    /// That of the slacks alone.
    void reset(std::size_t size);
    /// Adds a row whose slack takes a new position. `coefficients` are those of the basic variables.
    void add_row(Vector coefficients);
    /// Keeps these rows and positions, in this order. The other rows' slacks must hold the other positions.
    void keep(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& positions);

    /// The inverse times a column of the LP.
    void solve(std::span<const Term> terms, Vector& result) const;
    /// A vector over the positions, times the inverse.
    void solve_transposed(const Vector& by_position, Vector& result) const;
    void row_at(std::size_t position, Vector& result) const;
    /// Gives a position to the variable whose solve() is `entering`. `row` is row_at() that position.
    void pivot(std::size_t position, const Vector& entering, const Vector& row);

private:
    std::size_t size_ = 0;
    std::size_t stride_ = 0;
    Vector entries_;
};

}  // namespace routebench::lp::dense

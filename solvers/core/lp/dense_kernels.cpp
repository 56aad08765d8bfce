#include "solvers/core/lp/dense_kernels.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set, and chooses among them at run time.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/core/lp/dense_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace routebench::lp::dense::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Four vectors at a time hide the latency of a sum.
using Reals = hn::CappedTag<double, padding / 4>;

HWY_INLINE hn::Vec<Reals> plus_product(hn::Vec<Reals> sum, hn::Vec<Reals> left, hn::Vec<Reals> right) {
    return hn::Add(sum, hn::Mul(left, right));
}

HWY_INLINE hn::Vec<Reals> widened(const std::int16_t* numbers) {
    const hn::Rebind<std::int16_t, Reals> narrow;
    return hn::PromoteTo(Reals(),
                         hn::PromoteTo(hn::Rebind<std::int32_t, Reals>(), hn::LoadU(narrow, numbers)));
}

void combine_kernel(const double* vectors, std::size_t stride, std::span<const Term> terms,
                    std::span<double> sum) {
    const Reals tag;
    const std::size_t lanes = hn::Lanes(tag);
    for (std::size_t at = 0; at < sum.size(); at += 4 * lanes) {
        auto one = hn::Zero(tag);
        auto two = one;
        auto three = one;
        auto four = one;
        for (const Term& term : terms) {
            const double* const own = vectors + term.index * stride + at;
            const auto factor = hn::Set(tag, term.value);
            one = plus_product(one, factor, hn::LoadU(tag, own));
            two = plus_product(two, factor, hn::LoadU(tag, own + lanes));
            three = plus_product(three, factor, hn::LoadU(tag, own + 2 * lanes));
            four = plus_product(four, factor, hn::LoadU(tag, own + 3 * lanes));
        }
        hn::StoreU(one, tag, &sum[at]);
        hn::StoreU(two, tag, &sum[at + lanes]);
        hn::StoreU(three, tag, &sum[at + 2 * lanes]);
        hn::StoreU(four, tag, &sum[at + 3 * lanes]);
    }
}

/// Adds four rows to the sums.
template <bool WithSecond>
HWY_INLINE void add_four_rows(const std::array<WeightedRow, 4>& rows, std::span<double> first,
                              double* second) {
    const Reals tag;
    for (std::size_t at = 0; at < first.size(); at += hn::Lanes(tag)) {
        const auto one = widened(rows[0].row + at);
        const auto two = widened(rows[1].row + at);
        const auto three = widened(rows[2].row + at);
        const auto four = widened(rows[3].row + at);
        auto sum = plus_product(hn::LoadU(tag, &first[at]), hn::Set(tag, rows[0].first), one);
        sum = plus_product(sum, hn::Set(tag, rows[1].first), two);
        sum = plus_product(sum, hn::Set(tag, rows[2].first), three);
        hn::StoreU(plus_product(sum, hn::Set(tag, rows[3].first), four), tag, &first[at]);
        if constexpr (WithSecond) {
            sum = plus_product(hn::LoadU(tag, second + at), hn::Set(tag, rows[0].second), one);
            sum = plus_product(sum, hn::Set(tag, rows[1].second), two);
            sum = plus_product(sum, hn::Set(tag, rows[2].second), three);
            hn::StoreU(plus_product(sum, hn::Set(tag, rows[3].second), four), tag, second + at);
        }
    }
}

void combine_rows_kernel(std::span<const WeightedRow> rows, std::span<double> first,
                         std::span<double> second) {
    for (std::size_t next = 0; next < rows.size(); next += 4) {
        std::array<WeightedRow, 4> four;
        for (std::size_t own = 0; own < four.size(); ++own) {
            four[own] = next + own < rows.size() ? rows[next + own] : WeightedRow{rows[next].row};
        }
        second.empty() ? add_four_rows<false>(four, first, nullptr)
                       : add_four_rows<true>(four, first, second.data());
    }
}

void add_multiple_kernel(std::span<double> target, double factor, const double* source) {
    const Reals tag;
    for (std::size_t at = 0; at < target.size(); at += hn::Lanes(tag)) {
        hn::StoreU(
            plus_product(hn::LoadU(tag, &target[at]), hn::Set(tag, factor), hn::LoadU(tag, source + at)), tag,
            &target[at]);
    }
}

/// There are sixteen running sums, whatever the length of a vector.
double dot_kernel(std::span<const double> left, const double* right) {
    const Reals tag;
    constexpr std::size_t half = padding / 4;
    std::array<double, half> sums{};
    for (std::size_t lane = 0; lane < half; lane += hn::Lanes(tag)) {
        auto even = hn::Zero(tag);
        auto odd = even;
        for (std::size_t at = lane; at < left.size(); at += 2 * half) {
            even = plus_product(even, hn::LoadU(tag, &left[at]), hn::LoadU(tag, right + at));
            odd = plus_product(odd, hn::LoadU(tag, &left[at + half]), hn::LoadU(tag, right + at + half));
        }
        hn::StoreU(hn::Add(even, odd), tag, &sums[lane]);
    }
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

}  // namespace routebench::lp::dense::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace routebench::lp::dense {

HWY_EXPORT(combine_kernel);
HWY_EXPORT(combine_rows_kernel);
HWY_EXPORT(add_multiple_kernel);
HWY_EXPORT(dot_kernel);

void combine(const double* vectors, std::size_t stride, std::span<const Term> terms, std::span<double> sum) {
    HWY_DYNAMIC_DISPATCH(combine_kernel)(vectors, stride, terms, sum);
}

void combine_rows(std::span<const WeightedRow> rows, std::span<double> first, std::span<double> second) {
    std::ranges::fill(first, 0);
    std::ranges::fill(second, 0);
    HWY_DYNAMIC_DISPATCH(combine_rows_kernel)(rows, first, second);
}

void add_multiple(std::span<double> target, double factor, const double* source) {
    HWY_DYNAMIC_DISPATCH(add_multiple_kernel)(target, factor, source);
}

double dot(std::span<const double> left, const double* right) {
    return HWY_DYNAMIC_DISPATCH(dot_kernel)(left, right);
}

}  // namespace routebench::lp::dense
#endif

#pragma once

#include <span>

#include "solvers/pricing/q_routes/capacity_indexed_row.hpp"

namespace routebench::robust {

/// An edge that a branch has forbidden in both directions.
using BarredEdge = std::pair<Stop, Stop>;

/// Vehicle types that drive the same arcs at the same cost, so that one dynamic program prices them all
/// (section 4.3): those that share a depot and a cost for each unit of distance.
struct VehicleClass {
    std::vector<std::size_t> types{};
    std::size_t capacity = 0;
    /// By rows, the depot last.
    std::vector<Cost> arc_costs{};
};

std::vector<VehicleClass> vehicle_classes(const Services& services);

/// The reduced costs (13) of the arcs with one capacity index at a time.
///
/// A table for all indices would take longer to fill than the pricing takes. A set term's coefficients have
/// few steps, though, so one matrix is kept and updated at the steps. An arc into a set is one that ends in
/// it, less those that lie within it, so a step changes only two vectors and the set's own block.
class ArcCosts {
public:
    /// Whether a row of the matrix holds the arcs out of a stop, or into it.
    enum class Layout { by_tail, by_head };

    /// The duals' rows must outlive this object.
    ArcCosts(const Clients& clients, const VehicleClass& vehicles, const Duals& duals,
             std::span<const BarredEdge> barred, Layout layout);

    void move_to(std::size_t index);

    /// An arc's reduced cost is its entry in the row, plus the offsets of the row and the column. Loops and
    /// barred arcs are infinite.
    [[nodiscard]] const Cost* row(Stop stop) const { return &matrix_[stop * stops_]; }
    [[nodiscard]] Cost row_offset(Stop stop) const { return by_tail_ ? at_tail_[stop] : at_head_[stop]; }
    [[nodiscard]] Cost column_offset(Stop stop) const { return by_tail_ ? at_head_[stop] : at_tail_[stop]; }
    [[nodiscard]] Cost at(Stop from, Stop to) const {
        return matrix_[entry(from, to)] + at_tail_[from] + at_head_[to];
    }

private:
    template <typename Term>
    struct Weighted {
        const Term* term = nullptr;
        double dual = 0;
    };

    [[nodiscard]] std::size_t entry(Stop from, Stop to) const {
        return by_tail_ ? from * stops_ + to : to * stops_ + from;
    }

    std::size_t stops_;
    bool by_tail_;
    std::vector<Cost> matrix_;
    std::vector<Cost> at_tail_;
    std::vector<Cost> at_head_;
    std::vector<Weighted<SetTerm>> sets_;
    std::vector<Weighted<ArcTerm>> arcs_;
    /// no_index before the first move.
    std::size_t index_ = no_index;
};

}  // namespace routebench::robust

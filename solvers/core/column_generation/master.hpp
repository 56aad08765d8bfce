#pragma once

#include "solvers/core/column_generation/branching_master.hpp"
#include "solvers/core/column_generation/covering_master.hpp"

namespace routebench {

using Share = RouteValue;

/// Both masters behind the one class of release 0.2. It starts as the one whose constructor is called, and
/// takes the rows of either.
class Master : public CoveringMaster, public BranchingMaster {
public:
    explicit Master(const Instance& instance)
        : RestrictedMaster(instance, Coverage::at_least_once),
          CoveringMaster(instance),
          BranchingMaster(instance) {}
    Master(const Instance& instance, Coverage coverage, Cost artificial_price)
        : RestrictedMaster(instance, coverage),
          CoveringMaster(instance, WithoutColumns{}),
          BranchingMaster(instance, coverage, artificial_price) {}

    [[nodiscard]] std::vector<Share> shares() const { return route_values(); }

private:
    void add_side_terms(const Column& column, Kind kind, lp::Terms& terms) const override {
        CoveringMaster::add_side_terms(column, kind, terms);
        BranchingMaster::add_side_terms(column, kind, terms);
    }
    void add_side_duals(Duals& duals) const override {
        CoveringMaster::add_side_duals(duals);
        BranchingMaster::add_side_duals(duals);
    }
    void forget_side_rows(const std::vector<std::size_t>& sides) override {
        CoveringMaster::forget_side_rows(sides);
        BranchingMaster::forget_side_rows(sides);
    }
};

}  // namespace routebench

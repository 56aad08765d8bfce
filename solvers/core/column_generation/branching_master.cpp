#include "solvers/core/column_generation/branching_master.hpp"

namespace routebench {

BranchingMaster::BranchingMaster(const Instance& instance, Coverage coverage, Cost artificial_price)
    : RestrictedMaster(instance, coverage) {
    std::vector<Column> caps;
    Column artificial{.cost = artificial_price};
    for (ServiceId service = 0; service < instance.service_count(); ++service) {
        caps.push_back({.visits = {{service}}, .cost = artificial_price});
        artificial.visits.push_back({service});
    }
    append(std::move(caps), Kind::cap);
    append({artificial}, Kind::artificial);
}

lp::Row BranchingMaster::over_columns(const RouteRow& row) const {
    lp::Row result{.lower = row.lower(), .upper = row.upper()};
    for (std::size_t index = 0; index < columns().size(); ++index) {
        const double value = kind_of(index) == Kind::artificial ? row.side()
                             : is_removable(index)              ? row.coefficient(columns()[index])
                                                                : 0;
        if (value != 0) {
            result.terms.push_back({index, value});
        }
    }
    return result;
}

void BranchingMaster::add_rows(const std::vector<SharedRow>& rows) {
    rows_.resize(side_row_count());
    std::vector<lp::Row> added;
    added.reserve(rows.size());
    for (const SharedRow& row : rows) {
        added.push_back(over_columns(*row));
        rows_.push_back(row);
    }
    program().add_rows(added);
}

void BranchingMaster::remove_rows_if(const std::function<bool(const SharedRow&, double)>& unwanted) {
    std::vector<std::size_t> sides;
    for (std::size_t side = 0; side < rows_.size(); ++side) {
        if (rows_[side] && unwanted(rows_[side], program().activities()[row_of(side)])) {
            sides.push_back(side);
        }
    }
    remove_side_rows(sides);
}

std::vector<SharedRow> BranchingMaster::route_rows() const {
    std::vector<SharedRow> rows = rows_;
    std::erase(rows, nullptr);
    return rows;
}

void BranchingMaster::bar_columns_if(const std::function<bool(const Column&)>& forbidden) {
    for (std::size_t index = 0; index < columns().size(); ++index) {
        if (is_removable(index)) {
            set_barred(index, forbidden(columns()[index]));
        }
    }
}

Cost BranchingMaster::estimate(const SharedRow& row, const std::function<bool(const Column&)>& forbidden) {
    std::vector<std::size_t> barred;
    for (std::size_t index = 0; forbidden && index < columns().size(); ++index) {
        if (kind_of(index) == Kind::route && forbidden(columns()[index])) {
            barred.push_back(index);
        }
    }
    return program().estimate(barred, row ? std::vector{over_columns(*row)} : std::vector<lp::Row>());
}

void BranchingMaster::add_side_terms(const Column& column, Kind kind, lp::Terms& terms) const {
    for (std::size_t side = 0; kind == Kind::route && side < rows_.size(); ++side) {
        if (const double value = rows_[side] ? rows_[side]->coefficient(column) : 0; value != 0) {
            terms.push_back({row_of(side), value});
        }
    }
}

void BranchingMaster::add_side_duals(Duals& duals) const {
    for (std::size_t side = 0; side < rows_.size(); ++side) {
        if (const double dual = program().duals()[row_of(side)]; rows_[side] && dual != 0) {
            duals.cut_value += dual * rows_[side]->side();
            duals.rows.push_back({rows_[side], dual});
        }
    }
}

void BranchingMaster::forget_side_rows(const std::vector<std::size_t>& sides) {
    erase_at(rows_, sides);
}

}  // namespace routebench

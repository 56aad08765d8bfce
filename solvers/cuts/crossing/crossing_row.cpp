#include "solvers/cuts/crossing/crossing_row.hpp"

#include "solvers/core/column_generation/row_pricer.hpp"

namespace routebench {

double CrossingRow::coefficient(const Column& column) const {
    int count = 0;
    for_each_move(services_, column, [&](Location from, Location to) { count += set_[from] ^ set_[to]; });
    return count;
}

void CrossingRow::price(double dual, RowPricer& pricer) const {
    pricer.per_crossing(set_, dual);
}

}  // namespace routebench

#include "solvers/pricing/q_routes/capacity_indexed_row.hpp"

namespace routebench::robust {

CapacityIndexedRow::CapacityIndexedRow(const Clients& clients, Family family, Sense sense, double side,
                                       std::vector<SetTerm> sets, std::vector<ArcTerm> arcs)
    : RouteRow(sense, side),
      clients_(clients),
      family_(family),
      sets_(std::move(sets)),
      arcs_(std::move(arcs)) {
    const std::size_t stops = clients.count() + 1U;
    holds_.resize((sets_.size() + 1) * stops);
    for (std::size_t set = 0; set < sets_.size(); ++set) {
        for (const Stop member : sets_[set].members) {
            holds_[set * stops + member] = 1;
        }
    }
    for (const ArcTerm& arc : arcs_) {
        holds_[sets_.size() * stops + arc.from] = 1;
        holds_[sets_.size() * stops + arc.to] = 1;
    }
}

double CapacityIndexedRow::coefficient(const Column& column) const {
    int sum = 0;
    const std::uint8_t* holds = holds_.data();
    for (const SetTerm& set : sets_) {
        clients_.for_each_arc(column.visits, [&](Stop from, Stop to, std::size_t index) {
            if (holds[from] != holds[to]) {
                sum += holds[to] != 0 ? set.entering[index] : set.leaving[index];
            }
        });
        holds += clients_.count() + 1U;
    }
    if (!arcs_.empty()) {
        clients_.for_each_arc(column.visits, [&](Stop from, Stop to, std::size_t index) {
            if ((holds[from] & holds[to]) != 0) {
                for (const ArcTerm& arc : arcs_) {
                    sum += arc.from == from && arc.to == to ? arc.coefficients[index] : 0;
                }
            }
        });
    }
    return sum;
}

double CapacityIndexedRow::violation_by(const std::vector<RouteValue>& support) const {
    double activity = 0;
    for (const RouteValue& route : support) {
        activity += route.value * coefficient(*route.column);
    }
    return violation(activity);
}

SetTerm entries_into(ClientSet set, const Clients& clients) {
    return {std::move(set), ByIndex(clients.capacity + 1, 1), ByIndex(clients.capacity + 1, 0)};
}

}  // namespace routebench::robust

#include "solvers/cuts/rank_one/rank_one_row.hpp"

#include <numeric>

#include "solvers/core/column_generation/row_pricer.hpp"

namespace routebench {
namespace {

unsigned side_of(const RankOneCut& cut) {
    unsigned sum = 0;
    for (const RankOneCut::Member& member : cut.members) {
        sum += member.weight;
    }
    return sum / cut.denominator;
}

struct RankOneFinder final : RowPricer {
    const RankOneCut* found = nullptr;

    void other_row() override {}
    void per_rank_one_unit(const RankOneCut& cut, double /*dual*/) override { found = &cut; }
};

}  // namespace

RankOneRow::RankOneRow(RankOneCut cut, std::size_t service_count)
    : RouteRow(Sense::at_most, side_of(cut)), cut_(std::move(cut)), weights_(service_count, -1) {
    for (const ServiceId service : cut_.memory) {
        weights_[service] = 0;
    }
    for (const RankOneCut::Member& member : cut_.members) {
        weights_[member.service] = static_cast<std::int8_t>(member.weight);
    }
}

RankOneRow::RankOneRow(RankOneCut cut, const Services& services)
    : RankOneRow(std::move(cut), services.service_count) {
    if (cut_.moves) {
        services_ = &services;
        moves_.resize(services.location_count * services.location_count);
        for (const auto& [one, other] : *cut_.moves) {
            moves_[one * services.location_count + other] = true;
            moves_[other * services.location_count + one] = true;
        }
    }
}

double RankOneRow::coefficient(const Column& column) const {
    const auto denominator = static_cast<int>(cut_.denominator);
    int count = 0;
    int remainder = 0;
    const Visit* last = nullptr;
    for (const Visit& visit : column.visits) {
        const std::int8_t weight = weights_[visit.service];
        if (services_ != nullptr && remainder > 0 && weight >= 0 &&
            !moves_[services_->orientations[services_->index_of(*last)].exit * services_->location_count +
                    services_->orientations[services_->index_of(visit)].entry]) {
            remainder = 0;
        }
        last = &visit;
        remainder = (remainder + weight) * static_cast<int>(weight >= 0);
        const int overflow = static_cast<int>(remainder >= denominator);
        count += overflow;
        remainder -= overflow * denominator;
    }
    return count;
}

void RankOneRow::price(double dual, RowPricer& pricer) const {
    pricer.per_rank_one_unit(cut_, dual);
}

const RankOneCut* rank_one_cut_of(const RouteRow& row) {
    RankOneFinder finder;
    row.price(0, finder);
    return finder.found;
}

SharedRow with_full_memory(RankOneCut cut, std::size_t service_count) {
    cut.moves.reset();
    cut.memory.resize(service_count);
    std::iota(cut.memory.begin(), cut.memory.end(), 0);
    return std::make_shared<RankOneRow>(std::move(cut), service_count);
}

}  // namespace routebench

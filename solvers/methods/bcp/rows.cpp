#include "solvers/methods/bcp/rows.hpp"

#include <algorithm>

namespace routebench::bcp {
namespace {

unsigned side_of(const RankOneCut& cut) {
    unsigned sum = 0;
    for (const RankOneCut::Member& member : cut.members) {
        sum += member.weight;
    }
    return sum / cut.denominator;
}

}  // namespace

double CrossingRow::coefficient(const Column& column) const {
    int count = 0;
    for_each_move(services_, column, [&](Location from, Location to) { count += set_[from] ^ set_[to]; });
    return count;
}

DeadheadRow::DeadheadRow(const Services& services, const DeadheadPaths& paths, EdgeId edge, Sense sense,
                         double side)
    : RouteRow(sense, side), services_(services) {
    for (Location from = 0; from < services.location_count; ++from) {
        for (Location to = 0; to < services.location_count; ++to) {
            uses_.push_back(std::ranges::count(paths.between(from, to), edge) > 0 ? 1 : 0);
        }
    }
}

double DeadheadRow::coefficient(const Column& column) const {
    int count = 0;
    for_each_move(services_, column, [&](Location from, Location to) { count += counts(from, to) ? 1 : 0; });
    return count;
}

double FollowRow::coefficient(const Column& column) const {
    int count = 0;
    for (std::size_t next = 1; next < column.visits.size(); ++next) {
        const ServiceId first = column.visits[next - 1].service;
        const ServiceId second = column.visits[next].service;
        count += (first == one_ && second == other_) || (first == other_ && second == one_) ? 1 : 0;
    }
    return count;
}

RankOneRow::RankOneRow(RankOneCut cut, std::size_t service_count)
    : RouteRow(Sense::at_most, side_of(cut)), cut_(std::move(cut)), weights_(service_count, -1) {
    for (const ServiceId service : cut_.memory) {
        weights_[service] = 0;
    }
    for (const RankOneCut::Member& member : cut_.members) {
        weights_[member.service] = static_cast<std::int8_t>(member.weight);
    }
}

double RankOneRow::coefficient(const Column& column) const {
    const auto denominator = static_cast<int>(cut_.denominator);
    int count = 0;
    int remainder = 0;
    for (const Visit& visit : column.visits) {
        const std::int8_t weight = weights_[visit.service];
        remainder = (remainder + weight) * static_cast<int>(weight >= 0);
        const int overflow = static_cast<int>(remainder >= denominator);
        count += overflow;
        remainder -= overflow * denominator;
    }
    return count;
}

}  // namespace routebench::bcp

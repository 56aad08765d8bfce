#include "solvers/methods/bcp/deadhead_paths.hpp"

namespace routebench::bcp {
namespace {

constexpr std::size_t most_locations = 400;

}  // namespace

DeadheadPaths::DeadheadPaths(const Instance& instance, const Services& services, const Context& context)
    : locations_(services.location_count) {
    if (!instance.has(Feature::roads) || instance.has(Feature::one_way_links) ||
        locations_ > most_locations) {
        return;
    }
    const RoadServices roads(instance, context);
    edge_count_ = instance.network().edges().size();
    paths_.resize(locations_ * locations_);
    for (Location from = 0; from < locations_; ++from) {
        for (Location to = from + 1; to < locations_; ++to) {
            roads.append_path(from, to, paths_[from * locations_ + to]);
        }
    }
}

}  // namespace routebench::bcp

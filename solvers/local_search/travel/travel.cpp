#include "solvers/local_search/travel/travel.hpp"

#include <algorithm>
#include <utility>

namespace routebench {
namespace {

/// A larger matrix falls out of the processor's cache, and reading it takes longer than a square root.
constexpr std::size_t largest_quick_matrix = 350;

/// Whether the distances are square roots, exact or rounded. TSPLIB rounds a half up and the processor to
/// even, but between whole coordinates of moderate size no distance comes that near to a half.
bool is_plain_euclidean(const NodeDistances& distances) {
    const auto is_whole = [](double value) {
        return value == std::floor(value) && std::abs(value) <= 0x1p22;
    };
    return distances.metric == Metric::euclidean && !distances.truncated &&
           (!distances.rounded || std::ranges::all_of(distances.points, [&](const Coordinates& point) {
               return is_whole(point.x) && is_whole(point.y);
           }));
}

}  // namespace

Travel::Travel(const Services& services)
    : matrix_(services.travel_matrix.data()),
      location_count_(services.location_count),
      is_symmetric_(!services.travel_matrix.empty() && services.has_symmetric_travel()) {}

Travel::Travel(const Services& services, const Instance& instance, std::vector<Vertex> vertex_at,
               const Deadline& deadline)
    : Travel(services) {
    instance_ = &instance;
    vertex_at_ = std::move(vertex_at);
    free_returns_ = instance.has(Feature::open_routes) ? instance.depots().size() : 0;
    const NodeDistances& distances = instance.data().distances;
    const bool has_matrix = !services.travel_matrix.empty();
    if (instance.has(Feature::points) && is_plain_euclidean(distances) && free_returns_ == 0 &&
        (!has_matrix || location_count_ > largest_quick_matrix)) {
        source_ = Source::plane;
        is_symmetric_ = true;
        rounding_shift_ = distances.rounded ? 0x1p52 : 0;
        for (const Vertex vertex : vertex_at_) {
            points_.push_back(distances.points[vertex]);
        }
    } else if (!has_matrix) {
        source_ = Source::cache;
        if (instance.has(Feature::roads)) {
            labels_ = std::make_unique<HubLabels>(instance.network(), deadline);
        }
        is_symmetric_ = labels_ ? labels_->is_symmetric() : free_returns_ == 0 && distances.is_symmetric();
        cache_.resize(std::min(location_count_, cached_rows) * cached_columns);
    }
}

Cost Travel::compute(Location from, Location to) const {
    Cost cost = 0;
    if (labels_) {
        cost = labels_->between(vertex_at_[from], vertex_at_[to]);
    } else if (to >= free_returns_) {
        cost = instance_->data().distances.between(vertex_at_[from], vertex_at_[to]);
    }
    cache_[slot_of(from, to)] = {pair_of(from, to), cost};
    return cost;
}

}  // namespace routebench

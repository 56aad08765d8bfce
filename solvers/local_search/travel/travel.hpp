#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "solvers/core/services/services.hpp"
#include "solvers/local_search/travel/hub_labels.hpp"

namespace routebench {

/// The cost of travel between the locations of some services. It comes from their matrix if they have one,
/// and otherwise from the coordinates, or from hub labels behind a cache of bounded size.
class Travel {
public:
    /// From the matrix. `services` must outlive this object.
    explicit Travel(const Services& services);
    /// For services that may lack a matrix, with the vertex of each location. The references must outlive
    /// this object. Throws DeadlineReached.
    Travel(const Services& services, const Instance& instance, std::vector<Vertex> vertex_at,
           const Deadline& deadline);

    /// Returns use(between), where between(from, to) is the cost. A loop inside `use` is compiled once for
    /// each source of costs, and so need not ask for the source again.
    template <typename User>
    [[nodiscard, gnu::always_inline]] auto with_source(const User& use) const {
        if (source_ == Source::matrix) {
            return use([matrix = matrix_, width = location_count_](Location from, Location to) {
                return matrix[from * width + to];
            });
        }
        if (source_ == Source::plane) {
            return use([points = points_.data(), shift = rounding_shift_](Location from, Location to) {
                const double across = points[from].x - points[to].x;
                const double down = points[from].y - points[to].y;
                return (std::sqrt(across * across + down * down) + shift) - shift;
            });
        }
        return use([this](Location from, Location to) {
            const Cached& cached = cache_[slot_of(from, to)];
            return cached.pair == pair_of(from, to) ? cached.cost : compute(from, to);
        });
    }

    [[nodiscard, gnu::always_inline]] Cost operator()(Location from, Location to) const {
        return with_source([from, to](const auto& between) { return between(from, to); });
    }
    /// The same as (from, to), but quicker for many calls with one `to`.
    [[nodiscard]] Cost into(Location to, Location from) const {
        return is_symmetric_ ? (*this)(to, from) : (*this)(from, to);
    }
    [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }

    /// Null if there is only the matrix.
    [[nodiscard]] const Instance* instance() const { return instance_; }
    [[nodiscard]] const std::vector<Vertex>& vertex_at() const { return vertex_at_; }

private:
    enum class Source { matrix, plane, cache };
    struct Cached {
        std::uint64_t pair = UINT64_MAX;
        Cost cost = 0;
    };
    /// The cache is a matrix of at most this size, 64 MB, whose rows and columns wrap around.
    static constexpr std::size_t cached_rows = 8192;
    static constexpr std::size_t cached_columns = 512;

    static std::size_t slot_of(Location from, Location to) {
        return from % cached_rows * cached_columns + to % cached_columns;
    }
    static std::uint64_t pair_of(Location from, Location to) { return std::uint64_t{from} << 32U | to; }
    Cost compute(Location from, Location to) const;

    Source source_ = Source::matrix;
    const Cost* matrix_;
    std::size_t location_count_;
    bool is_symmetric_ = false;
    /// Adding 2^52 leaves a double no bits for a fraction, so taking it off again has rounded the distance.
    double rounding_shift_ = 0;
    std::vector<Coordinates> points_;
    const Instance* instance_ = nullptr;
    std::vector<Vertex> vertex_at_;
    /// The way to so many first locations is free: the depots of open routes.
    std::size_t free_returns_ = 0;
    std::unique_ptr<HubLabels> labels_;
    mutable std::vector<Cached> cache_;
};

}  // namespace routebench

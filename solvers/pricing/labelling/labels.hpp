#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "solvers/pricing/labelling/route_graph.hpp"
#include "solvers/pricing/labelling/route_memory.hpp"

namespace routebench::bucket {

using LabelId = std::uint32_t;
inline constexpr std::uint32_t no_step = UINT32_MAX;

/// A partial route that has just done a step, or that is still at the depot.
struct Label {
    Cost cost = 0;
    double time = 0;
    std::size_t load = 0;
    LabelId parent = 0;
    std::uint32_t step = no_step;
};

/// The labels of one direction. Those that go on are filed by their bucket of levels, place and cost.
class Labels {
public:
    struct Entry {
        Cost cost = 0;
        LabelId label = 0;
        Place place = 0;
    };

    struct Bucket {
        std::vector<Entry> entries{};
        /// For each place, and then the end, as of the last arrange().
        std::vector<std::uint32_t> first{};

        void arrange(std::size_t places);
        /// Cheapest first. The bucket must be arranged, and not empty.
        [[nodiscard]] std::span<const Entry> at(Place place) const {
            return {entries.data() + first[place], entries.data() + first[place + 1]};
        }
    };

    /// The levels in a bucket.
    static std::size_t width_for(std::size_t top_level, std::size_t most_buckets = RouteGraph::usual_buckets);

    void reset(std::size_t top_level, std::size_t words,
               std::size_t most_buckets = RouteGraph::usual_buckets);
    LabelId add(const Label& label, const Word* bits);
    void file(LabelId label, Place place, std::size_t level) {
        buckets_[bucket_of(level)].entries.push_back({labels_[label].cost, label, place});
    }
    /// By its load.
    void file(LabelId label, Place place) { file(label, place, labels_[label].load); }
    /// Drops the labels from `count` on, none of which may be filed.
    void truncate(std::size_t count);

    [[nodiscard]] std::size_t size() const { return labels_.size(); }
    [[nodiscard]] double bytes() const;
    [[nodiscard]] std::size_t width() const { return width_; }
    [[nodiscard]] std::size_t bucket_of(std::size_t level) const {
        return width_ == 1 ? level : level / width_;
    }
    [[nodiscard]] const Label& operator[](LabelId label) const { return labels_[label]; }
    [[nodiscard]] const Word* bits(LabelId label) const { return &bits_[label * words_]; }
    [[nodiscard]] std::vector<Bucket>& buckets() { return buckets_; }
    [[nodiscard]] const std::vector<Bucket>& buckets() const { return buckets_; }
    /// Last first.
    [[nodiscard]] std::vector<std::uint32_t> steps_of(LabelId label) const;

private:
    std::size_t width_ = 1;
    std::size_t words_ = 1;
    std::vector<Label> labels_;
    std::vector<Word> bits_;
    std::vector<Bucket> buckets_;
};

class WorkLimitReached : public std::runtime_error {
public:
    WorkLimitReached() : std::runtime_error("the labelling has passed its limit on work") {}
};

/// A label has gone round a cycle of services that are so light that the capacity would hardly ever stop it.
/// The neighbourhoods must forbid that cycle before the labelling can end.
class LightCycleFound : public WorkLimitReached {
public:
    explicit LightCycleFound(std::vector<Visit> path) : path_(std::move(path)) {}

    /// Part of the label's path, which repeats a service. Directions are left out.
    [[nodiscard]] const std::vector<Visit>& path() const { return path_; }

private:
    std::vector<Visit> path_;
};

/// Counts steps of very roughly a nanosecond. Unlike a clock, it gives the same run on every machine.
struct Work {
    double done = 0;
    double limit = infinity;

    /// Throws WorkLimitReached.
    void check() const {
        if (done > limit) {
            throw WorkLimitReached();
        }
    }
};

}  // namespace routebench::bucket

#include "solvers/pricing/labelling/labels.hpp"

#include <algorithm>
#include <numeric>

namespace routebench::bucket {

void Labels::Bucket::arrange(std::size_t places) {
    if (entries.empty() || (!first.empty() && first.back() == entries.size())) {
        return;
    }
    first.assign(places + 1, 0);
    for (const Entry& entry : entries) {
        ++first[entry.place];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    const std::vector<Entry> backwards(entries.rbegin(), entries.rend());
    for (const Entry& entry : backwards) {
        entries[--first[entry.place]] = entry;
    }
    for (std::size_t place = 0; place < places; ++place) {
        if (first[place + 1] - first[place] > 1) {
            std::ranges::sort(entries.begin() + first[place], entries.begin() + first[place + 1], {},
                              &Entry::cost);
        }
    }
}

std::size_t Labels::width_for(std::size_t top_level, std::size_t most_buckets) {
    return top_level / most_buckets + 1;
}

void Labels::reset(std::size_t top_level, std::size_t words, std::size_t most_buckets) {
    width_ = width_for(top_level, most_buckets);
    words_ = words;
    truncate(0);
    buckets_.resize(top_level / width_ + 1);
    for (Bucket& bucket : buckets_) {
        bucket.entries.clear();
        bucket.first.clear();
    }
}

LabelId Labels::add(const Label& label, const Word* bits) {
    labels_.push_back(label);
    bits_.insert(bits_.end(), bits, bits + words_);
    return static_cast<LabelId>(labels_.size() - 1);
}

void Labels::truncate(std::size_t count) {
    labels_.resize(count);
    bits_.resize(count * words_);
}

double Labels::bytes() const {
    constexpr std::size_t bytes_in_a_front = 52;
    // With its entries in a bucket and in a front, and the vectors' room to grow.
    return 2 * static_cast<double>(labels_.size() * (sizeof(Label) + sizeof(Entry) + bytes_in_a_front +
                                                     words_ * sizeof(Word)));
}

std::vector<std::uint32_t> Labels::steps_of(LabelId label) const {
    std::vector<std::uint32_t> steps;
    for (; labels_[label].step != no_step; label = labels_[label].parent) {
        steps.push_back(labels_[label].step);
    }
    return steps;
}

}  // namespace routebench::bucket

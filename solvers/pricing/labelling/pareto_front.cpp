#include "solvers/pricing/labelling/pareto_front.hpp"

#include <algorithm>

namespace routebench {
namespace {

/// Lets rounding in two sums of the same terms not decide between them.
constexpr Cost front_tie = 1e-10;

bool is_subset(const Word* part, const Word* whole, std::size_t words) {
    Word outside = 0;
    for (std::size_t word = 0; word < words; ++word) {
        outside |= part[word] & ~whole[word];
    }
    return outside == 0;
}

}  // namespace

void ParetoFront::reset(std::size_t words) {
    words_ = words;
    threshold_ = infinity;
    costs_.clear();
    memories_.clear();
}

bool ParetoFront::offer(Cost cost, const Word* memory) {
    const std::size_t words = words_;
    const std::size_t size = costs_.size();
    std::size_t place = 0;
    for (; place < size && costs_[place] <= cost + front_tie; ++place) {
        if (is_subset(&memories_[place * words], memory, words)) {
            return false;
        }
    }
    std::size_t kept = place;
    for (std::size_t later = place; later < size; ++later) {
        if (!is_subset(memory, &memories_[later * words], words)) {
            if (kept != later) {
                costs_[kept] = costs_[later];
                std::copy_n(&memories_[later * words], words, &memories_[kept * words]);
            }
            ++kept;
        }
    }
    costs_.resize(kept);
    memories_.resize(kept * words);
    costs_.insert(costs_.begin() + static_cast<std::ptrdiff_t>(place), cost);
    memories_.insert(memories_.begin() + static_cast<std::ptrdiff_t>(place * words), memory, memory + words);
    if (std::all_of(memory, memory + words, [](Word word) { return word == 0; })) {
        threshold_ = cost;
    }
    return true;
}

}  // namespace routebench

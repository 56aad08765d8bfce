#include "problems/checking/certificates/route_state.hpp"

#include <algorithm>
#include <functional>

namespace routebench::certificate {

RouteStates::RouteStates(std::size_t service_count, const NgSets& ng_sets,
                         const std::vector<Penalty>& penalties, Budget& budget)
    : service_words_(service_count / 64 + 1), memberships_(service_count) {
    budget.require_memory(penalties.size() *
                          (64 * sizeof(Field) + service_count * (sizeof(Bits) + sizeof(Membership))));
    // With the largest penalties first, price() can stop early.
    std::vector<Penalty> sorted = penalties;
    std::ranges::stable_sort(sorted, std::greater(), &Penalty::amount);
    std::vector<Field> layout;
    Units total = 0;
    for (const auto& [cut, amount] : sorted) {
        total = plus(total, amount);
        const auto width = static_cast<std::size_t>(cut->denominator - 1);
        if (fields_.size() % 64 + width > 64) {
            fields_.resize((fields_.size() / 64 + 1) * 64);
        }
        layout.push_back({service_words_ + fields_.size() / 64,
                          ((Bits{1} << width) - 1) << (fields_.size() % 64),
                          static_cast<int>(cut->denominator), amount});
        fields_.insert(fields_.end(), width, layout.back());
    }
    words_ = service_words_ + (fields_.size() + 63) / 64;
    kept_.resize(service_count * words_);
    budget.spend(kept_.size() + fields_.size());
    for (ServiceId service = 0; service < ng_sets.size(); ++service) {
        budget.spend(ng_sets[service].size());
        for (const ServiceId neighbour : ng_sets[service]) {
            kept_[service * words_ + neighbour / 64] |= Bits{1} << (neighbour % 64);
        }
    }
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Field& field = layout[index];
        for (const ServiceId service : sorted[index].cut->memory) {
            kept_[service * words_ + field.word] |= field.mask;
        }
        for (const auto& [service, weight] : sorted[index].cut->members) {
            kept_[service * words_ + field.word] |= field.mask;
            memberships_[service].push_back({field, static_cast<int>(weight)});
        }
    }
}

Bits RouteStates::digest(const Bits* state) const {
    Bits all = 0;
    for (std::size_t word = 0; word < service_words_; ++word) {
        all |= state[word];
    }
    return all;
}

Units RouteStates::serve(const Bits* before, ServiceId service, Bits* after) const {
    std::copy_n(before, words_, after);
    after[service / 64] |= Bits{1} << (service % 64);
    for (std::size_t word = 0; word < words_; ++word) {
        after[word] &= kept_[service * words_ + word];
    }
    Units penalties = 0;
    for (const auto& [field, weight] : memberships_[service]) {
        int remainder = std::popcount(after[field.word] & field.mask) + weight;
        if (remainder >= field.denominator) {
            remainder -= field.denominator;
            penalties += field.penalty;
        }
        after[field.word] = (after[field.word] & ~field.mask) | field.lowest(remainder);
    }
    return penalties;
}

void RouteStates::write_clashes(const Bits* state, Bits* clashes) const {
    std::copy_n(state, service_words_, clashes);
    for (std::size_t word = service_words_; word < words_; ++word) {
        clashes[word] = 0;
        for (Bits left = state[word]; left != 0;) {
            const Field& field = field_at(word, left);
            const int missing = field.denominator - std::popcount(left & field.mask);
            clashes[word] |= field.lowest(missing) ^ field.lowest(missing - 1);
            left &= ~field.mask;
        }
    }
}

}  // namespace routebench::certificate

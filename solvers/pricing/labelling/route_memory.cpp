#include "solvers/pricing/labelling/route_memory.hpp"

#include <algorithm>
#include <bit>

namespace routebench::bucket {

RouteMemory::RouteMemory(const Neighbourhoods& neighbourhoods, std::size_t service_count,
                         std::vector<PenalisedCut> cuts)
    : service_words_(neighbourhoods.words()), memberships_(service_count) {
    std::ranges::stable_sort(cuts, std::greater(), &PenalisedCut::penalty);
    std::vector<Field> layout;
    for (const auto& [cut, penalty] : cuts) {
        const std::size_t width = cut->denominator - 1;
        // A field lies within one word.
        if (reflections_.size() + width > penalty_tables_.size() * word_bits) {
            reflections_.resize(penalty_tables_.size() * word_bits);
            penalty_tables_.emplace_back();
        }
        const Field field{penalty,
                          static_cast<std::uint16_t>(service_words_ + penalty_tables_.size() - 1),
                          static_cast<std::uint8_t>(reflections_.size() % word_bits),
                          static_cast<std::uint8_t>((1U << width) - 1),
                          0,
                          static_cast<std::uint8_t>(cut->denominator)};
        layout.push_back(field);
        const std::size_t top = field.shift + width - 1;
        for (std::size_t bit = 0; bit < width; ++bit) {
            reflections_.push_back(Word{1} << (top - bit));
        }
        PenaltyTable& table = penalty_tables_.back();
        table.top_bits |= Word{1} << top;
        table.other_bits |= (Word{field.mask} >> 1U) << field.shift;
        // The lower bits of its byte belong to earlier cuts.
        std::array<Cost, 256>& sums = table.sums.at(top / 8);
        for (std::size_t own = std::size_t{1} << (top % 8), lower = 0; lower < own; ++lower) {
            sums[own + lower] = sums[lower] + penalty;
        }
    }
    words_ = service_words_ + penalty_tables_.size();
    kept_.resize(service_count * words_);
    for (ServiceId service = 0; service < service_count; ++service) {
        std::copy_n(neighbourhoods.of(service), service_words_, &kept_[service * words_]);
    }
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        Field field = layout[index];
        for (const ServiceId service : cuts[index].cut->memory) {
            kept_[service * words_ + field.word] |= Word{field.mask} << field.shift;
        }
        for (const RankOneCut::Member& member : cuts[index].cut->members) {
            field.weight = static_cast<std::uint8_t>(member.weight);
            memberships_[member.service].push_back(field);
        }
    }
}

void RouteMemory::reflect(const Word* bits, Word* reflected) const {
    std::copy_n(bits, service_words_, reflected);
    for (std::size_t word = service_words_; word < words_; ++word) {
        const Word* const reflections = &reflections_[(word - service_words_) * word_bits];
        reflected[word] = 0;
        for (Word left = bits[word]; left != 0; left &= left - 1) {
            reflected[word] |= reflections[std::countr_zero(left)];
        }
    }
}

}  // namespace routebench::bucket

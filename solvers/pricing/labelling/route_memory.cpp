#include "solvers/pricing/labelling/route_memory.hpp"

#include <algorithm>
#include <bit>

namespace routebench::bucket {

RouteMemory::RouteMemory(const Neighbourhoods& neighbourhoods, std::size_t service_count,
                         std::vector<PenalisedCut> cuts, std::span<const Location> locations)
    : service_words_(neighbourhoods.words()), places_(locations.size()), memberships_(service_count) {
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
    make_move_masks(cuts, layout, locations);
}

void RouteMemory::make_move_masks(const std::vector<PenalisedCut>& cuts, const std::vector<Field>& layout,
                                  std::span<const Location> locations) {
    const auto bits_of = [&](std::size_t cut) { return Word{layout[cut].mask} << layout[cut].shift; };
    std::vector<Word> usual(words_, ~Word{0});
    std::vector<std::size_t> by_arc;
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
        if (cuts[cut].cut->moves) {
            usual[layout[cut].word] &= ~bits_of(cut);
            by_arc.push_back(cut);
        }
    }
    move_masks_ = usual;
    if (by_arc.empty()) {
        return;
    }
    if (locations.empty()) {
        throw std::invalid_argument("a cut with an arc memory needs the places' locations");
    }
    std::vector<std::vector<Place>> places_at(std::ranges::max(locations) + 1);
    for (Place place = 0; place < places_; ++place) {
        places_at[locations[place]].push_back(place);
    }
    mask_of_move_.resize(places_ * places_);
    for (const std::size_t cut : by_arc) {
        for (const auto& [one, other] : *cuts[cut].cut->moves) {
            for (const Place from : places_at[one]) {
                for (const Place to : places_at[other]) {
                    std::uint32_t& mask = mask_of_move_[from * places_ + to];
                    if (mask == 0) {
                        mask = static_cast<std::uint32_t>(move_masks_.size());
                        mask_of_move_[to * places_ + from] = mask;
                        move_masks_.insert(move_masks_.end(), usual.begin(), usual.end());
                    }
                    move_masks_[mask + layout[cut].word] |= bits_of(cut);
                }
            }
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

#pragma once

#include <array>
#include <vector>

#include "solvers/pricing/labelling/neighbourhoods.hpp"

namespace routebench::bucket {

/// A limited-memory rank-1 cut (Pecin, Pessoa, Poggi and Uchoa 2017). Each stretch of a route that stays
/// within `memory` adds the weights of its members, divided by the denominator and rounded down.
struct RankOneCut {
    struct Member {
        ServiceId service = 0;
        unsigned weight = 1;

        auto operator<=>(const Member&) const = default;
    };

    /// Ascending.
    std::vector<Member> members{};
    unsigned denominator = 2;
    /// Ascending, with the members.
    std::vector<ServiceId> memory{};
};

struct PenalisedCut {
    const RankOneCut* cut = nullptr;
    /// Minus its dual.
    Cost penalty = 0;
};

/// What a partial route carries, as words() words of bits: first the services that it may not repeat, then a
/// field for each cut. A field with k of its low bits set holds the remainder k, so that one remainder
/// exceeds another exactly if it has a bit that the other lacks. The dearest cuts come first.
class RouteMemory {
public:
    RouteMemory(const Neighbourhoods& neighbourhoods, std::size_t service_count,
                std::vector<PenalisedCut> cuts);

    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] std::size_t service_words() const { return service_words_; }
    /// The bits that survive a service.
    [[nodiscard]] const Word* kept_by(ServiceId service) const { return &kept_[service * words_]; }

    /// Writes the bits after a service, and returns the penalties that fall due.
    Cost serve(const Word* before, ServiceId service, Word* after) const {
        const Word* const kept = kept_by(service);
        for (std::size_t word = 0; word < words_; ++word) {
            after[word] = before[word] & kept[word];
        }
        insert(after, service);
        Cost due = 0;
        for (const Share& share : shares_[service]) {
            const Word field = (after[share.word] >> share.shift) & share.mask;
            const Word sum = ((field + 1) << share.weight) - 1;
            const bool overflows = sum > share.mask;
            due += overflows ? share.penalty : 0;
            after[share.word] ^= (field ^ (overflows ? sum >> share.denominator : sum)) << share.shift;
        }
        return due;
    }

    /// The most that the remainders within `mask` can still cost.
    [[nodiscard]] Cost at_stake(const Word* bits, const Word* mask) const {
        return penalties([&](std::size_t word) { return bits[word] & mask[word]; }, infinity);
    }
    /// Whether every completion of `worse` is open to `better`, at no more than `slack` above its cost.
    [[nodiscard]] bool covers(const Word* better, const Word* worse, Cost slack) const {
        for (std::size_t word = 0; word < service_words_; ++word) {
            if ((better[word] & ~worse[word]) != 0) {
                return false;
            }
        }
        return penalties([&](std::size_t word) { return better[word] & ~worse[word]; }, slack) <= slack;
    }

    /// The word of the dearest cuts, and a quick lower bound from it on what covers() would have to pay.
    [[nodiscard]] Word dearest(const Word* bits) const { return tariffs_.empty() ? 0 : bits[service_words_]; }
    [[nodiscard]] Cost least_due(Word better, Word worse) const {
        return tariffs_.empty() ? 0 : tariffs_.front().of(better & ~worse);
    }

    /// Reverses each field, so that it overlaps the remainders with which it would overflow.
    void reflect(const Word* bits, Word* reflected) const;
    /// What joining two halves costs in penalties; infinite if both remember a service. It stops adding
    /// beyond `budget`.
    [[nodiscard]] Cost joining(const Word* reflected, const Word* other, Cost budget) const {
        if (!are_disjoint(reflected, other, service_words_)) {
            return infinity;
        }
        return penalties([&](std::size_t word) { return reflected[word] & other[word]; }, budget);
    }

private:
    /// A member's part in a cut.
    struct Share {
        Cost penalty = 0;
        std::uint16_t word = 0;
        std::uint8_t shift = 0;
        std::uint8_t mask = 0;
        std::uint8_t weight = 0;
        std::uint8_t denominator = 0;
    };
    /// Sums the penalties of the cuts that have a bit in a word, without a branch.
    struct Tariff {
        /// The highest bit of each field, and its others.
        Word tops = 0;
        Word rests = 0;
        /// For each byte of the highest bits.
        std::array<std::array<Cost, 256>, sizeof(Word)> sums{};

        [[nodiscard]] Cost of(Word bits) const {
            const Word hit = (((bits & rests) + rests) | bits) & tops;
            const auto part = [&](unsigned byte) { return sums[byte][(hit >> (8 * byte)) & 255U]; };
            return ((part(0) + part(1)) + (part(2) + part(3))) + ((part(4) + part(5)) + (part(6) + part(7)));
        }
    };

    /// Of the cuts that have a bit in `bits_of`, until the sum passes `enough`.
    template <typename Bits>
    [[nodiscard]] Cost penalties(const Bits& bits_of, Cost enough) const {
        Cost sum = 0;
        for (std::size_t word = service_words_; word < words_ && sum <= enough; ++word) {
            sum += tariffs_[word - service_words_].of(bits_of(word));
        }
        return sum;
    }

    std::size_t service_words_;
    std::size_t words_;
    std::vector<Word> kept_;
    std::vector<std::vector<Share>> shares_;
    /// For each word after the services', and for each of their bits the one that reflects it.
    std::vector<Tariff> tariffs_;
    std::vector<Word> reflections_;
};

}  // namespace routebench::bucket

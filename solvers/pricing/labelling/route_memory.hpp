#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "solvers/pricing/labelling/neighbourhoods.hpp"
#include "solvers/pricing/labelling/route_graph.hpp"

namespace routebench::bucket {

/// A limited-memory rank-1 cut (Pecin, Pessoa, Poggi and Uchoa 2017). A route's coefficient is the sum, over
/// its maximal stretches of services within `memory` and of moves within `moves`, of floor(the weights of the
/// members visited / denominator).
struct RankOneCut {
    struct Member {
        ServiceId service = 0;
        /// Below the denominator.
        unsigned weight = 1;

        auto operator<=>(const Member&) const = default;
    };

    /// Ascending.
    std::vector<Member> members{};
    unsigned denominator = 2;
    /// Ascending, with the members.
    std::vector<ServiceId> memory{};
    /// The arc memory (Pecin, Contardo, Desaulniers and Uchoa 2017): pairs of locations, the lesser first and
    /// ascending, each for both directions. Without it, the cut remembers every move.
    std::optional<std::vector<std::pair<Location, Location>>> moves{};
};

struct PenalisedCut {
    const RankOneCut* cut = nullptr;
    /// Minus its dual. Dominance assumes that it is not negative.
    Cost penalty = 0;
};

/// The state of a label beside its resources, as words() words of bits: first its ng-memory, the services
/// that it may not repeat, then a field for each rank-1 cut with the remainder of its weights so far.
///
/// A field with k of its low bits set holds the remainder k, so that one remainder exceeds another exactly if
/// it has a bit that the other lacks. The cuts with the largest penalties come first.
class RouteMemory {
public:
    /// The penalties of the cuts in which a label has a remainder, in groups of the cuts.
    using PenaltySums = std::array<float, sizeof(Word)>;

    /// `locations` has each place's, and is needed if a cut has an arc memory.
    RouteMemory(const Neighbourhoods& neighbourhoods, std::size_t service_count,
                std::vector<PenalisedCut> cuts, std::span<const Location> locations = {});

    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] std::size_t service_words() const { return service_words_; }
    [[nodiscard]] bool has_cuts() const { return !penalty_tables_.empty(); }
    /// The bits that survive a move.
    [[nodiscard]] const Word* kept_across(Place from, Place to) const {
        return &move_masks_[mask_of_move_.empty() ? 0 : mask_of_move_[from * places_ + to]];
    }
    /// The bits that survive a service.
    [[nodiscard]] const Word* kept_by(ServiceId service) const { return &kept_[service * words_]; }

    /// Writes the bits after a move and a service, and returns the penalties of the cuts whose coefficient
    /// that raises. `across` is from kept_across().
    Cost serve(const Word* before, const Word* across, ServiceId service, Word* after) const {
        const Word* const kept = kept_by(service);
        for (std::size_t word = 0; word < words_; ++word) {
            after[word] = before[word] & across[word] & kept[word];
        }
        insert(after, service);
        Cost penalty = 0;
        for (const Field& member : memberships_[service]) {
            const Word field = (after[member.word] >> member.shift) & member.mask;
            const Word sum = ((field + 1) << member.weight) - 1;
            const bool overflows = sum > member.mask;
            penalty += overflows ? member.penalty : 0;
            after[member.word] ^= (field ^ (overflows ? sum >> member.denominator : sum)) << member.shift;
        }
        return penalty;
    }

    /// Where no cut has an arc memory.
    Cost serve(const Word* before, ServiceId service, Word* after) const {
        return serve(before, move_masks_.data(), service, after);
    }

    /// The most that the remainders within `mask` can still cost: one penalty for each that is not 0.
    [[nodiscard]] Cost most_penalties(const Word* bits, const Word* mask) const {
        return penalties([&](std::size_t word) { return bits[word] & mask[word]; }, infinity);
    }
    [[nodiscard]] Cost most_penalties(const Word* bits, const Word* mask, const Word* across) const {
        return penalties([&](std::size_t word) { return bits[word] & mask[word] & across[word]; }, infinity);
    }
    [[nodiscard]] PenaltySums penalty_sums(const Word* bits) const {
        PenaltySums sums{};
        for (std::size_t word = service_words_; word < words_; ++word) {
            const PenaltyTable& table = penalty_tables_[word - service_words_];
            const Word hit = table.hit_by(bits[word]);
            for (unsigned byte = 0; byte < sums.size(); ++byte) {
                sums[byte] += static_cast<float>(table.sums[byte][(hit >> (8 * byte)) & 255U]);
            }
        }
        return sums;
    }

    /// Dominance in the memory: `better` remembers no service that `worse` does not, and the penalties of the
    /// cuts in which its remainder is the larger add up to at most `slack`, by which it is cheaper.
    [[nodiscard]] bool covers(const Word* better, const Word* worse, Cost slack) const {
        for (std::size_t word = 0; word < service_words_; ++word) {
            if ((better[word] & ~worse[word]) != 0) {
                return false;
            }
        }
        return penalties([&](std::size_t word) { return better[word] & ~worse[word]; }, slack) <= slack;
    }

    /// The word of the cuts with the largest penalties, and a quick lower bound from two such words on the
    /// penalties in covers().
    [[nodiscard]] Word leading_word(const Word* bits) const {
        return penalty_tables_.empty() ? 0 : bits[service_words_];
    }
    [[nodiscard]] Cost least_excess_penalty(Word better, Word worse) const {
        return penalty_tables_.empty() ? 0 : penalty_tables_.front().of(better & ~worse);
    }

    /// Reverses each field, so that it overlaps the remainders with which it would overflow.
    void reflect(const Word* bits, Word* reflected) const;
    /// What joining two halves by a move costs in penalties; infinite if both remember a service. It stops
    /// adding beyond `budget`.
    [[nodiscard]] Cost joining(const Word* reflected, const Word* across, const Word* other,
                               Cost budget) const {
        if (!are_disjoint(reflected, other, service_words_)) {
            return infinity;
        }
        return penalties([&](std::size_t word) { return reflected[word] & across[word] & other[word]; },
                         budget);
    }
    /// Where no cut has an arc memory.
    [[nodiscard]] Cost joining(const Word* reflected, const Word* other, Cost budget) const {
        return joining(reflected, move_masks_.data(), other, budget);
    }

    // The names that three of the above had in release 0.2.
    [[nodiscard]] Cost at_stake(const Word* bits, const Word* mask) const {
        return most_penalties(bits, mask);
    }
    [[nodiscard]] Word dearest(const Word* bits) const { return leading_word(bits); }
    [[nodiscard]] Cost least_due(Word better, Word worse) const {
        return least_excess_penalty(better, worse);
    }

private:
    /// Where a cut's remainder lies, and the weight that one of its members adds to it.
    struct Field {
        Cost penalty = 0;
        std::uint16_t word = 0;
        std::uint8_t shift = 0;
        std::uint8_t mask = 0;
        std::uint8_t weight = 0;
        std::uint8_t denominator = 0;
    };
    /// Sums the penalties of the cuts that have a bit in a word, without a branch.
    struct PenaltyTable {
        /// The highest bit of each field, and its others.
        Word top_bits = 0;
        Word other_bits = 0;
        /// For each byte of the highest bits.
        std::array<std::array<Cost, 256>, sizeof(Word)> sums{};

        [[nodiscard]] Word hit_by(Word bits) const {
            return (((bits & other_bits) + other_bits) | bits) & top_bits;
        }
        [[nodiscard]] Cost of(Word bits) const {
            const Word hit = hit_by(bits);
            const auto part = [&](unsigned byte) { return sums[byte][(hit >> (8 * byte)) & 255U]; };
            return ((part(0) + part(1)) + (part(2) + part(3))) + ((part(4) + part(5)) + (part(6) + part(7)));
        }
    };

    /// Of the cuts that have a bit in `bits_of`, until the sum passes `enough`.
    template <typename Bits>
    [[nodiscard]] Cost penalties(const Bits& bits_of, Cost enough) const {
        Cost sum = 0;
        for (std::size_t word = service_words_; word < words_ && sum <= enough; ++word) {
            sum += penalty_tables_[word - service_words_].of(bits_of(word));
        }
        return sum;
    }

    void make_move_masks(const std::vector<PenalisedCut>& cuts, const std::vector<Field>& layout,
                         std::span<const Location> locations);

    std::size_t service_words_;
    std::size_t words_;
    std::vector<Word> kept_;
    /// What survives a move that no arc memory holds, and then the others' masks. If there are any, each move
    /// has the position of its own.
    std::vector<Word> move_masks_;
    std::vector<std::uint32_t> mask_of_move_;
    std::size_t places_;
    std::vector<std::vector<Field>> memberships_;
    /// For each word after the services', and for each of their bits the one that reflects it.
    std::vector<PenaltyTable> penalty_tables_;
    std::vector<Word> reflections_;
};

}  // namespace routebench::bucket

#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "problems/checking/certificates/reduced_costs.hpp"

namespace routebench::certificate {

using Bits = std::uint64_t;

/// What a partial route carries beside its cost, load and time, as words() words of bits.
///
/// The first words have a bit for each service that it remembers, and may not do again. The others have a
/// field for each rank-1 cut, with the remainder r of the weights in its present stretch as the r lowest
/// bits.
class RouteStates {
public:
    /// `ng_sets` is empty, or has a valid set for each service. The cuts must have passed range_of().
    RouteStates(std::size_t service_count, const NgSets& ng_sets, const std::vector<Penalty>& penalties,
                Budget& budget);

    [[nodiscard]] std::size_t words() const { return words_; }

    [[nodiscard]] static bool remembers(const Bits* state, ServiceId service) {
        return (state[service / 64] >> (service % 64) & 1U) != 0;
    }
    /// Its words of services, or-ed together.
    [[nodiscard]] Bits digest(const Bits* state) const;

    /// Writes the state after a service, and returns the penalties of the cuts whose count it raises.
    Units serve(const Bits* before, ServiceId service, Bits* after) const;

    /// Writes the bits that another half must lack to be joined to this one for free: the same services, and
    /// for each remainder r > 0 the bit that stands for denominator - r.
    void write_clashes(const Bits* state, Bits* clashes) const;

    /// The penalties of the cuts that have a bit in word_at(0), word_at(1) and so on. `unbounded` if a
    /// service has one, or if the sum passes `enough`.
    template <typename Words>
    [[nodiscard]] Units price(const Words& word_at, Units enough) const {
        for (std::size_t word = 0; word < service_words_; ++word) {
            if (word_at(word) != 0) {
                return unbounded;
            }
        }
        Units sum = 0;
        for (std::size_t word = service_words_; word < words_; ++word) {
            for (Bits left = word_at(word); left != 0;) {
                const Field& field = field_at(word, left);
                // The constructor has checked the sum of all penalties.
                sum += field.penalty;
                if (sum > enough) {
                    return unbounded;
                }
                left &= ~field.mask;
            }
        }
        return sum;
    }

private:
    struct Field {
        std::size_t word = 0;
        Bits mask = 0;
        int denominator = 0;
        Units penalty = 0;

        /// Its `count` lowest bits.
        [[nodiscard]] Bits lowest(int count) const { return mask & ~(mask << count); }
    };
    struct Membership {
        Field field;
        int weight = 0;
    };

    /// The field of the lowest bit.
    [[nodiscard]] const Field& field_at(std::size_t word, Bits bits) const {
        return fields_[(word - service_words_) * 64 + static_cast<std::size_t>(std::countr_zero(bits))];
    }

    std::size_t service_words_;
    std::size_t words_;
    /// For each bit after the services' words.
    std::vector<Field> fields_;
    /// For each service: the bits that survive it, and the cuts in which it has a weight.
    std::vector<Bits> kept_;
    std::vector<std::vector<Membership>> memberships_;
};

}  // namespace routebench::certificate

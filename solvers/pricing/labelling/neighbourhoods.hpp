#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/core/services/services.hpp"

namespace routebench {

/// A set of services as bits, in as many words as Neighbourhoods::words() says.
using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

inline bool holds(const Word* set, ServiceId service) {
    return ((set[service / word_bits] >> (service % word_bits)) & 1U) != 0;
}

inline void insert(Word* set, ServiceId service) {
    set[service / word_bits] |= Word{1} << (service % word_bits);
}

inline bool are_disjoint(const Word* left, const Word* right, std::size_t words) {
    Word shared = 0;
    for (std::size_t word = 0; word < words; ++word) {
        shared |= left[word] & right[word];
    }
    return shared == 0;
}

/// The neighbourhoods of ng-routes (Baldacci, Mingozzi and Roberti 2011). A route remembers a service for as
/// long as it does only services whose neighbourhoods hold it, and may not repeat what it remembers. So every
/// elementary route is an ng-route, and with full neighbourhoods no other is.
class Neighbourhoods {
public:
    /// Each service's neighbourhood is itself alone, which only forbids doing it twice in succession.
    explicit Neighbourhoods(std::size_t service_count);
    /// Each service's neighbourhood is itself and the nearest others, `size` in all.
    Neighbourhoods(const Services& services, std::size_t size);

    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] const Word* of(ServiceId service) const { return &bits_[service * words_]; }
    [[nodiscard]] std::size_t largest() const;

    [[nodiscard]] bool allows(std::span<const Visit> visits) const;
    /// Grows the neighbourhoods to forbid the shortest of the route's cycles that `goal` forbids. Returns
    /// whether there is one. Forbidding all at once would make the neighbourhoods much larger than they need
    /// be.
    bool forbid_shortest_cycle(std::span<const Visit> visits, const Neighbourhoods& goal);
    /// The same for the shortest cycle that leaves no neighbourhood above `most_size`. Returns whether
    /// the route is now forbidden.
    bool forbid_cycle_within(std::span<const Visit> visits, std::size_t most_size);

private:
    [[nodiscard]] std::size_t size_of(ServiceId service) const;

    std::size_t words_;
    std::vector<Word> bits_;
};

}  // namespace routebench

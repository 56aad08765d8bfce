#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>

#include "problems/checking/certificates/certificate.hpp"

namespace routebench::certificate {

/// A step of the proof does not hold, or cannot be checked within the limits.
class Unproven : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

__extension__ using Wide = __int128;

/// Stands for a move that cannot be made, and for a range without an upper end. No sum takes it in.
inline constexpr Units unbounded = std::numeric_limits<Units>::max();

/// Throws Unproven unless the value is within half of what 64 bits hold.
inline Units narrowed(Wide value) {
    constexpr Units limit = Units{1} << 62;
    if (value >= limit || value <= -limit) {
        throw Unproven("a sum is too large for 64 bits");
    }
    return static_cast<Units>(value);
}

inline Units plus(Units one, Units other) {
    return narrowed(Wide{one} + other);
}

inline Units minus(Units one, Units other) {
    return narrowed(Wide{one} - other);
}

inline Units times(Units one, Units other) {
    return narrowed(Wide{one} * other);
}

enum class Rounding { down, up };

/// The exact product of two numbers that are not negative, rounded to a whole number and then lowered to
/// most_units. A product within 2^-48 of itself from the nearest whole number becomes that number whatever
/// the rounding, so that ten times the double nearest to 0.3 is 3.
Units whole_product(double one, double other, Rounding rounding = Rounding::down);

/// What is left of the work and memory that a verification may take. It throws Unproven beyond either.
class Budget {
public:
    Budget(double work, double memory_mb);

    /// A unit of work is a look at one move or one label.
    void spend(std::size_t work) {
        spent_ += work;
        if (spent_ > most_work_) {
            give_up();
        }
    }
    /// Call before a table grows to this size.
    void require_memory(std::size_t bytes) const;
    [[nodiscard]] std::uint64_t spent() const { return spent_; }

private:
    [[noreturn]] void give_up() const;

    std::uint64_t spent_ = 0;
    std::uint64_t most_work_;
    double memory_mb_;
};

}  // namespace routebench::certificate

#include "problems/formats/format_scope.hpp"

#include <fmt/format.h>

#include "support/input_error.hpp"

namespace routebench {

std::string FormatScope::loss(const Instance& instance) const {
    if (const Features lost = instance.features() - features; !lost.empty()) {
        return describe(lost);
    }
    return std::string(other_loss == nullptr ? "" : other_loss(instance));
}

void FormatScope::require(const Instance& instance) const {
    if (const std::string lost = loss(instance); !lost.empty()) {
        throw InputError(fmt::format("{} cannot hold {}; use JSON", title, lost));
    }
}

}  // namespace routebench

#pragma once

#include <string>
#include <string_view>

#include "problems/model/instance.hpp"

namespace routebench {

/// What a format can carry.
struct FormatScope {
    /// As a message names it.
    std::string_view title;
    Features features;
    /// Of an instance with no other features: anything else that would be lost, or "".
    std::string_view (*other_loss)(const Instance&) = nullptr;

    /// What the format would lose of the instance, or "".
    [[nodiscard]] std::string loss(const Instance& instance) const;
    /// Throws InputError, naming that.
    void require(const Instance& instance) const;
};

/// Which lines a writer puts above the data.
enum class HeaderLines {
    /// Those of the public files, in their order, for programs that read by position.
    usual,
    /// Those that identifying_text() has, which never change.
    identifying,
};

}  // namespace routebench

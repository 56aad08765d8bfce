#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace routebench {

/// In 64 lower-case hexadecimal digits.
std::string sha256(std::string_view bytes);
/// Of a file of any size. Throws InputError if it cannot be read.
std::string sha256_of_file(const std::filesystem::path& path);

/// The number that a hash's first twelve digits spell.
std::uint64_t number_in_hash(const std::string& hash);

}  // namespace routebench

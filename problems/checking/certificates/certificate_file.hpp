#pragma once

#include <array>
#include <string>
#include <string_view>

#include "problems/checking/certificates/certificate.hpp"
#include "support/text_file.hpp"

// The JSON file of docs/certificates.md. It counts everything from 1.

namespace routebench {

inline constexpr std::string_view certificate_format = "routebench-certificate";
inline constexpr int certificate_version = 1;

/// As the file spells them, in the order of certificate::Relaxation.
inline constexpr std::array<std::string_view, 3> relaxation_names{"non-elementary", "elementary",
                                                                  "one-index"};

/// Throws InputError, with the line, if the file is malformed. Whether it proves anything is for the verifier
/// to say.
Certificate read_certificate(const TextFile& file);

/// A line for each count, list of ng-sets, node and route.
std::string write_certificate(const Certificate& proof);

}  // namespace routebench

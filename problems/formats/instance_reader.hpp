#pragma once

#include "problems/instance.hpp"
#include "problems/text_file.hpp"

namespace routebench {

/// Reads an instance in whichever format its content shows, and names it after the file.
/// Throws InputError with the file, the line and the cause.
Instance read_instance(const TextFile& file);

}  // namespace routebench

#pragma once

#include "problems/model/instance.hpp"
#include "support/text_file.hpp"

namespace routebench {

/// Reads an instance in whichever format its content shows, and names it after the file.
/// Throws InputError with the file, the line and the cause.
Instance read_instance(const TextFile& file);

/// The values of the file's COMMENT and BEST_KNOWN lines, a line each. An Instance does not hold them, since
/// they may state its optimum.
std::string comment_in(const TextFile& file);

}  // namespace routebench

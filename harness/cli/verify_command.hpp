#pragma once

#include <string>

#include "harness/catalog/instance_library.hpp"
#include "harness/cli/console.hpp"
#include "problems/checking/certificates/verifier.hpp"

namespace routebench {

struct VerifyOptions {
    std::string certificate_file{};
    VerifierLimits limits{};
    bool json = false;
};

/// Prints what the certificate proves, or the first step that fails. Throws InputError if it is malformed.
ExitStatus verify_command(const LoadedInstance& loaded, const VerifyOptions& options, const Console& console);

}  // namespace routebench

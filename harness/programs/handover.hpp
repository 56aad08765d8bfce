#pragma once

#include <string>

#include "harness/programs/program_spec.hpp"

// The file in which a program gets its instance. Whatever that file does not state must reach the program in
// another way, or it would solve another instance than the one that its answer is checked against.
namespace routebench {

struct HandedFile {
    std::string name{};
    std::string text{};
};

/// `source` has the bytes that the instance was read from. It is null for a generated one, which is rewritten
/// instead. Throws InputError if the program's format would lose something.
HandedFile handed_file(const ProgramSpec& spec, const Instance& instance, const std::string* source);

/// Throws InputError, naming the option and the placeholder that would carry it, unless the program learns
/// all of the instance, which these options have derived from `source`.
void require_faithful_handover(const ProgramSpec& spec, const Instance& instance, const std::string* source,
                               const InstanceOptions& options);

}  // namespace routebench

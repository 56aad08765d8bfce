#pragma once

#include <map>
#include <span>

#include <sys/types.h>

#include "support/subprocess.hpp"

namespace routebench {

/// Has the kernel kill other processes when this one ends, even by SIGKILL.
///
/// For each process group we hold both ends of a pipe, each set to signal that group when the other is closed
/// (F_SETSIG in fcntl(2)). Our end closes them.
class Lifelines {
public:
    /// Ties the groups of these processes to ours, and forgets those that have no process left.
    void hold(std::span<const pid_t> processes);

private:
    std::map<pid_t, Pipe> pipes_;
};

}  // namespace routebench

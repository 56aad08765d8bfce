#pragma once

#include <span>
#include <vector>

#include <sys/types.h>

// What /proc says of processes. One that has ended uses nothing and has no descendants.
namespace routebench {

inline constexpr double bytes_per_mb = 1U << 20U;
inline constexpr double kb_per_mb = 1U << 10U;

struct MemoryUse {
    double address_space_mb = 0;
    double resident_mb = 0;
    /// The resident part that no file backs, which a forked process starts with.
    double private_mb = 0;
};

MemoryUse memory_use(pid_t process);

/// The resident memory of the processes together. A page that they share counts once if the sum would
/// otherwise pass `exact_above_mb`: finding such pages is slow.
double resident_mb(std::span<const pid_t> processes, double exact_above_mb);

/// The CPU time of the processes together, with that of the children that they have waited for.
double cpu_seconds_of(std::span<const pid_t> processes);

/// Its children, theirs, and so on. An orphan is among them only if `process` has called adopt_orphans().
std::vector<pid_t> descendants_of(pid_t process);

/// Makes this process the parent of every descendant that loses its own, so that none can slip away.
void adopt_orphans();

void signal_descendants(pid_t process, int signal);

/// Kills and reaps all descendants of this process, including those that are born meanwhile.
void end_own_descendants();

}  // namespace routebench

#pragma once

#include <cstddef>
#include <ostream>

namespace routebench {

enum class ExitStatus {
    /// Also after a time limit or a proof of infeasibility, which are results.
    done = 0,
    /// A run crashed, a check failed, or something could not be written.
    failed = 1,
    bad_input = 2,
    interrupted = 130,
};

/// Where a command writes: results to `out`, progress and warnings to `log`.
struct Console {
    std::ostream& out;
    std::ostream& log;
    /// The widths of their terminals, or 0 where there is none.
    std::size_t out_width = 0;
    std::size_t log_width = 0;
};

}  // namespace routebench

#pragma once

#include <functional>
#include <set>
#include <vector>

#include "analysis/records/results.hpp"

namespace routebench {

/// A config's rule `give_up_after`. A series is one solver's runs with one seed on a family's instances with
/// the same options, from the smallest up. Once so many in a row have timed out, the rest are given up.
///
/// Nothing of this is stored: it follows from the records, and more time-outs can only give up more runs.
class GivingUp {
public:
    using TimedOut = std::function<bool(std::size_t run)>;

    /// Gives up nothing.
    GivingUp() = default;
    /// `sizes` has one for each instance. `after` may be 0, for never.
    GivingUp(std::size_t after, const Results& results, const std::vector<double>& sizes);

    /// The runs that are given up in the series of this one, whether or not they have a record.
    [[nodiscard]] std::set<std::size_t> in_series_of(std::size_t run, const Results& results,
                                                     const TimedOut& timed_out) const;
    /// The same for all series.
    [[nodiscard]] std::set<std::size_t> in_all_series(const Results& results,
                                                      const TimedOut& timed_out) const;

private:
    std::size_t after_ = 0;
    /// Each has its instances from the smallest up.
    std::vector<std::vector<std::size_t>> families_;
    std::vector<std::size_t> family_of_;
};

}  // namespace routebench

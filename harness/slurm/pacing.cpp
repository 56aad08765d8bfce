#include "harness/slurm/pacing.hpp"

#include <algorithm>

namespace routebench {

double seconds_between_looks_at_records(double quiet_seconds) {
    constexpr double shortest = 0.5;
    constexpr double longest = 20;
    constexpr double per_quiet_second = 0.2;
    return std::clamp(per_quiet_second * quiet_seconds, shortest, longest);
}

double seconds_between_looks_at_queue(double age_seconds, double quiet_seconds, bool has_no_tasks) {
    constexpr double shortest = 2;
    constexpr double usual = 30;
    constexpr double longest = 120;
    constexpr double per_second = 0.25;
    if (has_no_tasks) {
        return std::clamp(per_second * quiet_seconds, shortest, longest);
    }
    return std::max(std::clamp(per_second * age_seconds, shortest, usual),
                    std::min(per_second * quiet_seconds, longest));
}

void QueueQuota::note_refusal(std::size_t queued, std::size_t refused, double now_seconds) {
    most_ = std::max<std::size_t>(queued + refused / 2, 1);
    refused_at_seconds_ = now_seconds;
}

void QueueQuota::reconsider(double now_seconds) {
    constexpr double seconds_to_remember = 300;
    if (now_seconds - refused_at_seconds_ >= seconds_to_remember) {
        most_ = max_jobs_;
    }
}

}  // namespace routebench

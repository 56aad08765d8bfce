#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <ostream>
#include <string>

namespace routebench {

struct DownloadPolicy {
    int attempts = 3;
    /// Doubled after each attempt. A server's Retry-After may lengthen it.
    std::chrono::milliseconds first_pause{1000};
    std::chrono::milliseconds longest_pause{30000};
    std::chrono::seconds connect_timeout{10};
    /// A transfer is given up after this long without a byte, or after the total time.
    std::chrono::seconds stall_timeout{20};
    std::chrono::seconds total_timeout{600};
    /// In place of `attempts` after a 429, which says that waiting will help.
    int attempts_when_rate_limited = 7;
    /// After so many files in a row have failed, a server is taken to be down.
    int failures_until_down = 3;
    /// How long a server that is down and gives no answers is left alone.
    std::chrono::seconds rest{60};
};

struct Download {
    std::optional<std::string> bytes{};
    /// Why there are none.
    std::string failure{};
};

/// Fetches files over HTTP and HTTPS with libcurl, following redirects.
class Downloader {
public:
    /// Progress and retries are told to `log`.
    Downloader(DownloadPolicy policy, std::ostream& log) : policy_(policy), log_(log) {}

    /// Tries again after a fault that may pass: a broken or stalled connection, 408, 429 and 5xx.
    ///
    /// So that a hundred files do not each wait for a server that is down, it gets one attempt for each file
    /// while it answers with errors, and a rest while it cannot be reached, stalls or asks us to slow down.
    Download get(const std::string& address);

private:
    /// A server whose last download ended in a fault that may pass.
    struct Trouble {
        int failures_in_a_row = 0;
        /// The last address that failed, and how.
        std::string cause{};
        std::chrono::steady_clock::time_point rests_until{};
    };

    DownloadPolicy policy_;
    std::ostream& log_;
    std::map<std::string, Trouble> troubles_;
};

}  // namespace routebench

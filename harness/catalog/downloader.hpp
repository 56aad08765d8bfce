#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <ostream>
#include <string>

namespace routebench {

struct DownloadPolicy {
    int attempts = 3;
    /// Doubled after each attempt. A server's Retry-After replaces it.
    std::chrono::milliseconds first_pause{1000};
    std::chrono::milliseconds longest_pause{30000};
    std::chrono::seconds connect_timeout{10};
    /// A transfer is given up after this long without a byte, or after the total time.
    std::chrono::seconds stall_timeout{20};
    std::chrono::seconds total_timeout{600};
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

    /// Tries again after a fault that may pass: a broken or stalled connection, 408, 429 and 5xx. A server
    /// that still fails so is not asked again, so that a hundred files do not each wait for it.
    Download get(const std::string& address);

private:
    DownloadPolicy policy_;
    std::ostream& log_;
    std::map<std::string, std::string> failed_servers_;
};

}  // namespace routebench

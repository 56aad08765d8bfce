#include "harness/catalog/downloader.hpp"

#include <memory>
#include <thread>

#include <curl/curl.h>
#include <fmt/format.h>

#include "harness/run/build_info.hpp"
#include "solvers/deadline.hpp"
#include "support/text_file.hpp"

namespace routebench {
namespace {

constexpr long most_redirects = 10;
constexpr double seconds_between_progress_lines = 2;
constexpr long http_ok = 200;
constexpr long http_request_timeout = 408;
constexpr long http_too_many_requests = 429;
constexpr long http_first_server_error = 500;

struct Transfer {
    std::ostream& log;
    std::string bytes{};
    Stopwatch since_progress{};
};

/// A fault that may pass. `none` also stands for those that will not, such as a 404.
enum class PassingFault { none, server_error, rate_limit, broken_transfer, unreachable };

struct Attempt {
    Download download{};
    PassingFault fault = PassingFault::none;
    std::chrono::seconds retry_after{0};
};

std::size_t receive(char* data, std::size_t /*one*/, std::size_t count, void* user) {
    Transfer& transfer = *static_cast<Transfer*>(user);
    if (transfer.bytes.size() + count > max_file_bytes) {
        return 0;
    }
    transfer.bytes.append(data, count);
    if (transfer.since_progress.seconds() > seconds_between_progress_lines) {
        transfer.log << fmt::format("  {} kB so far\n", transfer.bytes.size() / 1000);
        transfer.since_progress = {};
    }
    return count;
}

PassingFault fault_of(CURLcode result) {
    switch (result) {
        case CURLE_TOO_MANY_REDIRECTS:
        case CURLE_WRITE_ERROR:
        case CURLE_UNSUPPORTED_PROTOCOL:
        case CURLE_URL_MALFORMAT:
            return PassingFault::none;
        case CURLE_COULDNT_RESOLVE_PROXY:
        case CURLE_COULDNT_RESOLVE_HOST:
        case CURLE_COULDNT_CONNECT:
            return PassingFault::unreachable;
        default:
            return PassingFault::broken_transfer;
    }
}

PassingFault fault_of_status(long status) {
    if (status == http_too_many_requests) {
        return PassingFault::rate_limit;
    }
    return status == http_request_timeout || status >= http_first_server_error ? PassingFault::server_error
                                                                               : PassingFault::none;
}

Attempt attempt(const std::string& address, const DownloadPolicy& policy, std::ostream& log) {
    const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle(curl_easy_init(), curl_easy_cleanup);
    CURL* const curl = handle.get();
    if (curl == nullptr) {
        return {{.failure = "libcurl cannot start"}};
    }
    Transfer transfer{log};
    curl_easy_setopt(curl, CURLOPT_URL, address.c_str());
#if CURL_AT_LEAST_VERSION(7, 85, 0)
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
#else
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
    curl_easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(curl, CURLOPT_MAXREDIRS, most_redirects);
    curl_easy_setopt(curl, CURLOPT_USERAGENT, fmt::format("routebench/{}", build_info.version).c_str());
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, static_cast<long>(policy.connect_timeout.count()));
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, static_cast<long>(policy.total_timeout.count()));
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, static_cast<long>(policy.stall_timeout.count()));
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &transfer);
    const CURLcode result = curl_easy_perform(curl);
    if (result != CURLE_OK) {
        return {
            {.failure = result == CURLE_WRITE_ERROR ? "the file is too large" : curl_easy_strerror(result)},
            fault_of(result)};
    }
    long status = 0;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    if (status == http_ok) {
        return {{.bytes = std::move(transfer.bytes)}};
    }
    return {{.failure = fmt::format("HTTP status {}", status)},
            fault_of_status(status),
            std::chrono::seconds(std::min<curl_off_t>(retry_after, policy.total_timeout.count()))};
}

/// "https://host:port".
std::string server_of(const std::string& address) {
    return address.substr(0, address.find('/', address.find("//") + 2));
}

Attempt attempt_repeatedly(const std::string& address, const DownloadPolicy& policy, std::ostream& log) {
    std::chrono::milliseconds pause = policy.first_pause;
    for (int number = 1;; ++number, pause = std::min(2 * pause, policy.longest_pause)) {
        Attempt last = attempt(address, policy, log);
        const int most =
            last.fault == PassingFault::rate_limit ? policy.attempts_when_rate_limited : policy.attempts;
        if (last.fault == PassingFault::none || number >= most) {
            return last;
        }
        const std::chrono::milliseconds wait =
            std::min(std::max<std::chrono::milliseconds>(last.retry_after, pause), policy.longest_pause);
        log << fmt::format("  {}; trying again in {} s\n", last.download.failure,
                           std::chrono::duration<double>(wait).count());
        std::this_thread::sleep_for(wait);
    }
}

}  // namespace

Download Downloader::get(const std::string& address) {
    const std::string server = server_of(address);
    Trouble& trouble = troubles_[server];
    if (std::chrono::steady_clock::now() < trouble.rests_until) {
        return {.failure = fmt::format("it was not requested, since {} seems to be down ({})", server,
                                       trouble.cause)};
    }
    log_ << "Downloading " << address << '\n';
    Attempt last = trouble.failures_in_a_row >= policy_.failures_until_down
                       ? attempt(address, policy_, log_)
                       : attempt_repeatedly(address, policy_, log_);
    if (last.fault == PassingFault::none) {
        trouble = {};
        return std::move(last.download);
    }
    ++trouble.failures_in_a_row;
    trouble.cause = fmt::format("{} for {}", last.download.failure, address.substr(address.rfind('/') + 1));
    if (last.fault == PassingFault::unreachable ||
        (last.fault != PassingFault::server_error &&
         trouble.failures_in_a_row >= policy_.failures_until_down)) {
        trouble.rests_until = std::chrono::steady_clock::now() + policy_.rest;
    }
    return std::move(last.download);
}

}  // namespace routebench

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

struct Attempt {
    Download download{};
    bool may_pass = false;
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
        const bool lasting = result == CURLE_TOO_MANY_REDIRECTS || result == CURLE_WRITE_ERROR ||
                             result == CURLE_UNSUPPORTED_PROTOCOL || result == CURLE_URL_MALFORMAT;
        return {
            {.failure = result == CURLE_WRITE_ERROR ? "the file is too large" : curl_easy_strerror(result)},
            !lasting};
    }
    long status = 0;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    if (status == http_ok) {
        return {{.bytes = std::move(transfer.bytes)}};
    }
    return {{.failure = fmt::format("HTTP status {}", status)},
            status == http_request_timeout || status == http_too_many_requests ||
                status >= http_first_server_error,
            std::chrono::seconds(std::min<curl_off_t>(retry_after, policy.total_timeout.count()))};
}

/// "https://host:port".
std::string server_of(const std::string& address) {
    return address.substr(0, address.find('/', address.find("//") + 2));
}

}  // namespace

Download Downloader::get(const std::string& address) {
    const std::string server = server_of(address);
    if (const auto failed = failed_servers_.find(server); failed != failed_servers_.end()) {
        return {.failure = failed->second};
    }
    log_ << "Downloading " << address << '\n';
    std::chrono::milliseconds pause = policy_.first_pause;
    for (int number = 1;; ++number, pause *= 2) {
        Attempt last = attempt(address, policy_, log_);
        if (!last.may_pass) {
            return std::move(last.download);
        }
        if (number >= policy_.attempts) {
            failed_servers_[server] = last.download.failure;
            return std::move(last.download);
        }
        const std::chrono::milliseconds wait = std::min<std::chrono::milliseconds>(
            last.retry_after.count() > 0 ? last.retry_after : pause, policy_.longest_pause);
        log_ << fmt::format("  {}; trying again in {} s\n", last.download.failure,
                            std::chrono::duration<double>(wait).count());
        std::this_thread::sleep_for(wait);
    }
}

}  // namespace routebench

#pragma once

#include <atomic>
#include <string>
#include <thread>
#include <vector>

namespace routebench::test {

/// An HTTP server on 127.0.0.1 that answers each request with the next of the given texts, byte for byte, and
/// then closes the connection. An empty text keeps it open and silent until the client gives up.
class LoopbackServer {
public:
    explicit LoopbackServer(std::vector<std::string> replies);
    ~LoopbackServer();
    LoopbackServer(const LoopbackServer&) = delete;
    LoopbackServer& operator=(const LoopbackServer&) = delete;

    [[nodiscard]] std::string address(const std::string& path) const;
    [[nodiscard]] std::size_t requests() const { return requests_; }

    /// `headers` are whole lines.
    static std::string reply(int status, const std::string& body, const std::string& headers = "");

private:
    void serve();

    std::vector<std::string> replies_;
    int listener_;
    int port_ = 0;
    std::atomic<std::size_t> requests_ = 0;
    std::thread thread_;
};

}  // namespace routebench::test

#include "tests/helpers/loopback_server.hpp"

#include <array>
#include <stdexcept>

#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace routebench::test {

LoopbackServer::LoopbackServer(std::vector<std::string> replies)
    : replies_(std::move(replies)), listener_(socket(AF_INET, SOCK_STREAM, 0)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof(address);
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(listener_, generic, size) != 0 || listen(listener_, 1) != 0 ||
        getsockname(listener_, generic, &size) != 0) {
        throw std::runtime_error("cannot listen on loopback");
    }
    port_ = ntohs(address.sin_port);
    thread_ = std::thread(&LoopbackServer::serve, this);
}

LoopbackServer::~LoopbackServer() {
    shutdown(listener_, SHUT_RDWR);
    thread_.join();
    close(listener_);
}

std::string LoopbackServer::address(const std::string& path) const {
    return fmt::format("http://127.0.0.1:{}{}", port_, path);
}

std::string LoopbackServer::reply(int status, const std::string& body, const std::string& headers) {
    return fmt::format("HTTP/1.1 {} Test\r\nConnection: close\r\nContent-Length: {}\r\n{}\r\n{}", status,
                       body.size(), headers, body);
}

void LoopbackServer::serve() {
    for (int client = accept(listener_, nullptr, nullptr); client >= 0;
         client = accept(listener_, nullptr, nullptr)) {
        const std::size_t number = requests_++;
        const std::string answer = number < replies_.size() ? replies_[number] : reply(404, "");
        std::string request;
        std::array<char, 1024> chunk{};
        while (answer.empty() || !request.ends_with("\r\n\r\n")) {
            const ssize_t count = read(client, chunk.data(), chunk.size());
            if (count <= 0) {
                break;
            }
            request.append(chunk.data(), static_cast<std::size_t>(count));
        }
        send(client, answer.data(), answer.size(), MSG_NOSIGNAL);
        close(client);
    }
}

}  // namespace routebench::test

#include <cstdlib>
#include <iostream>
#include <string>

#if ROUTEBENCH_CATCH_VERSION >= 3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

namespace {

/// Stands between std::cout and its buffer, and notices a test that says it lacks a file or a tool.
class SkipWatcher final : public std::streambuf {
public:
    SkipWatcher() : target_(std::cout.rdbuf(this)) {}
    ~SkipWatcher() override { std::cout.rdbuf(target_); }
    SkipWatcher(const SkipWatcher&) = delete;
    SkipWatcher& operator=(const SkipWatcher&) = delete;

    [[nodiscard]] bool has_seen_skip() const { return seen_; }

private:
    int_type overflow(int_type letter) override {
        if (letter == '\n') {
            line_.clear();
        } else {
            line_ += traits_type::to_char_type(letter);
        }
        seen_ = seen_ || line_.ends_with("SKIPPED-FOR-LACK-OF");
        return target_->sputc(traits_type::to_char_type(letter));
    }

    int sync() override { return target_->pubsync(); }

    std::streambuf* target_;
    std::string line_;
    bool seen_ = false;
};

}  // namespace

int main(int argc, char** argv) {
    // Only the download tests go online, to a server of their own on loopback, and never through a proxy.
    setenv("ROUTEBENCH_OFFLINE", "1", 1);
    setenv("no_proxy", "127.0.0.1", 1);
    const SkipWatcher watcher;
    // Catch2 returns the number of failures, which could be the status for a skip.
    if (Catch::Session().run(argc, argv) != 0) {
        return EXIT_FAILURE;
    }
    const char* const skip_status = std::getenv("ROUTEBENCH_SKIP_STATUS");
    return skip_status != nullptr && watcher.has_seen_skip() ? std::stoi(skip_status) : EXIT_SUCCESS;
}

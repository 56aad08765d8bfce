#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

#include "tests/helpers/catch.hpp"
#include "tests/helpers/waiting.hpp"

namespace routebench::test {

// The test below runs these, and nothing else does.
TEST_CASE("specimen that skips", "[.]") {
    CHECK(!has_program("no-such-program"));
}

TEST_CASE("specimen that skips and fails", "[.]") {
    CHECK(has_program("no-such-program"));
}

TEST_CASE("specimen that passes", "[.]") {
    CHECK(has_program("sh"));
}

TEST_CASE("a test that is skipped in part and fails counts as failed") {
    const auto status = [](const char* specimen) {
        return status_of(in_background([&] {
            dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
            setenv("ROUTEBENCH_SKIP_STATUS", "77", 1);
            return execl("/proc/self/exe", "tests", specimen, nullptr);
        }));
    };
    CHECK(status("specimen that skips") == 77);
    CHECK(status("specimen that skips and fails") == 1);
    CHECK(status("specimen that passes") == 0);
}

}  // namespace routebench::test

#include <cstdlib>

#if ROUTEBENCH_CATCH_VERSION >= 3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

int main(int argc, char** argv) {
    // Only the download tests go online, to a server of their own on loopback, and never through a proxy.
    setenv("ROUTEBENCH_OFFLINE", "1", 1);
    setenv("no_proxy", "127.0.0.1", 1);
    return Catch::Session().run(argc, argv);
}

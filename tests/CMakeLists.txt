find_package(Catch2 REQUIRED)
find_package(Threads REQUIRED)
include(Catch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(routebench_tests ${sources})
target_compile_definitions(routebench_tests PRIVATE ROUTEBENCH_CATCH_VERSION=${Catch2_VERSION_MAJOR})
# The tests' own code is quick as it is, and compiles much faster so.
target_compile_options(routebench_tests PRIVATE -O1 -Wall -Wextra)
target_link_libraries(routebench_tests PRIVATE
    routebench::harness routebench::deadhead_cuts routebench::elementary_mip routebench::labelling routebench::walks
    routebench::bcp routebench::robust_bcp routebench::set_partitioning routebench::stochastic_bp routebench::two_index
    Catch2::Catch2 fmt::fmt Threads::Threads)

# Catch2 2 cannot skip a test, so a test that lacks its public files says so, and CTest reports it as skipped.
catch_discover_tests(routebench_tests PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED-FOR-LACK-OF" TIMEOUT 1500)

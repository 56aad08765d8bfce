find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(routebench_benchmarks ${sources})
get_property(libraries GLOBAL PROPERTY ROUTEBENCH_LIBRARIES)
list(TRANSFORM libraries PREPEND routebench::)
target_link_libraries(routebench_benchmarks PRIVATE ${libraries} fmt::fmt benchmark::benchmark_main)
routebench_warnings(routebench_benchmarks)

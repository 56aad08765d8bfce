find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(routebench_benchmarks ${sources})
target_link_libraries(routebench_benchmarks PRIVATE
    routebench::deadhead_cuts routebench::elementary_mip routebench::labelling routebench::walks
    routebench::robust_bcp routebench::set_partitioning routebench::stochastic_bp routebench::two_index
    routebench::bcp routebench::harness benchmark::benchmark_main)
routebench_warnings(routebench_benchmarks)

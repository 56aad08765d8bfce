# The soak test as a program of its own, for `make soak`. Its quick part, soak_test.cpp, is among the tests.
file(GLOB soak_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER soak_sources EXCLUDE REGEX "_test.cpp$")
add_executable(routebench_soak EXCLUDE_FROM_ALL ${soak_sources} ../helpers/best_solution.cpp)
set_target_properties(routebench_soak PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(routebench_soak PRIVATE -Wall -Wextra)
target_link_libraries(routebench_soak PRIVATE ${libraries} fmt::fmt)

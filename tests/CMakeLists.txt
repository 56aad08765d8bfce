get_property(libraries GLOBAL PROPERTY ROUTEBENCH_LIBRARIES)
list(TRANSFORM libraries PREPEND routebench::)

add_subdirectory(soak)

if(ROUTEBENCH_FUZZ)
    add_executable(routebench_fuzz fuzz/entry.cpp fuzz/targets.cpp)
    target_link_libraries(routebench_fuzz PRIVATE routebench::harness fmt::fmt)
    target_link_options(routebench_fuzz PRIVATE -fsanitize=fuzzer)
endif()

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
    routebench_unavailable(routebench_tests Catch2)
    return()
endif()
include(Catch)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/fuzz/entry.cpp$|/soak/main.cpp$|/compatibility/")
add_executable(routebench_tests ${sources})
routebench_unity(routebench_tests)
set_source_files_properties(helpers/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Some tests run the program itself.
add_dependencies(routebench_tests routebench)
target_compile_definitions(routebench_tests PRIVATE ROUTEBENCH_CATCH_VERSION=${Catch2_VERSION_MAJOR})
# The tests' own code is quick as it is, and compiles much faster so.
target_compile_options(routebench_tests PRIVATE $<$<CONFIG:Release>:-O1> -Wall -Wextra)
target_link_libraries(routebench_tests PRIVATE ${libraries} Catch2::Catch2 fmt::fmt Threads::Threads)

# Catch2 2 cannot skip a test, so a test that lacks its public files says so, and helpers/main.cpp ends with
# this status unless an assertion has failed. A pattern on the output would hide the failure. The status is 4
# because Catch2 3 has CTest expect that one, whatever is asked for here.
set(properties ENVIRONMENT ROUTEBENCH_SKIP_STATUS=4 SKIP_RETURN_CODE 4 TIMEOUT 1500)
catch_discover_tests(routebench_tests TEST_SPEC "~[slow]~[.]" PROPERTIES ${properties} LABELS quick)
catch_discover_tests(routebench_tests TEST_SPEC "[slow]" PROPERTIES ${properties} LABELS slow)

# The tests of the whole product are scripts.
function(system_test name)
    add_test(NAME "system: ${name}" COMMAND ${ARGN})
    set_tests_properties("system: ${name}" PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1500 LABELS system)
endfunction()
set(system ${CMAKE_CURRENT_SOURCE_DIR}/system)
system_test(slurm ${PROJECT_SOURCE_DIR}/scripts/with-slurm ${system}/slurm $<TARGET_FILE:routebench>)
system_test(configure ${system}/configure)
system_test(slurm-mock ${system}/slurm-mock $<TARGET_FILE:routebench>)
if(NOT ROUTEBENCH_SANITIZE)
    system_test(reference ${system}/reference $<TARGET_FILE:routebench>)
    system_test(limits ${system}/limits $<TARGET_FILE:routebench>)
endif()
if(ROUTEBENCH_INSTALL AND NOT ROUTEBENCH_SANITIZE)
    system_test(packages ${system}/packages ${PROJECT_BINARY_DIR})
    system_test(compatibility ${system}/compatibility ${PROJECT_BINARY_DIR})
    system_test(manual ${system}/manual ${PROJECT_BINARY_DIR})
endif()

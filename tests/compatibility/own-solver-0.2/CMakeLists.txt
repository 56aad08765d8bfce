cmake_minimum_required(VERSION 3.21)
project(own_solver LANGUAGES CXX)

# With -DROUTEBENCH_GIT=URL, routebench is fetched and built. Without, an installed one is used.
if(ROUTEBENCH_GIT)
    set(ROUTEBENCH_TAG main CACHE STRING "The branch, tag or commit")
    include(FetchContent)
    FetchContent_Declare(routebench GIT_REPOSITORY ${ROUTEBENCH_GIT} GIT_TAG ${ROUTEBENCH_TAG})
    FetchContent_MakeAvailable(routebench)
else()
    find_package(routebench 0.2 REQUIRED)
endif()

add_executable(own-solver main.cpp)
target_link_libraries(own-solver PRIVATE routebench::harness)

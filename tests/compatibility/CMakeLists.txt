# A user's project that was written against release 0.2, for tests/system/compatibility to build on an installed copy.
# own-solver-0.2/ is that release's example, and is never edited.
cmake_minimum_required(VERSION 3.21)
project(compatibility LANGUAGES CXX)
find_package(routebench 0.2 REQUIRED)

set(libraries
    analysis bcp colgen cut_and_price deadhead_cuts elementary_labelling elementary_mip graph harness heuristic
    labelling lp non_elementary one_index partitioning problems robust_bcp ruin_and_recreate search services
    set_partitioning solver_interface solvers stochastic_bp two_index walks)
list(TRANSFORM libraries PREPEND routebench::)

# A file for each header of 0.2, which includes it alone and uses the names that it declared.
# INTERFACE_HEADERS lists today's interface, whose headers must stand alone too.
file(STRINGS headers-0.2.txt entries)
list(TRANSFORM INTERFACE_HEADERS APPEND ":")
foreach(entry ${entries} ${INTERFACE_HEADERS})
    string(REGEX MATCH "^([^:]+):(.*)" ignored "${entry}")
    set(header ${CMAKE_MATCH_1})
    string(REGEX REPLACE " ([^ ]+)" "using routebench::\\1;\n" uses "${CMAKE_MATCH_2}")
    string(MAKE_C_IDENTIFIER "${entry}" name)
    string(SUBSTRING ${name} 0 100 name)
    file(WRITE ${PROJECT_BINARY_DIR}/${name}.cpp "#include \"${header}\"\n${uses}")
    list(APPEND sources ${PROJECT_BINARY_DIR}/${name}.cpp)
endforeach()
add_library(headers OBJECT ${sources})
target_link_libraries(headers PRIVATE ${libraries} PkgConfig::COIN)
target_precompile_headers(headers PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory> <random> <set>)

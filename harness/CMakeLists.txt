# build_info.cpp is looked at on every build, and rewritten only when it changes.
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
add_custom_target(routebench_build_info
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info} -DVERSION=${PROJECT_VERSION}
            "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
            "-DFLAGS=${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} ${ROUTEBENCH_SANITIZE}"
            "-DLIBRARIES=CBC ${COIN_cbc_VERSION}, CLP ${COIN_clp_VERSION}, Highway ${HIGHWAY_VERSION}"
            -DDATA=${CMAKE_INSTALL_DATADIR} -P ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
    BYPRODUCTS ${build_info}
    COMMENT "Identifying the build"
    VERBATIM)

routebench_library(harness SUBFOLDERS UNTIMED EXCLUDE cli/main.cpp
    PUBLIC routebench::analysis routebench::solvers
    PRIVATE CLI11::CLI11 CURL::libcurl nlohmann_json::nlohmann_json PkgConfig::RE2 Threads::Threads)
target_sources(routebench_harness PRIVATE ${build_info})
set_source_files_properties(${build_info} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(routebench_harness routebench_build_info)

add_executable(routebench cli/main.cpp)
target_link_libraries(routebench PRIVATE routebench::harness)
routebench_warnings(routebench)

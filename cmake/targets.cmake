if(ROUTEBENCH_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=undefined -fno-omit-frame-pointer)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()
if(ROUTEBENCH_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# The pricers retrace a path by repeating the sums that found it, so no sum may be fused differently.
add_compile_options(-ffp-contract=off)

function(routebench_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
        -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
        $<$<BOOL:${ROUTEBENCH_WERROR}>:-Werror>)
endfunction()

# Compiles a target's files in batches, so that the headers and templates they share are compiled once a batch.
# A name in an unnamed namespace must therefore be unique in its library.
function(routebench_unity target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ROUTEBENCH_UNITY} UNITY_BUILD_BATCH_SIZE 24)
endfunction()

# Makes the sources of the current folder the library routebench::<name>; with SUBFOLDERS, those below it too.
# PUBLIC and PRIVATE list what it may use. UNTIMED is for code that never runs on a solver's clock: it is optimised
# less, and so compiles faster.
function(routebench_library name)
    cmake_parse_arguments(ARG "SUBFOLDERS;UNTIMED" "" "PUBLIC;PRIVATE;EXCLUDE" ${ARGN})
    set(glob GLOB)
    if(ARG_SUBFOLDERS)
        set(glob GLOB_RECURSE)
    endif()
    file(${glob} sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(REMOVE_ITEM sources "" ${ARG_EXCLUDE})
    add_library(routebench_${name} STATIC ${sources})
    add_library(routebench::${name} ALIAS routebench_${name})
    target_compile_features(routebench_${name} PUBLIC cxx_std_20)
    target_include_directories(routebench_${name} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/routebench>)
    target_link_libraries(routebench_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE} fmt::fmt)
    if(ARG_UNTIMED)
        target_compile_options(routebench_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
    routebench_warnings(routebench_${name})
    routebench_unity(routebench_${name})
    routebench_register(${name} ${ARG_PUBLIC} ${ARG_PRIVATE})
endfunction()

# A library without sources, which stands for the others named.
function(routebench_group name)
    add_library(routebench_${name} INTERFACE)
    add_library(routebench::${name} ALIAS routebench_${name})
    target_link_libraries(routebench_${name} INTERFACE ${ARGN})
    routebench_register(${name} ${ARGN})
endfunction()

# Notes a library for installation and for the check of includes. The other arguments are what it links.
function(routebench_register name)
    list(FILTER ARGN INCLUDE REGEX "^routebench::")
    list(TRANSFORM ARGN REPLACE "^routebench::" "")
    set_target_properties(routebench_${name} PROPERTIES EXPORT_NAME ${name} ROUTEBENCH_USES "${ARGN}")
    set_property(GLOBAL APPEND PROPERTY ROUTEBENCH_LIBRARIES ${name})
    if(ROUTEBENCH_SANITIZE)
        target_link_options(routebench_${name} INTERFACE -fsanitize=address,undefined)
    endif()
endfunction()

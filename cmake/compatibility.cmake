# Keeps the libraries and headers of earlier releases under their old names.

routebench_group(colgen routebench::column_generation)
routebench_group(search routebench::tree)
routebench_group(partitioning routebench::pools)
routebench_group(ruin_and_recreate routebench::local_search)
routebench_group(robust_bcp routebench::pessoa_poggi_uchoa)
routebench_group(set_partitioning routebench::johnson_wohlk)
routebench_group(stochastic_bp routebench::christiansen_lysgaard_wohlk)
routebench_group(two_index routebench::krushinsky_van_woensel)
foreach(method cut_and_price elementary_labelling elementary_mip non_elementary one_index)
    routebench_group(${method} routebench::letchford_oukil)
endforeach()

# Writes a forwarding header for each entry of moved_headers.txt, and lists what they include in `forwarded_headers`.
set(forwarding_headers ${PROJECT_BINARY_DIR}/forwarding_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/moved_headers.txt)
file(READ cmake/moved_headers.txt table)
# A semicolon would divide a CMake list.
string(REPLACE ";" "<semicolon>" table "${table}")
string(REGEX MATCHALL "\n[a-z][^\n]*(\n    [^\n]*)*" entries "${table}")
foreach(entry ${entries})
    string(REGEX MATCH "^\n([^:]+):([^\n]*)(.*)" ignored "${entry}")
    set(old_path ${CMAKE_MATCH_1})
    string(REPLACE "<semicolon>" ";" aliases "${CMAKE_MATCH_3}")
    separate_arguments(targets UNIX_COMMAND "${CMAKE_MATCH_2}")
    list(APPEND forwarded_headers ${targets})
    string(REGEX REPLACE " +([^ ]+)" "\n#include \"\\1\"" includes "${CMAKE_MATCH_2}")
    file(CONFIGURE OUTPUT ${forwarding_headers}/${old_path} @ONLY CONTENT [[
#pragma once

// A path of an earlier release.@includes@

namespace routebench {@aliases@
}
]])
endforeach()
target_include_directories(routebench_support INTERFACE $<BUILD_INTERFACE:${forwarding_headers}>)

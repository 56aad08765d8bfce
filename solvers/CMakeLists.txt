routebench_library(solver_interface EXCLUDE registry.cpp PUBLIC routebench::problems PRIVATE fmt::fmt)

# The layers that methods share. Every other folder is a method, and no method may use another.
set(shared_layers lp graph services search colgen walks labelling deadhead_cuts partitioning ruin_and_recreate)

add_library(routebench_solvers STATIC registry.cpp)
add_library(routebench::solvers ALIAS routebench_solvers)
target_link_libraries(routebench_solvers PUBLIC routebench::solver_interface)
routebench_warnings(routebench_solvers)

file(GLOB folder_lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
foreach(folder_list ${folder_lists})
    cmake_path(GET folder_list PARENT_PATH folder)
    add_subdirectory(${folder})
    if(NOT folder IN_LIST shared_layers)
        target_link_libraries(routebench_solvers PRIVATE routebench::${folder})
    endif()
endforeach()

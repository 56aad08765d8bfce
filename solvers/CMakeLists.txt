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
    get_target_property(uses routebench_${folder} ROUTEBENCH_USES)
    list(REMOVE_ITEM uses problems solver_interface ${shared_layers})
    if(uses)
        message(FATAL_ERROR "solvers/${folder} may use only the shared layers, not ${uses}")
    endif()
    if(NOT folder IN_LIST shared_layers)
        target_link_libraries(routebench_solvers PRIVATE routebench::${folder})
    endif()
endforeach()
routebench_register(solvers routebench::solver_interface)

routebench_library(solver_interface EXCLUDE registry.cpp PUBLIC routebench::problems)

add_library(routebench_solvers STATIC registry.cpp)
add_library(routebench::solvers ALIAS routebench_solvers)
target_link_libraries(routebench_solvers PUBLIC routebench::solver_interface)
routebench_warnings(routebench_solvers)
routebench_register(solvers routebench::solver_interface)

# Every folder with a CMakeLists.txt is a library. Those under methods/ are linked to the registry, and to nothing else.
file(GLOB_RECURSE folder_lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
list(REMOVE_ITEM folder_lists CMakeLists.txt)
foreach(folder_list ${folder_lists})
    cmake_path(GET folder_list PARENT_PATH folder)
    add_subdirectory(${folder})
    if(folder MATCHES "^methods/")
        get_directory_property(method DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
        target_link_libraries(routebench_solvers PRIVATE ${method})
    endif()
endforeach()

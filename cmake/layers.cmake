# Makes the build fail if a file includes what its folder does not link. check_includes.cmake does the looking.
function(routebench_enforce_layers)
    get_property(libraries GLOBAL PROPERTY ROUTEBENCH_LIBRARIES)
    set(rules "")
    foreach(library ${libraries})
        set(reached ${library})
        set(folders "")
        while(reached)
            list(POP_FRONT reached next)
            get_target_property(folder routebench_${next} SOURCE_DIR)
            file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
            get_target_property(uses routebench_${next} ROUTEBENCH_USES)
            list(APPEND folders ${folder})
            list(APPEND reached ${uses})
        endwhile()
        list(REMOVE_DUPLICATES folders)
        list(JOIN folders " " rule)
        string(APPEND rules "${rule}\n")
    endforeach()
    file(WRITE ${PROJECT_BINARY_DIR}/layers.txt "${rules}")
    add_custom_target(routebench_layers
        COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DRULES=${PROJECT_BINARY_DIR}/layers.txt
                -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake
        COMMENT "Checking the includes"
        VERBATIM)
    add_dependencies(routebench_harness routebench_layers)
endfunction()

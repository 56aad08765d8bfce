# Stands in for a target whose package was not found, so that a user who only wants the program can do without it.
function(routebench_unavailable target package)
    message(STATUS "${package} was not found, so ${target} cannot be built")
    add_custom_target(${target}
        COMMAND ${CMAKE_COMMAND} -E echo "${target} needs ${package}. Install it, and then run: cmake ${CMAKE_BINARY_DIR}"
        COMMAND ${CMAKE_COMMAND} -E false
        VERBATIM)
endfunction()

# The program and its data, the libraries as a CMake package, and both as a Debian package and a tarball.
include(CMakePackageConfigHelpers)

set(data_folder ${CMAKE_INSTALL_DATADIR}/routebench)
install(TARGETS routebench)
install(DIRECTORY configs instances recipes DESTINATION ${data_folder} USE_SOURCE_PERMISSIONS)
install(DIRECTORY analysis/published DESTINATION ${data_folder}/analysis PATTERN *pp EXCLUDE)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(DIRECTORY results/reference DESTINATION ${CMAKE_INSTALL_DOCDIR}/results)

install(CODE "
    execute_process(COMMAND \"$<TARGET_FILE:routebench>\" man OUTPUT_FILE \"${PROJECT_BINARY_DIR}/routebench.1\"
                    COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND \"$<TARGET_FILE:routebench>\" completion OUTPUT_FILE \"${PROJECT_BINARY_DIR}/routebench.bash\"
                    COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${PROJECT_BINARY_DIR}/routebench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/routebench.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME routebench)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/routebench)
get_property(libraries GLOBAL PROPERTY ROUTEBENCH_LIBRARIES)
list(TRANSFORM libraries PREPEND routebench_)
install(TARGETS ${libraries} EXPORT routebench ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/routebench)
install(EXPORT routebench NAMESPACE routebench:: FILE targets.cmake DESTINATION ${package_folder})

# The headers that the manual's interface page lists, and those that earlier releases installed.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS docs/interface.md)
file(READ docs/interface.md page)
string(REGEX MATCHALL "[a-z0-9_-]+/[a-z0-9_/-]+\\.hpp" headers "${page}")
list(APPEND headers ${forwarded_headers})
list(REMOVE_DUPLICATES headers)
foreach(header ${headers})
    if(NOT EXISTS ${forwarding_headers}/${header})
        cmake_path(GET header PARENT_PATH folder)
        install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/routebench/${folder})
    endif()
endforeach()
install(DIRECTORY ${forwarding_headers}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/routebench)
configure_package_config_file(cmake/routebench-config.cmake.in routebench-config.cmake
                              INSTALL_DESTINATION ${package_folder} PATH_VARS data_folder)
# Each release keeps what the earlier ones offered.
write_basic_package_version_file(routebench-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/routebench-config.cmake
              ${PROJECT_BINARY_DIR}/routebench-config-version.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR TGZ)
# A Debian package can depend only on Debian's libraries, not on those of conda or modules.
if(EXISTS /etc/debian_version AND COIN_cbc_PREFIX STREQUAL "/usr")
    list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "The routebench developers")
set(CPACK_PACKAGE_DESCRIPTION "It computes the tables of five papers afresh and sets them beside the published ones,
and compares their methods and your own solver across families of instances.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "ca-certificates, gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client")
include(CPack)

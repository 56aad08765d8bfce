routebench_library(graph PUBLIC routebench::problems PRIVATE PkgConfig::HIGHWAY)

# Highway compiles this file once for each kind of processor, by including it again.
set_source_files_properties(min_plus.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

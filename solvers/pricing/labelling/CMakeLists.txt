routebench_library(labelling PUBLIC routebench::column_generation PRIVATE PkgConfig::HIGHWAY)

# Highway compiles this file once for each kind of processor, by including it again.
set_source_files_properties(front.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

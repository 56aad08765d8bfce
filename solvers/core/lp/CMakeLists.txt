routebench_library(lp PUBLIC routebench::solver_interface PRIVATE PkgConfig::COIN PkgConfig::HIGHWAY)

# Highway compiles this file once for each kind of processor, by including it again.
set_source_files_properties(dense_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

routebench_library(graph PUBLIC routebench::problems PRIVATE PkgConfig::HIGHWAY)

routebench_library(lp PUBLIC routebench::solver_interface PRIVATE PkgConfig::COIN)

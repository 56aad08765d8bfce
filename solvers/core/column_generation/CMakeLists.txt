routebench_library(colgen PUBLIC routebench::lp routebench::services)

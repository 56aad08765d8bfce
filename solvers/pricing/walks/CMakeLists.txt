routebench_library(walks PUBLIC routebench::colgen)

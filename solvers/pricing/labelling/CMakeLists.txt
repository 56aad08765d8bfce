routebench_library(labelling PUBLIC routebench::colgen)

routebench_library(labelling PUBLIC routebench::column_generation)

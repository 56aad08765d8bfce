routebench_library(pools PUBLIC routebench::column_generation routebench::tree)

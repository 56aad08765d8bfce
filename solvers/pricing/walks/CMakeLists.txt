routebench_library(walks PUBLIC routebench::column_generation)

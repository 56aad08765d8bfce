routebench_library(crossing_cuts PUBLIC routebench::column_generation routebench::deadhead_cuts)

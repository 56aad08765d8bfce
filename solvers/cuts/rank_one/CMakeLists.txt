routebench_library(rank_one_cuts PUBLIC routebench::labelling)

routebench_library(deadhead_cuts PUBLIC routebench::lp routebench::graph)

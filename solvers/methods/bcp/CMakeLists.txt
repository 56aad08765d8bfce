routebench_library(bcp PUBLIC routebench::labelling routebench::pools routebench::deadhead_cuts routebench::local_search)

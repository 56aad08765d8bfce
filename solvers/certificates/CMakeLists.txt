routebench_library(certifying PUBLIC routebench::labelling routebench::deadhead_cuts)

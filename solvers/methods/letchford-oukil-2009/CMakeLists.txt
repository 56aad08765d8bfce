routebench_library(letchford_oukil PUBLIC routebench::solver_interface
    PRIVATE routebench::certifying routebench::deadhead_cuts routebench::labelling routebench::walks)

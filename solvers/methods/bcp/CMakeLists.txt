routebench_library(bcp PUBLIC routebench::labelling routebench::pools routebench::crossing_cuts
    routebench::rank_one_cuts routebench::local_search routebench::certifying)

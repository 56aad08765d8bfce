routebench_library(bcp PUBLIC routebench::labelling routebench::partitioning routebench::deadhead_cuts routebench::ruin_and_recreate)

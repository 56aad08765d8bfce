routebench_library(two_index PUBLIC routebench::search routebench::deadhead_cuts PRIVATE routebench::ruin_and_recreate)

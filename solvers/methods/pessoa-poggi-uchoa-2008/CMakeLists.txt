routebench_library(robust_bcp PUBLIC routebench::partitioning PRIVATE routebench::ruin_and_recreate)

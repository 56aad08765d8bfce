routebench_library(set_partitioning PUBLIC routebench::partitioning PRIVATE routebench::ruin_and_recreate)

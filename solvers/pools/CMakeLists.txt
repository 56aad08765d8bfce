routebench_library(partitioning PUBLIC routebench::colgen routebench::search)

routebench_library(local_search PUBLIC routebench::tree PRIVATE routebench::pools)

routebench_library(local_search SUBFOLDERS PUBLIC routebench::tree PRIVATE routebench::pools)

routebench_library(johnson_wohlk PUBLIC routebench::pools PRIVATE routebench::local_search)

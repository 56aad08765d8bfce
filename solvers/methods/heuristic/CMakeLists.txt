routebench_library(heuristic PUBLIC routebench::solver_interface PRIVATE routebench::local_search)

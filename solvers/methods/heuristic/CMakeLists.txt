routebench_library(heuristic PUBLIC routebench::solver_interface PRIVATE routebench::ruin_and_recreate)

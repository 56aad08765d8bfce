routebench_library(pools PUBLIC routebench::column_generation routebench::tree PRIVATE routebench::clique_cuts)

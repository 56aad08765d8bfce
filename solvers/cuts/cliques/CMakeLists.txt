routebench_library(clique_cuts PUBLIC routebench::problems)

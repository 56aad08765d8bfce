routebench_library(tree PUBLIC routebench::services)

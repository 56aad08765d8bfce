routebench_library(search PUBLIC routebench::services)

routebench_library(column_generation PUBLIC routebench::lp routebench::services)

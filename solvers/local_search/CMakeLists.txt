routebench_library(ruin_and_recreate PUBLIC routebench::search PRIVATE routebench::partitioning)

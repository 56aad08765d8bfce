routebench_library(q_routes PUBLIC routebench::pools)

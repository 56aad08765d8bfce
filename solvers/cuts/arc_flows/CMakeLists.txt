routebench_library(arc_flow_cuts PUBLIC routebench::q_routes)

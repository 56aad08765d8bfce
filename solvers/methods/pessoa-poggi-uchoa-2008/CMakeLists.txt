routebench_library(pessoa_poggi_uchoa PUBLIC routebench::arc_flow_cuts PRIVATE routebench::local_search)

routebench_library(krushinsky_van_woensel PUBLIC routebench::tree routebench::deadhead_cuts
    PRIVATE routebench::local_search)

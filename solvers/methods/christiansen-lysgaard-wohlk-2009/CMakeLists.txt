routebench_library(stochastic_bp PUBLIC routebench::colgen routebench::search PRIVATE routebench::ruin_and_recreate)

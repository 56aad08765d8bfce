routebench_library(christiansen_lysgaard_wohlk PUBLIC routebench::column_generation routebench::tree
    PRIVATE routebench::local_search)

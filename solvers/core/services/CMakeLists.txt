routebench_library(services PUBLIC routebench::graph routebench::solver_interface PRIVATE Boost::headers)
